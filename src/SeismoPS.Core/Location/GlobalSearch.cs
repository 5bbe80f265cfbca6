using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>Looks beyond a local minimum for a lower one, and spends work only where the event gives cause for doubt.</summary>
internal sealed class GlobalSearch(EventFit fit)
{
    /// <summary>A rung is followed downhill if it may come within this many variances of the best cost.</summary>
    private const double Promising = 6;

    private readonly DepthProfile atFixedWeights = new(fit);
    private readonly Descent leastSquares = new(fit, LocationMethod.Auto);
    private double[] taper = [];

    /// <summary>The distinct ends of all descents.</summary>
    public List<Trial> Minima { get; } = [];

    /// <summary>Empty unless the last event needed it.</summary>
    public DepthProfile Profile { get; } = new(fit);

    public double LeastCost => Minima.Min(static minimum => minimum.Cost);

    [MethodImpl(Simd.Inline)]
    public void Clear()
    {
        Minima.Clear();
        Profile.Rungs.Clear();
    }

    /// <summary>The lowest minimum found. The fit's rays must be from <paramref name="best"/>, and may be from anywhere afterwards.</summary>
    /// <param name="thorough">Whether to look at all depths and across a line of stations even without cause.</param>
    [MethodImpl(Simd.Hot)]
    public Trial Improve(LocalSearch search, Trial best, bool thorough)
    {
        Minima.Add(best);
        NormalSystem system = fit.Linearise(best.Time);
        StationGeometry stations = StationGeometry.Of(fit);
        int spare = stations.Picks - fit.Constraints.Unknowns;
        double variance = Math.Max(1, best.Cost / Math.Max(spare, 1)), scatter = fit.Loss.Scale * Math.Sqrt(variance);
        double depthError = Math.Sqrt(variance / Math.Max(system.Regular.DepthValley().Curvature, 1e-30));
        double belowStations = best.Point.Depth - fit.Picks.HighestStation;

        if (fit.Picks.Run.Model.IsGlobal)
        {
            best = TryAcrossGreatCircle(search, best);
        }
        else if (stations.Gap > 150 || spare < 4 || scatter > 8 || thorough)
        {
            best = TryOtherEpicentres(search, best, around: scatter > 8 || spare < 3 || (stations.Gap > 180 && scatter > 2));
        }

        if (!fit.Constraints.DepthIsFree)
        {
            return best;
        }

        // Depth is safe when a station is nearly overhead and the fit is good. Even then an interface nearby may hide a lower minimum.
        if (thorough || stations.Gap > 180 || stations.Nearest > 2 * belowStations || depthError > 0.1 * belowStations || scatter > 3 || spare < 4)
        {
            return TryOtherDepths(search, best, variance);
        }

        double toInterface = Profile.NearestInterface(best.Point.Depth) - best.Point.Depth;
        if (Math.Abs(toInterface) < 5 * depthError)
        {
            SourcePoint beyond = fit.Confine(best.Point with { Depth = best.Point.Depth + toInterface + Math.CopySign(depthError, toInterface) });
            (Trial there, double hope) = search.AtDepth(best with { Point = beyond }, depthError);
            best = hope < best.Cost + variance ? Try(search, there, best) : best;
        }

        return best;
    }

    /// <summary>Descends from a start, and returns the lower of that minimum and the best so far.</summary>
    public Trial Try(LocalSearch search, Trial start, Trial best)
    {
        Trial found = search.Descend(start, rough: true, rescale: false);
        Minima.Add(found);
        return found.Cost < best.Cost ? found : best;
    }

