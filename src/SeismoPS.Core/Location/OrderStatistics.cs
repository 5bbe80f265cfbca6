using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Location;

internal static class OrderStatistics
{
    /// <summary>The value with <paramref name="rank"/> others below it. The array is scratch, padded to whole vectors.</summary>
    [MethodImpl(Hot)]
    public static double Select(double[] values, int count, int rank)
    {
        if (count > 128)
        {
            values.AsSpan(0, count).Sort();
            return values[rank];
        }

        // Counting ranks has no branch to mispredict, which beats sorting at this size.
        for (int i = count; i % Lanes.Count != 0; i++)
        {
            values[i] = values[0];
        }

        Lanes best = All(double.NegativeInfinity);
        for (int i = 0; i < count; i += Lanes.Count)
        {
            Lanes block = Load(values, i);
            Lanes below = default;
            foreach (double value in values.AsSpan(0, count))
            {
                below += Less(All(value), block) & Lanes.One;
            }

            best = Choose(AtMost(below, All(rank)), Max(best, block), best);
        }

        double result = best[0];
        for (int lane = 1; lane < Lanes.Count; lane++)
        {
            result = double.MaxNative(result, best[lane]);
        }

        return result;
    }

    /// <summary>NaN for no values.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? double.NaN : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
