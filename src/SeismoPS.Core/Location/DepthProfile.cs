using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>
/// The least cost at each of a ladder of depths, walked up and down from a solution. It finds the minima that
/// interfaces hide, and shows how far depth is really constrained.
/// </summary>
internal sealed class DepthProfile(EventFit fit)
{
    /// <summary>A walk ends after two rungs this far above the best cost, in variances.</summary>
    private const double Hopeless = 150;

    private readonly double[] ladder = Ladder(fit.Picks.Run.Model);
    private readonly double[] interfaces = [.. fit.Picks.Run.Model.Interfaces];

    /// <summary>From the top down, with the solution that the walk started from.</summary>
    public List<(Trial Trial, double Hope)> Rungs { get; } = [];

    /// <summary>The interface nearest to a depth; infinite if there is none.</summary>
    [MethodImpl(Simd.Inline)]
    public double NearestInterface(double depth)
    {
        double nearest = double.PositiveInfinity;
        foreach (double jump in interfaces)
        {
            nearest = Math.Abs(jump - depth) < Math.Abs(nearest - depth) ? jump : nearest;
        }

        return nearest;
    }

    /// <param name="variance">The cost of one standard deviation.</param>
    [MethodImpl(Simd.Hot)]
    public void Walk(LocalSearch search, Trial from, double variance)
    {
        Rungs.Clear();
        Walk(search, from, variance, -1);
        Rungs.Reverse();
        Rungs.Add((from, from.Cost));
        Walk(search, from, variance, 1);
    }

    /// <summary>Whether the cost passes a limit between two depths.</summary>
    public bool HasRidge(double one, double other, double limit) =>
        Rungs.Exists(rung => rung.Trial.Cost > limit && (rung.Trial.Point.Depth - one) * (rung.Trial.Point.Depth - other) < 0);

    /// <summary>The move from the best solution to the farthest depth at which the cost has risen by <paramref name="rise"/>; null if the rungs do not tell.</summary>
    public Vector3? FarthestWithin(in Trial best, double rise)
    {
        Vector3? farthest = null;
        for (int i = 0; i < Rungs.Count; i++)
        {
            Trial outer = Rungs[i].Trial;
            int side = outer.Point.Depth > best.Point.Depth ? 1 : -1;
            bool hasInner = i - side >= 0 && i - side < Rungs.Count && side * (Rungs[i - side].Trial.Point.Depth - best.Point.Depth) > 0;
            Trial inner = hasInner ? Rungs[i - side].Trial : best;

            // The root of the rise is linear in depth where the misfit is quadratic.
            double inside = Math.Sqrt(Math.Max(0, inner.Cost - best.Cost)), outside = Math.Sqrt(Math.Max(0, outer.Cost - best.Cost)), limit = Math.Sqrt(rise);
            double share = outside <= limit ? 1 : (limit - inside) / (outside - inside);
            if ((outside <= limit || inside <= limit)
                && Math.Abs(double.Lerp(inner.Point.Depth, outer.Point.Depth, share) - best.Point.Depth) > Math.Abs(farthest?.Z ?? 0))
            {
                farthest = (best.Point.OffsetTo(inner.Point) * (1 - share)) + (best.Point.OffsetTo(outer.Point) * share);
            }
        }

        return farthest;
    }

    /// <summary>Rungs part with depth, as resolution does. Each thick layer has one just inside its top and its bottom.</summary>
    private static double[] Ladder(TravelTimeModel model)
    {
        double least = model.IsGlobal ? 6 : 0.6;
        List<double> rungs = [];
        for (double depth = -9; depth < model.DepthRange.Bottom; depth += Math.Max(least, 0.22 * depth))
        {
            rungs.Add(depth);
        }

        double[] jumps = [double.NegativeInfinity, .. model.Interfaces, double.PositiveInfinity];
        for (int i = 1; i < jumps.Length - 1; i++)
        {
            double jump = jumps[i], spacing = Math.Max(least, 0.22 * jump);
            if (Math.Min(jump - jumps[i - 1], jumps[i + 1] - jump) > 1.5 * spacing)
            {
                rungs.RemoveAll(depth => Math.Abs(depth - jump) < 0.5 * spacing);
                rungs.AddRange([jump - (0.15 * spacing), jump + (0.15 * spacing)]);
            }
        }

        rungs.Sort();
        return [.. rungs];
    }

    [MethodImpl(Simd.Hot)]
    private void Walk(LocalSearch search, Trial from, double variance, int direction)
    {
        double bound = direction > 0 ? fit.Constraints.Bottom : fit.Constraints.Top, least = from.Cost;
        int index = Array.BinarySearch(ladder, from.Point.Depth), strikes = 0;
        index = index >= 0 ? index + direction : direction > 0 ? ~index : ~index - 1;
        for (Trial last = from; strikes < 2 && last.Point.Depth != bound; index += direction)
        {
            double depth = index >= 0 && index < ladder.Length && direction * (bound - ladder[index]) > 0 ? ladder[index] : bound;
            double reach = Math.Max(Math.Abs(depth - last.Point.Depth), 0.1 * depth);
            (Trial trial, double hope) = search.AtDepth(last with { Point = last.Point with { Depth = depth } }, reach);
            Rungs.Add((trial, hope));
            least = Math.Min(least, trial.Cost);
            strikes = trial.Cost > least + (Hopeless * variance) && trial.Cost > last.Cost ? strikes + 1 : 0;
            last = trial;

            // The search may have a floor of its own above the bound, as a lattice has.
            bound = direction * (depth - trial.Point.Depth) > 1e-9 || depth == bound ? trial.Point.Depth : bound;
        }
    }
}
