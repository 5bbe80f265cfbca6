using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>All that is needed to set an event's fit up again as it was solved. Kept in place of the arrivals, which are far larger.</summary>
internal readonly record struct FitRecipe(LocationRun Run, SeismicEvent Event, PickOverrides? Overrides, SourcePoint? WeightedAt, Loss Loss, Constraints Constraints)
{
    /// <param name="fit">One of the same run, to use again.</param>
    public EventFit Restore(EventFit? fit = null)
    {
        fit = ReferenceEquals(fit?.Picks.Run, Run) ? fit : new(new(Run));
        fit.Bind(Event, Overrides);
        (fit.Constraints, fit.Loss, fit.GroupScale) = (Constraints, Loss, null);
        if (WeightedAt is { } point)
        {
            fit.Picks.Trace(point);
            fit.Picks.WeighAt(point);
        }

        return fit;
    }
}

/// <summary>Where and when an event happened. Lengths are km and times s; errors are at <see cref="ConfidenceLevel"/>.</summary>
public sealed class Hypocenter
{
    private readonly StationGeometry stations;

    internal Hypocenter(in FitRecipe recipe, in Trial solution, in HypocenterErrors errors, in FitSummary summary,
        in StationGeometry stations, LocationStatus status, int iterations)
    {
        (Recipe, Solution, Errors, Summary, Status, Iterations) = (recipe, solution, errors, summary, status, iterations);
        this.stations = stations;
    }

    public string EventId => Event.EventId;

    public UtcTime OriginTime => Event.Readings[0].Time.AddSeconds(Solution.Time);

    public double Latitude => Math.Round(Point.Place.Latitude, 7);

    public double Longitude => Math.Round(Point.Place.Longitude, 7);

    public double Depth => Math.Round(Point.Depth, 5) + 0;

    /// <summary>The weighted rms of the residuals used.</summary>
    public double Rms => Summary.Rms;

    /// <summary>The picks that carry weight.</summary>
    public int PickCount => stations.Picks;

    /// <summary>The largest angle between neighbouring stations, degrees.</summary>
    public double Gap => Math.Round(stations.Gap, 2);

    /// <summary>The largest gap that the loss of one station would leave.</summary>
    public double SecondaryGap => Math.Round(stations.SecondaryGap, 2);

    /// <summary>The distance to the nearest station used.</summary>
    public double NearestStation => stations.Nearest;

    public double SemiMajor => Math.Sqrt(Errors.Place.Ellipse().Major * Rise(2));

    public double SemiMinor => Math.Sqrt(Errors.Place.Ellipse().Minor * Rise(2));

    public double MajorAzimuth => Errors.Place.Ellipse().Azimuth;

    /// <summary>Null if the depth was fixed.</summary>
    public double? DepthError => Recipe.Constraints.DepthIsFree ? Math.Sqrt(Errors.Place.ZZ * Rise(1)) : null;

    /// <summary>Null if the time was fixed.</summary>
    public double? TimeError => Errors.OwnTimeVariance > 0 ? Math.Sqrt(Errors.TimeVariance * Rise(1)) : null;

    /// <summary>Per degree of freedom, by the stated uncertainties; null if there is none.</summary>
    public double? ChiSquare => PickCount > Recipe.Constraints.Unknowns ? Summary.Squares / Math.Max(Summary.Freedom, 0.5) : null;

    public int Iterations { get; }

    public LocationStatus Status { get; }

    public double ConfidenceLevel => Run.Quantiles.Level;

    /// <summary>As the pick file gave it.</summary>
    public double? Magnitude => Event.Magnitude;

    internal FitRecipe Recipe { get; }

    internal Trial Solution { get; }

    internal HypocenterErrors Errors { get; init; }

    internal FitSummary Summary { get; }

    internal BurminSolution? Burmin { get; init; }

    /// <summary>The part of <see cref="Errors"/> that comes from the errors of jointly solved corrections.</summary>
    internal Symmetric3? FromCorrections { get; private init; }

    internal SeismicEvent Event => Recipe.Event;

    internal LocationRun Run => Recipe.Run;

    internal SourcePoint Point => Solution.Point;

    internal StationGeometry Stations => stations;

    /// <summary>A row for each pick, those left out too.</summary>
    public IReadOnlyList<Arrival> GetArrivals() => Arrival.Of(this, Recipe.Restore());

    /// <summary>At one standard deviation, in km² and s².</summary>
    public IReadOnlyList<ParameterRow> GetCovariance() => ParameterRow.Of(Errors.ToMatrix());

    /// <summary>How the solution answers to the true parameters: the identity where the picks fix them all.</summary>
    public IReadOnlyList<ParameterRow> GetResolution() => ParameterRow.Of(new LinearAppraisal(this).Resolution());

    public HypocenterStatistics GetStatistics() => new(this);

    /// <summary>The solutions on the way, from the start. They are found by locating the event again, alone.</summary>
    public IReadOnlyList<LocationStep> GetHistory() => LocationStep.Replay(this);

    public override string ToString() => FormattableString.Invariant($"{EventId} {OriginTime} {Latitude:0.0000} {Longitude:0.0000} {Depth:0.00}");

    internal Hypocenter WithErrorsOfCorrections(Symmetric3 place, double timeVariance)
    {
        HypocenterErrors total = Errors with { Place = Errors.Place + place };
        double ownTime = Errors.TimeVariance + timeVariance - total.TimeVariance + total.OwnTimeVariance;
        total = total with { OwnTimeVariance = Errors.OwnTimeVariance > 0 ? Math.Max(Errors.OwnTimeVariance, ownTime) : 0 };
        return new(Recipe, Solution, total, Summary, stations, Status, Iterations) { FromCorrections = place };
    }

    private double Rise(int parameters) => Run.Quantiles.Rise(parameters, Summary.Freedom);
}