    /// <summary>Whether another minimum, within <paramref name="rise"/> of the best cost, lies across a ridge in depth or far outside the ellipse.</summary>
    public bool HasRival(in Symmetric3 covariance, double rise)
    {
        if (Minima.Count < 2)
        {
            return false;
        }

        // The search's own best stands for the solution, which may have moved since, when gross errors lost their pull.
        Trial least = Minima.MinBy(static minimum => minimum.Cost);
        (SourcePoint best, double limit) = (least.Point, least.Cost + rise);
        foreach (Trial other in Minima)
        {
            if (other.Cost < limit && best.OffsetTo(other.Point) is var offset
                && (offset.Dot(covariance.HorizontalInverse() * offset) > 25 || Profile.HasRidge(best.Depth, other.Point.Depth, limit)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>As <see cref="DepthProfile.FarthestWithin"/>, with every pick held to the weight that it has. The fit must be linearised at the solution, and is left so.</summary>
    public Vector3? ReachAtFixedWeights(Trial solution, double rise)
    {
        (BoundEvent picks, Loss loss) = (fit.Picks, fit.Loss);
        taper = taper.Length < picks.Count ? new double[picks.Taper.Length] : taper;
        Array.Copy(picks.Taper, taper, picks.Count);
        Array.Copy(fit.Share, picks.Taper, picks.Count);
        fit.Loss = new(LossShape.Square, loss.Scale);
        solution = solution with { Cost = fit.LineariseAt(solution).Cost };
        atFixedWeights.Walk(leastSquares, solution, rise / 10);
        Array.Copy(taper, picks.Taper, picks.Count);
        fit.Loss = loss;
        picks.Trace(solution.Point);
        fit.Linearise(solution.Time);
        return atFixedWeights.FarthestWithin(solution, rise);
    }

    private Trial TryOtherDepths(LocalSearch search, Trial best, double variance)
    {
        Trial from = best;
        Profile.Walk(search, from, variance);
        List<(Trial Trial, double Hope)> rungs = Profile.Rungs;
        for (int i = 0; i < rungs.Count; i++)
        {
            // A rung that only leads back to its lower neighbour hopes for no more than that neighbour has.
            double neighbour = Math.Min(i > 0 ? rungs[i - 1].Trial.Cost : double.PositiveInfinity, i + 1 < rungs.Count ? rungs[i + 1].Trial.Cost : double.PositiveInfinity);
            bool dips = rungs[i].Trial.Cost < neighbour || rungs[i].Hope < Math.Min(neighbour, best.Cost) - (0.2 * variance);
            if (rungs[i].Trial != from && dips && rungs[i].Hope < best.Cost + (Promising * variance))
            {
                best = Try(search, rungs[i].Trial, best);
            }
        }

        return best;
    }

    /// <summary>Tries the mirror image, if the stations that carry weight lie near one great circle.</summary>
    private Trial TryAcrossGreatCircle(LocalSearch search, Trial best)
    {
        Vector3[] used = [.. Enumerable.Range(0, fit.Picks.Count).Where(i => fit.Share[i] >= StationGeometry.LeastShare).Select(i => fit.Picks.Receivers[i].Station.Position.Unit)];
        return used.Length > 0 && new BurminGeometry(used).MirrorOf(best.Point.Place) is { } mirror
            ? Try(search, best with { Point = best.Point with { Place = mirror } }, best) : best;
    }

    /// <summary>Tries the mirror image in a line of stations, and if asked a ring of starts around them all.</summary>
    private Trial TryOtherEpicentres(LocalSearch search, Trial best, bool around)
    {
        SourcePoint source = best.Point;
        (Vector3 centre, Symmetric3 scatter) = StationGeometry.Moments(fit.Picks);
        (double major, double minor, double azimuth) = scatter.Ellipse();
        if (minor < 0.1 * major)
        {
            (double sin, double cos) = double.SinCosPi(azimuth / 180);
            Vector3 normal = new(cos, -sin, 0);
            double offset = centre.Dot(normal);
            best = TryAt(search, source, normal * (offset + Math.CopySign(Math.Max(Math.Abs(offset), 0.1 * Math.Sqrt(major)), offset)), best);
        }

        for (int i = 0; i < 6 && around; i++)
        {
            (double sin, double cos) = double.SinCosPi((azimuth / 180) + ((i + 0.5) / 3));
            best = TryAt(search, source with { Depth = StartingPoint.DefaultDepth(fit.Picks) }, centre + (new Vector3(sin, cos, 0) * (2.5 * Math.Sqrt(major))), best);
        }

        return best;
    }

    private Trial TryAt(LocalSearch search, SourcePoint from, Vector3 move, Trial best) =>
        Try(search, search.AtDepth(best with { Point = fit.Confine(from.Move(move.X, move.Y, 0)) }, 0).Best, best);
}
