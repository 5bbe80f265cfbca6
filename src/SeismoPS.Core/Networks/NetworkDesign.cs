using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;
using static System.FormattableString;

namespace SeismoPS.Networks;

/// <summary>Finds the best stations to add to a network, which may be empty.</summary>
internal sealed class NetworkDesign(IReadOnlyList<SeismicStation> existing, Recording recording, WorkOptions work)
{
    /// <summary>A region is represented by this many sources along each side.</summary>
    public const int SourcesPerSide = 5;

    /// <summary>"Anywhere" is a lattice of this many rings of sites around the sources.</summary>
    private const int Rings = 20;

    /// <summary>The only sites allowed, if any are given.</summary>
    public IReadOnlyList<SeismicStation>? Candidates { get; init; }

    /// <summary>Km from the middle of the sources within which new sites may lie.</summary>
    public double? Radius { get; init; }

    /// <summary>The stations for sources anywhere on Earth, by Burmin's criterion.</summary>
    public SeismicStation[] ForWholeEarth(int count)
    {
        if (existing.Count + count < 3)
        {
            throw new SeismicDataException($"A network needs 3 stations, and this one would have {existing.Count + count}.");
        }

        Vector3[] directions = [.. existing.Select(static station => station.Position.Unit)];
        if (Candidates is null)
        {
            return Name(GlobalLayout.Add(directions, count, work.Cancellation).Select(GeoPoint.FromGeocentric));
        }

        SeismicStation[] sites = FreeSites(Candidates, count);
        static Information[] Row(Symmetric3 gram) => [new(gram, default, 0)];
        SiteExchange exchange = new(Row(BurminGeometry.Gram(directions)), [.. sites.Select(static site => Row(Symmetric3.Outer(site.Position.Unit)))], work);
        return [.. exchange.Choose(count).Select(site => sites[site])];
    }

    /// <summary>The stations that make the confidence regions of some sources least in volume.</summary>
    public SeismicStation[] ForSources(int count, IReadOnlyList<SourcePoint> sources)
    {
        GeoPoint middle = GeoPoint.Mean(sources.Select(static source => source.Place));
        SeismicStation[] sites = FreeSites(Candidates?.Where(site => !(Kilometres(middle, site.Place) > Radius)) ?? Lattice(middle, Radius ?? Reach(middle, sources)), count);
        Information[][] own = Survey(existing, sources), added = Survey(sites, sources);
        Information[] sums = [.. sources.Select((_, source) => own.Aggregate(default(Information), (sum, station) => sum + station[source]))];
        int[] best = new SiteExchange(sums, added, work).Choose(count);
        if (added.All(static site => site.All(static information => information.Weight == 0)))
        {
            throw new SeismicDataException("No site would pick any of the sources. Check the phases and the distance limit.");
        }

        return Candidates is null ? Name(best.Select(site => sites[site].Place)) : [.. best.Select(site => sites[site])];
    }

    /// <summary>Stand-ins for sources within a local network: the middle, and halfway from there to each of some stations.</summary>
    public GeoPoint[] Interior()
    {
        GeoPoint[] places = [.. (existing.Count >= 3 ? existing : [.. existing, .. Candidates ?? []]).Select(static station => station.Place)];
        if (places.Length == 0)
        {
            throw new SeismicDataException($"Model '{recording.Model.Name}' is local, so say where the sources are: give -Latitude and -Longitude, or -Region.");
        }

        GeoPoint middle = GeoPoint.Mean(places);
        int stride = 1 + (places.Length / (SourcesPerSide * SourcesPerSide));
        return [middle, .. places.Where((_, i) => i % stride == 0).Select(place => GeoPoint.Mean([middle, place]))];
    }

    private static double Kilometres(GeoPoint from, GeoPoint to) => from.DegreesTo(to) * GeoPoint.KilometresPerDegree;

    private static SeismicStation Site(string code, GeoPoint place) => new(null, code, Math.Round(place.Latitude, 6) + 0, Math.Round(place.Longitude, 6) + 0, 0);

    /// <summary>Each ring has a multiple of six sites, about as far apart as the rings are.</summary>
    private static IEnumerable<SeismicStation> Lattice(GeoPoint middle, double radius) =>
        from ring in Enumerable.Range(0, Rings + 1)
        let distance = Math.Min(radius, Math.PI * GeoPoint.MeanRadius) * ring / Rings
        let count = Math.Max(1, 6 * (int)Math.Round(ring * Math.Sin(distance / GeoPoint.MeanRadius) * GeoPoint.MeanRadius / Math.Max(distance, 1e-9)))
        from step in Enumerable.Range(0, count)
        select Site("a new site", middle.Move(distance * double.SinPi(2.0 * step / count), distance * double.CosPi(2.0 * step / count)));

    /// <summary>As far as the network and the sources already spread, and far enough for rays to leave the deepest source nearly level.</summary>
    private double Reach(GeoPoint middle, IReadOnlyList<SourcePoint> sources) => existing.Count == 0 && recording.Model.IsGlobal
        ? Math.PI * GeoPoint.MeanRadius
        : existing.Select(static station => station.Place).Concat(sources.Select(static source => source.Place))
            .Select(place => Kilometres(middle, place)).Append(Math.Max(10, 3 * sources.Max(static source => source.Depth))).Max();

    private SeismicStation[] FreeSites(IEnumerable<SeismicStation> sites, int count)
    {
        HashSet<GeoPoint> taken = [.. existing.Select(static station => station.Place)];
        SeismicStation[] free = [.. sites.Where(site => taken.Add(site.Place))];
        return free.Length >= count ? free
            : throw new SeismicDataException($"There {(free.Length == 1 ? "is" : "are")} {Wording.Count(free.Length, "free site")} for {Wording.Count(count, "station")}.");
    }

    private Information[][] Survey(IReadOnlyList<SeismicStation> stations, IReadOnlyList<SourcePoint> sources)
    {
        Information[][] table = [.. stations.Select(_ => new Information[sources.Count])];
        (RayTracer tracer, RayBatch rays) = (recording.TracerFor(stations), new(stations.Count * recording.Phases.Length));
        for (int source = 0; source < sources.Count && stations.Count > 0; source++)
        {
            recording.Check(sources[source]);
            tracer.Trace(sources[source], rays);
            for (int station = 0; station < stations.Count; station++)
            {
                table[station][source] = recording.OfStation(rays, station);
            }
        }

        return table;
    }

    private SeismicStation[] Name(IEnumerable<GeoPoint> places)
    {
        HashSet<string> used = new(existing.Select(static station => station.Station), StringComparer.OrdinalIgnoreCase);
        IEnumerable<string> codes = Enumerable.Range(1, int.MaxValue).Select(static number => Invariant($"NEW{number:00}")).Where(code => !used.Contains(code));
        return [.. places.Zip(codes, static (place, code) => Site(code, place))];
    }
}
