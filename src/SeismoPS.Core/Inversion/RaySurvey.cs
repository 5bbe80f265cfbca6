using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays.Flat;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>Locates the events in the starting model, and decides from their rays what can be solved for, and on which grid.</summary>
internal static class RaySurvey
{
    /// <summary>The fewest picks of a wave, and the fewest beyond what hypocenters and corrections take, that say anything of a profile.</summary>
    private const int LeastData = 20;

    public static SlopeBasis Plan(EventGroup group, LocationRun run, InversionOptions options, ICollection<string> warnings)
    {
        VelocityModel start = run.Model.Layers!;
        List<Sighting> events = [];
        GroupFit fit = group.Locate<Sighting>(
            new(run with { Model = new FlatEarth(start, keepRays: true), Settings = run.Settings.Convex() }, "Starting model"),
            (_, eventFit, _) => Sighting.Of(eventFit),
            (_, wave) => events.AddRange(wave.OfType<Sighting>()));

        int[] terms = [.. events.SelectMany(item => item.Terms)];
        int corrections = options.NoCorrections ? 0 : terms.Distinct().Count();
        if (fit.Freedom - corrections < LeastData)
        {
            throw new SeismicDataException(
                $"Too few data for a velocity model: {Wording.Count(fit.Events, "located event")} and {Wording.Count(corrections, "correction")} leave "
                + $"{Wording.Count((long)Math.Max(0, fit.Freedom - corrections), "pick")} to spare, where {LeastData} are needed. "
                + $"Add events{(corrections > 0 ? ", or use -NoCorrections" : "")}.");
        }

        Wave[] asked = options.Waves ?? [Wave.P, Wave.S];
        int Picks(Wave wave) => terms.Count(term => StationTerms.WaveOf(term) == wave);
        Wave[] waves = [.. asked.Where(wave => Picks(wave) >= LeastData).Distinct().Order()];
        foreach (Wave wave in asked.Except(waves))
        {
            string few = $"Too few data for V{(wave == Wave.P ? 'p' : 's')}: {Wording.Count(Picks(wave), $"{wave} pick")}, where {LeastData} are needed.";
            warnings.Add(options.Waves is null && waves.Length > 0 ? few + " It keeps its starting values." : throw new SeismicDataException(few));
        }

        // Room is left for rays to go deeper as the model changes. A few stray events must not stretch the grid.
        double top = Math.Floor(1000 * Math.Min(events.Min(item => item.Top), run.Settings.MinDepth ?? double.PositiveInfinity)) / 1000;
        double reach = events.Select(item => item.Bottom).Order().ElementAt((int)(0.98 * (events.Count - 1)));
        DepthGrid grid = new(start, top + 0, Math.Ceiling(10 * (top + (1.4 * (reach - top)) + 0.5)) / 10, options.NodeCount);
        double vpVs = grid.Depths.Where(depth => start.SpeedAt(Wave.S, depth) > 0).Select(depth => start.SpeedAt(Wave.P, depth) / start.SpeedAt(Wave.S, depth))
            .DefaultIfEmpty(VelocityModel.DefaultVpVs).Average();
        return new(grid, waves, !options.FixSurface, vpVs);
    }

    /// <summary>A loss that drops gross errors would drop every pick that a wrong model explains badly, so Huber's comes first.</summary>
    public static LocationSettings Convex(this LocationSettings settings) =>
        settings.Misfit is MisfitKind.Robust or MisfitKind.Jeffreys ? settings with { Misfit = MisfitKind.Huber } : settings;

    /// <summary>The depths between which an event's rays run, and the corrections that its picks use.</summary>
    private sealed record Sighting(double Top, double Bottom, int[] Terms)
    {
        public static Sighting Of(EventFit fit)
        {
            BoundEvent picks = fit.Picks;
            int[] used = [.. Enumerable.Range(0, picks.Count).Where(i => fit.Share[i] > 0)];
            return new(
                Math.Min(picks.HighestStation, picks.TracedFrom.Depth),
                used.Select(i => Math.Max(picks.Rays.Flat[i].Apex, picks.Receivers[i].Station.Depth)).Append(picks.TracedFrom.Depth).Max(),
                Array.ConvertAll(used, i => picks.Term[i]));
        }
    }
}
