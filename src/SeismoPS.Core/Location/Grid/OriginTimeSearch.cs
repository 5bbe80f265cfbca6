using System.Runtime.CompilerServices;
using SeismoPS.Rays;
using static SeismoPS.Simd;

namespace SeismoPS.Location.Grid;

/// <summary>The misfit of a place, with the origin time that suits it best.</summary>
internal static class OriginTimeSearch
{
    private const double Golden = 0.6180339887498949;

    /// <summary>They narrow the bracket to a thousandth of a standard deviation.</summary>
    private const int Sections = 17;

    public static Trial At(EventFit fit, in SourcePoint point)
    {
        fit.Picks.Trace(point);
        double time = fit.Constraints.Time ?? (fit.Loss.Shape == LossShape.Square ? MeanTime(fit.Picks) : GoldenSection(fit));
        return new(point, time, fit.Cost(time));
    }

    [MethodImpl(Hot)]
    private static double MeanTime(BoundEvent picks)
    {
        Lanes sum = default, weights = default;
        for (int i = 0; i < picks.Count; i += Lanes.Count)
        {
            Lanes time = Load(picks.Observed, i) - Load(picks.Rays.Time, i), precision = Load(picks.Precision, i), exists = AtMost(time, time);
            Lanes weight = precision * precision * Load(picks.Taper, i) & exists;
            (sum, weights) = (Fma(weight, time & exists, sum), weights + weight);
        }

        return Sum(sum) / (Sum(weights) + 1e-300);
    }

    /// <summary>A robust misfit has its minimum within a couple of standard deviations of the median.</summary>
    private static double GoldenSection(EventFit fit)
    {
        double precision = 0;
        for (int i = 0; i < fit.Picks.Count; i++)
        {
            precision += fit.Picks.Precision[i] / fit.Picks.Count;
        }

        double median = fit.MedianTime(), reach = 2 * fit.Loss.Scale / precision, low = median - reach, high = median + reach;
        double left = high - (Golden * 2 * reach), right = low + (Golden * 2 * reach), leftCost = fit.Cost(left), rightCost = fit.Cost(right);
        for (int section = 0; section < Sections; section++)
        {
            if (leftCost < rightCost)
            {
                (high, right, rightCost) = (right, left, leftCost);
                leftCost = fit.Cost(left = high - (Golden * (high - low)));
            }
            else
            {
                (low, left, leftCost) = (left, right, rightCost);
                rightCost = fit.Cost(right = low + (Golden * (high - low)));
            }
        }

        return (left + right) / 2;
    }
}
