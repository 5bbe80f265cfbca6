using SeismoPS.Earth;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;

namespace SeismoPS.Location;

/// <summary>A solution by Burmin's method.</summary>
/// <param name="Variances">His variances of east, north and depth, km², and of origin time, s².</param>
/// <param name="ErrorBound">His guaranteed bound on the error of the hypocenter, km.</param>
internal sealed record BurminSolution(Trial Trial, int Iterations, (Vector3 Place, double Time)? Variances = null, double? ErrorBound = null);

/// <summary>
/// Location anywhere on Earth with no starting point (Burmin 1992). A depth and an origin time turn each pick into a distance,
/// and the distances give the epicentre by a linear system, so only those two are searched for.
/// </summary>
internal sealed class Burmin
{
    /// <summary>More picks than this make the scan slower and no surer.</summary>
    private const int ScanPicks = 48;

    /// <summary>With this many first arrivals the scan does without later phases, whose times depend more on depth.</summary>
    private const int EnoughFirstArrivals = 8;

    /// <summary>Interfaces and depth phases make false minima, so the descent starts again from the best two of these depths.</summary>
    private static readonly double[] Ladder = [3, 12, 27, 45, 70, 110, 170, 250, 350, 450, 550, 650];

    /// <summary>A rung is followed downhill if its cost exceeds the best by less than this for each pick.</summary>
    private const double Promising = 0.5;

    /// <summary>A solution with U of free length is given up if it costs this much more for each pick than the one it started from.</summary>
    private const double Spoilt = 0.25;

    private readonly EventFit fit;
    private readonly BurminDescent descent;
    private readonly Dictionary<SeismicPhase, PhaseCurves> curves = [];
    private readonly int[] used;

    private Burmin(EventFit fit)
    {
        (this.fit, descent) = (fit, new(fit.Constraints));
        used = [.. Enumerable.Range(0, Picks.Count).Where(i => Picks.Taper[i] > 0)];
    }

    private enum Stage
    {
        /// <summary>U of unit length, and weights that ignore gross errors.</summary>
        Rough,

        /// <summary>U of unit length, and the user's misfit.</summary>
        OnSphere,

        /// <summary>As Burmin has it: the length of U gives a second depth.</summary>
        Free,
    }

    private BoundEvent Picks => fit.Picks;

    /// <summary>
    /// The solution within the fit's constraints; only a rough one if it is to start another method.
    /// It may rename picks, and trace the fit's rays from anywhere.
    /// </summary>
    public static BurminSolution Solve(EventFit fit)
    {
        Burmin method = new(fit);
        Loss asked = fit.Loss;
        fit.Loss = Loss.Of(new LocationSettings());
        Trial start = method.SearchDepths(method.Scan());
        fit.Loss = asked with { Scale = asked.IsScaled ? fit.Loss.Scale : 1 };
        return fit.Picks.Run.Settings.Method == LocationMethod.Burmin ? method.Finish(start) : new(start, method.descent.Iterations);
    }

    private Trial Scan()
    {
        int[] first = [.. used.Where(i => PhaseNaming.FirstArrivalsFor(Picks.Receivers[i].Phase) is not null)];
        int[] chosen = [.. (first.Length >= EnoughFirstArrivals ? first : used).OrderBy(i => Picks.Observed[i])];
        int count = Math.Min(ScanPicks, chosen.Length);
        BurminPick[] picks = [.. Enumerable.Range(0, count).Select(k => chosen[k * chosen.Length / count]).Select(i => PickOf(i, FirstArrivals(i), 0))];
        BurminSystem system = new(picks, unitLength: true);
        return BurminScan.Search(picks, system, descent, fit.Constraints) is { } best ? new(system.SourceOf(best), best.Time) : At(StartingPoint.NearFirstArrivals(fit));
    }

    /// <summary>Before the source is known, a name tells little more than the kind of wave.</summary>
    private IEnumerable<SeismicPhase> FirstArrivals(int pick)
    {
        SeismicPhase phase = Picks.Receivers[pick].Phase;
        return (PhaseNaming.FirstArrivalsFor(phase) ?? [phase.Name]).Select(name => Picks.Run.Model.FindPhase(name)).OfType<SeismicPhase>();
    }

