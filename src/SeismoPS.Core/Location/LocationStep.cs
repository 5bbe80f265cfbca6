using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>One solution on the way to a hypocenter.</summary>
public sealed class LocationStep
{
    private LocationStep(Hypocenter final, int iteration, Trial trial, double rms)
    {
        (EventId, Iteration, OriginTime) = (final.EventId, iteration, final.Event.Readings[0].Time.AddSeconds(trial.Time));
        (Latitude, Longitude, Depth, Rms) = (trial.Point.Place.Latitude, trial.Point.Place.Longitude, trial.Point.Depth, rms);
    }

    public string EventId { get; }

    /// <summary>0 is the start. Steps that were tried and taken back are not listed.</summary>
    public int Iteration { get; }

    public UtcTime OriginTime { get; }

    public double Latitude { get; }

    public double Longitude { get; }

    public double Depth { get; }

    /// <summary>With the weights of the final solution, so that steps can be compared.</summary>
    public double Rms { get; }

    internal static LocationStep[] Replay(Hypocenter final)
    {
        List<Trial> trials = [];
        if (!final.Recipe.Constraints.Held)
        {
            new Locator(final.Run) { Observer = trials.Add }.Solve(final.Event, new(Overrides: final.Recipe.Overrides is { } own ? own with { Phases = null } : null));
        }

        if (trials.Count == 0 || trials[^1].Point != final.Point)
        {
            trials.Add(final.Solution);
        }

        EventFit fit = final.Recipe.Restore();
        _ = new LinearAppraisal(final, fit);
        double[] weights = [.. Enumerable.Range(0, fit.Picks.Count).Select(fit.Weight)];
        return [.. trials.Select((trial, iteration) =>
        {
            fit.Picks.Trace(trial.Point);
            fit.Linearise(trial.Time);
            return new LocationStep(final, iteration, trial, Math.Sqrt(weights.Select((weight, i) => weight * fit.Residual[i] * fit.Residual[i]).Sum() / weights.Sum()));
        })];
    }
}
