using MathNet.Numerics.Distributions;
using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Location.Grid;
using SeismoPS.Rays;
using static SeismoPS.Tests.Spherical.Globe;

namespace SeismoPS.Tests.Spherical;

/// <summary>The picks of a made-up event in iasp91, with the faults of a real bulletin on request.</summary>
internal sealed record Bulletin(SourcePoint Source, SeismicStation[] Stations, Reading[] Readings)
{
    public static UtcTime OriginTime { get; } = UtcTime.Parse("2024-03-01T12:00:00Z");

    /// <summary>Each phase where it exists, except that P and S are too weak to pick beyond 115°.</summary>
    public static Bulletin Of(double latitude, double longitude, double depth, SeismicStation[] stations, params string[] phases)
    {
        SourcePoint source = new(GeoPoint.FromDegrees(latitude, longitude), depth);
        return new(source, stations,
        [
            .. from phase in phases.DefaultIfEmpty("P").Concat(phases.Length == 0 ? ["PKPdf"] : [])
               let rays = Iasp91.Trace(source, phase, stations)
               from i in Enumerable.Range(0, stations.Length)
               where !double.IsNaN(rays.Time[i]) && (phase is not ("P" or "S") || rays.Distance[i] < 115 * GeoPoint.KilometresPerDegree)
               select new Reading(new(null, stations[i].Station, phase), OriginTime.AddSeconds(rays.Time[i]), double.NaN),
        ]);
    }

    /// <summary>Gaussian, of the default uncertainties.</summary>
    public Bulletin WithNoise(Random random) => Shifted((reading, _) => Normal.Sample(random, 0, Iasp91.DefaultUncertainty(Iasp91.FindPhase(reading.Label.Phase).Wave)));

    public Bulletin Shifted(Func<Reading, int, double> seconds) =>
        this with { Readings = [.. Readings.Select((reading, i) => reading with { Time = reading.Time.AddSeconds(seconds(reading, i)) })] };

    public Bulletin Renamed(Func<string, int, string> name) =>
        this with { Readings = [.. Readings.Select((reading, i) => reading with { Label = new(null, reading.Label.Station, name(reading.Label.Phase, i)) })] };

    public Hypocenter Locate(LocationMethod method = LocationMethod.Auto) => Locate(new LocationSettings { Method = method });

    public Hypocenter Locate(LocationSettings settings, Origin start = null)
    {
        SeismicEvent picks = new("quake", Readings);
        LocationRun run = new(Iasp91, new StationList(Stations), settings) { Start = start is null ? null : _ => start };
        run = settings.Method == LocationMethod.GridSearch ? run with { Lattice = TravelTimeLattice.Build(run, [picks], null, null, WorkOptions.Serial) } : run;
        return new Locator(run).Locate(picks);
    }

    /// <summary>Km from the true epicentre.</summary>
    public double Miss(Hypocenter found) => Source.Place.DegreesTo(found.Point.Place) * GeoPoint.KilometresPerDegree;
}
