using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>A pick as a hypocenter explains it. What cannot be computed, as for an unknown station, is null.</summary>
public sealed class Arrival
{
    private readonly Reading reading;

    private Arrival(string eventId, Reading reading) => (EventId, this.reading, Phase) = (eventId, reading, reading.Label.Phase);

    public string EventId { get; }

    public string? Network => reading.Label.Network ?? Site?.Network;

    public string Station => reading.Label.Station;

    public string Phase { get; private init; }

    public UtcTime Time => reading.Time;

    /// <summary>One standard deviation, s: as stated, or the default.</summary>
    public double? Uncertainty { get; private init; }

    /// <summary>Km.</summary>
    public double? Distance { get; private init; }

    /// <summary>From the epicentre to the station, degrees.</summary>
    public double? Azimuth { get; private init; }

    /// <summary>Degrees from straight down.</summary>
    public double? TakeoffAngle { get; private init; }

    public double? TravelTime { get; private init; }

    public double? Correction { get; private init; }

    /// <summary>Observed less computed, s.</summary>
    public double? Residual { get; private init; }

    /// <summary>Quality, residual and distance weight together, scaled so that the event's largest is 1. It multiplies the squared residual.</summary>
    public double Weight { get; private init; }

    /// <summary>The pick's share of the solution. An event's importances sum to its number of unknowns.</summary>
    public double Importance { get; private init; }

    /// <summary>Why the pick has no weight, or what it was called before; otherwise null.</summary>
    public string? Note { get; private init; }

    /// <summary>The station that the pick was matched to.</summary>
    internal SeismicStation? Site { get; private init; }

    internal Wave? Wave { get; private init; }

    /// <summary>Whether it counts in <see cref="Hypocenter.PickCount"/>.</summary>
    internal bool IsUsed { get; private init; }

    public override string ToString() => $"{Station} {Phase} {Time}";

    /// <summary>In the order of the event's picks.</summary>
    internal static Arrival[] Of(Hypocenter hypocenter, EventFit fit)
    {
        LinearAppraisal linear = new(hypocenter, fit);
        BoundEvent picks = fit.Picks;
        Reading[] readings = hypocenter.Event.Readings;
        Arrival[] arrivals = new Arrival[readings.Length];
        double heaviest = Enumerable.Range(0, picks.Count).Max(fit.Weight);
        for (int i = 0; i < picks.Count; i++)
        {
            arrivals[picks.ReadingIndex[i]] = Bound(hypocenter, fit, i, fit.Weight(i) / heaviest, linear.Importance(i));
        }

        return [.. arrivals.Select((arrival, index) => arrival ?? LeftOut(hypocenter, readings[index], picks.Resolve(readings[index])))];
    }

    private static Arrival Bound(Hypocenter hypocenter, EventFit fit, int i, double weight, double importance)
    {
        (BoundEvent picks, RayBatch rays) = (fit.Picks, fit.Picks.Rays);
        Reading reading = hypocenter.Event.Readings[picks.ReadingIndex[i]];
        SeismicPhase? renamed = picks.Overrides?.Phases?[picks.ReadingIndex[i]];
        bool exists = !double.IsNaN(rays.Time[i]), used = fit.Share[i] >= StationGeometry.LeastShare;

        // In a sphere the horizontal derivatives are per km at the surface.
        double stretch = hypocenter.Run.Model.IsGlobal ? GeoPoint.MeanRadius / (GeoPoint.MeanRadius - hypocenter.Point.Depth) : 1;
        return new(hypocenter.EventId, reading)
        {
            Site = picks.Receivers[i].Station,
            Wave = picks.Receivers[i].Phase.Wave,
            Phase = renamed?.Name ?? reading.Label.Phase,
            Uncertainty = reading.Uncertainty > 0 ? reading.Uncertainty : picks.Resolve(reading).DefaultUncertainty,
            Distance = rays.Distance[i],
            Azimuth = (double.RadiansToDegrees(Math.Atan2(rays.TowardEast[i], rays.TowardNorth[i])) + 360) % 360,
            TakeoffAngle = exists ? double.RadiansToDegrees(Math.Atan2(stretch * double.Hypot(rays.East[i], rays.North[i]), -rays.Down[i])) : null,
            TravelTime = exists ? rays.Time[i] : null,
            Correction = picks.Correction[i],
            Residual = exists ? fit.Residual[i] : null,
            Weight = Math.Round(weight, 9),
            Importance = Math.Round(importance, 9),
            IsUsed = used,
            Note = !exists ? PickNotes.NoSuchRay
                : picks.Taper[i] < StationGeometry.LeastShare ? PickNotes.TooFar
                : !used ? PickNotes.Outlier
                : renamed is not null ? $"read as {reading.Label.Phase}"
                : null,
        };
    }

    /// <summary>An unused pick still gets its residual, which tells the analyst whether to use it after all.</summary>
    private static Arrival LeftOut(Hypocenter hypocenter, Reading reading, PickTarget target)
    {
        (LocationRun run, GeoPoint place) = (hypocenter.Run, hypocenter.Point.Place);
        double? travelTime = null, correction = null;
        if (target is { Station: { } station, Phase: { } phase } && run.Model is LayeredEarth)
        {
            (RayTracer tracer, RayBatch rays) = (run.Model.CreateTracer(), new(1));
            tracer.Bind([new(station, phase)]);
            tracer.Trace(hypocenter.Point, rays);
            travelTime = double.IsNaN(rays.Time[0]) ? null : rays.Time[0];
            correction = run.Corrections.Regions[run.Corrections.RegionAt(hypocenter.Point)].Values[run.Terms.Of(station, phase.Wave)];
        }

        return new(hypocenter.EventId, reading)
        {
            Site = target.Station,
            Wave = target.Phase?.Wave,
            Uncertainty = reading.Uncertainty > 0 ? reading.Uncertainty : null,
            Distance = target.Station is null ? null
                : run.Model.IsGlobal ? place.DegreesTo(target.Station.Place) * GeoPoint.KilometresPerDegree : place.DistanceTo(target.Station.Place),
            Azimuth = target.Station is null ? null : place.AzimuthTo(target.Station.Place),
            TravelTime = travelTime,
            Correction = correction,
            Residual = reading.Time.SecondsSince(hypocenter.OriginTime) - travelTime - correction,
            Note = target.Reason,
        };
    }
}