    /// <summary>Brings in all picks under their own names, with a misfit that ignores gross errors.</summary>
    private Trial SearchDepths(Trial start)
    {
        Picks.Trace(start.Point);
        PhaseNaming.Revise(fit, start, coreOnly: true);
        Picks.Trace(start.Point);
        fit.Rescale(start.Time);
        Trial best = Descend(start, Stage.Rough).Trial;
        SourcePoint point = best.Point;
        Trial[] rungs = [.. Ladder.Where(depth => depth > fit.Constraints.Top && depth < fit.Constraints.Bottom).Select(depth => At(point with { Depth = depth }))];
        foreach (Trial rung in rungs.OrderBy(static rung => rung.Cost).Take(2).Where(rung => rung.Cost < best.Cost + (Promising * used.Length)))
        {
            Trial found = Descend(rung, Stage.Rough).Trial;
            best = found.Cost < best.Cost ? found : best;
        }

        return best;
    }

    /// <summary>Solves with the user's misfit.</summary>
    private BurminSolution Finish(Trial start)
    {
        if (new BurminGeometry(used.Select(i => Picks.Receivers[i].Station.Position.Unit)).IsDegenerate)
        {
            throw new SeismicDataException(
                $"Event '{Picks.Event.EventId}': its stations lie on one great circle, so Burmin's system is singular. Other methods give one of two mirror images.");
        }

        Picks.Trace(start.Point);
        PhaseNaming.Revise(fit, start);
        Picks.Trace(start.Point);
        double limit = fit.Cost(start.Time) + (Spoilt * used.Length);
        (Trial best, BurminSystem system, BurminTrial trial) = Descend(Descend(start, Stage.Free).Trial, Stage.Free);
        if (!(best.Cost <= limit))
        {
            // A small, far network cannot tell the length of U from its direction, and a depth that is held cannot make up for it.
            (best, system, trial) = Descend(Descend(start, Stage.OnSphere).Trial, Stage.OnSphere);
        }

        return new(best, descent.Iterations, system.Variances(trial, fit.Constraints), ErrorBound(best));
    }

    /// <summary>Descends with the corrections for elevation and ellipticity that hold at the start. Leaves the rays traced from the end.</summary>
    private (Trial Trial, BurminSystem System, BurminTrial Inner) Descend(Trial start, Stage stage)
    {
        Picks.Trace(start.Point);
        List<CurveArrival> arrivals = [];
        BurminPick Corrected(int i)
        {
            SeismicPhase phase = Picks.Receivers[i].Phase;
            CurvesOf(phase).Find(start.Point.Depth, Picks.Rays.Distance[i] / GeoPoint.MeanRadius, arrivals);
            return PickOf(i, [phase], arrivals.Count > 0 ? Picks.Rays.Time[i] - arrivals.Min(static arrival => arrival.Time) : 0);
        }

        BurminSystem system = new(Array.ConvertAll(used, Corrected), unitLength: stage != Stage.Free);
        bool rough = stage == Stage.Rough;
        BurminTrial trial = descent.Descend(system, system.TryFrom(start.Point, start.Time), rough ? BurminScan.Share : Share, tolerance: rough ? 0.1 : 1e-5);
        Trial found = new(system.SourceOf(trial), trial.Time);
        Picks.Trace(found.Point);
        return (found with { Cost = fit.Cost(found.Time) }, system, trial);
    }

    /// <summary>
    /// His bound ‖Δp‖ ≤ ‖K⁺‖ ‖Δf‖ on the weighted system, with depth and time among its unknowns. There ‖K⁺‖² is the trace of the
    /// covariance, and each pick that errs by no more than its uncertainty adds at most its share to ‖Δf‖².
    /// </summary>
    private double ErrorBound(Trial solution)
    {
        fit.Loss = fit.Loss.ForStatistics;
        fit.Rescale(solution.Time);
        Symmetric3 covariance = fit.Constraints.Invert(fit.Linearise(solution.Time).Regular);
        return Math.Sqrt(covariance.Trace * used.Sum(i => fit.Share[i]));
    }

    private double Share(double residual)
    {
        fit.Loss.Cost(Simd.All(residual), out Lanes share);
        return share[0];
    }

    private Trial At(SourcePoint point)
    {
        Picks.Trace(point);
        double time = fit.MedianTime();
        return new(point, time, fit.Cost(time));
    }

    private BurminPick PickOf(int i, IEnumerable<SeismicPhase> phases, double correction) =>
        new(Picks.Receivers[i].Station.Position.Unit, [.. phases.Select(CurvesOf)], Picks.Observed[i] - correction, Picks.Precision[i], Picks.Taper[i]);

    private PhaseCurves CurvesOf(SeismicPhase phase) => curves.TryGetValue(phase, out PhaseCurves? known) ? known : curves[phase] = new(phase);
}
