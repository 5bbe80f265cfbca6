using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>Gives a solution its statistics, errors and status.</summary>
internal static class HypocenterBuilder
{
    /// <summary>Errors stop here, km, for a direction that the picks do not constrain at all.</summary>
    private const double LargestError = 3000;

    public static SeismicDataException Unexplained(SeismicEvent seismicEvent) =>
        new($"Event '{seismicEvent.EventId}': no source explains its picks. Look for a wrong date, station or phase.");

    /// <summary>The fit's rays must be from the solution, or from a point too near to matter.</summary>
    [MethodImpl(Simd.Hot)]
    public static Hypocenter Build(EventFit fit, GlobalSearch global, in Trial solution, LocationStatus status, int iterations, BurminSolution? burmin)
    {
        (BoundEvent picks, Constraints limits, Loss loss) = (fit.Picks, fit.Constraints, fit.Loss);
        fit.TurnToStatistics();
        NormalSystem system = fit.LineariseAt(solution);
        FitSummary summary = FitSummary.Of(fit);
        StationGeometry stations = StationGeometry.Of(fit);
        if (stations.Picks == 0 || !double.IsFinite(solution.Time + solution.Point.Depth + solution.Point.Place.Up.X + summary.Squares) || Math.Abs(solution.Time) > 1e9)
        {
            throw Unexplained(picks.Event);
        }

        // The least |x| is less efficient than least squares by π/2.
        double variance = summary.Variance * (loss.Shape == LossShape.Absolute ? Math.PI / 2 : 1) / (loss.Scale * loss.Scale);
        Symmetric3 matrix = system.Regular + Symmetric3.Diagonal(variance / (LargestError * LargestError));
        Symmetric3 covariance = limits.Held ? default : matrix.HorizontalInverse() * variance;
        if (limits.DepthIsFree)
        {
            // A depth at a bound stays free here: it is not a depth without error.
            (Vector3 way, double curvature) = matrix.DepthValley();
            double rise = picks.Run.Quantiles.Rise(1, summary.Freedom);
            Vector3 deviation = way * Math.Sqrt(variance / Math.Max(curvature, 1e-30));
            if (ByProfile(fit, global, solution, rise * variance, deviation.Z * Math.Sqrt(rise)) is { } reach)
            {
                (deviation, status) = (reach * (1 / Math.Sqrt(rise)), status | LocationStatus.Nonlinear);
            }

            covariance += Symmetric3.Outer(deviation);
        }

        HypocenterErrors errors = new(covariance, system.MeanSlowness, fit.Constraints.Time is null ? variance / system.Weight : 0);
        errors = limits.Time is not null && fit.Constraints.Time is null ? SMinusP.Widen(errors, picks, summary.Variance) : errors;
        (fit.Loss, fit.Constraints) = (loss, limits);
        status |= limits.Held ? LocationStatus.Held : Judge(fit, global, solution, stations, summary, errors.Place, variance);
        return new(new(picks.Run, picks.Event, picks.Overrides, picks.WeightedAt, loss, limits), solution, errors, summary, stations, status, iterations)
        {
            Burmin = burmin,
        };
    }

    /// <summary>The move to the far end of the depth interval, if the misfit puts that far from where the linear problem does.</summary>
    private static Vector3? ByProfile(EventFit fit, GlobalSearch global, in Trial solution, double rise, double linear)
    {
        bool Departs(Vector3? reach) => reach is { Z: var depth } && Math.Abs(Math.Log(Math.Abs(depth) / linear)) > Math.Log(1.5);

        // Costs are compared among the search's own minima, which share one loss and scale.
        Vector3? reach = global.Profile.Rungs.Count == 0 ? null : global.Profile.FarthestWithin(solution with { Cost = global.LeastCost }, rise);

        // That loss is not the solution's: gross errors still pull under it, and its scale is rough. So a departure is confirmed.
        reach = Departs(reach) && fit.Loss.Shape != LossShape.Square ? global.ReachAtFixedWeights(solution, rise) : reach;
        return Departs(reach) ? reach : null;
    }

    [MethodImpl(Simd.Hot)]
    private static LocationStatus Judge(
        EventFit fit, GlobalSearch global, in Trial solution, in StationGeometry stations, in FitSummary summary, in Symmetric3 covariance, double variance)
    {
        (Constraints limits, SourcePoint point, LocationRun run) = (fit.Constraints, solution.Point, fit.Picks.Run);
        LocationStatus status = !limits.DepthIsFree ? LocationStatus.DepthFixed
            : point.Depth - limits.Top < 1e-3 || limits.Bottom - point.Depth < 1e-3 ? LocationStatus.DepthAtBound
            : LocationStatus.Good;
        status |= stations.Picks <= limits.Unknowns ? LocationStatus.NoDegreesOfFreedom : 0;

        double rise = run.Quantiles.Rise(2, summary.Freedom), across = Math.Sqrt(rise * (covariance.XX + covariance.YY));
        double range = double.Hypot(stations.Nearest, point.Depth - fit.Picks.HighestStation);
        status |= across > 10 * fit.Unit || Math.Sqrt(rise * covariance.ZZ) > 10 * fit.Unit || across > range || stations.Stations < 3 ? LocationStatus.PoorlyConstrained : 0;
        status |= across > 0.3 * range ? LocationStatus.Nonlinear : 0;
        status |= run.Model.IsOnSide(point.Place) || run.Model.DepthRange.Bottom - point.Depth < 1e-3 ? LocationStatus.AtEdge : 0;
        return status | (global.HasRival(covariance, run.Quantiles.Rise(3, summary.Freedom) * variance) ? LocationStatus.MultipleMinima : 0);
    }
}
