using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Location;

internal static class OrderStatistics
{
    /// <summary>Up to this many values, counting ranks beats sorting: it has no branch to mispredict.</summary>
    private const int Few = 64;

    /// <summary>The value with <paramref name="rank"/> others below it. The array is scratch, padded to whole vectors.</summary>
    [MethodImpl(Hot)]
    public static double Select(double[] values, int count, int rank)
    {
        // A pivot that is the least value leaves nothing behind; then, as for few values, ranks are counted.
        for (int before = count + 1; count > Few && count < before;)
        {
            (double a, double b, double c) = (values[0], values[count / 2], values[count - 1]);
            double pivot = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
            int below = CountBelow(values, count, pivot), kept = 0;
            bool lower = rank < below;
            foreach (double value in values.AsSpan(0, count))
            {
                values[kept] = value;
                kept += value < pivot == lower ? 1 : 0;
            }

            (before, count, rank) = (count, kept, lower ? rank : rank - below);
        }

        Pad(values, count);
        Lanes best = All(double.NegativeInfinity);
        for (int i = 0; i < count; i += Lanes.Count)
        {
            Lanes block = Load(values, i);
            best = Choose(AtMost(Ranks(block, values.AsSpan(0, count)), All(rank)), Max(best, block), best);
        }

        double result = best[0];
        for (int lane = 1; lane < Lanes.Count; lane++)
        {
            result = double.MaxNative(result, best[lane]);
        }

        return result;
    }

    [MethodImpl(Inline)]
    public static int CountBelow(double[] values, int count, double limit)
    {
        Pad(values, count);
        Lanes below = default;
        for (int i = 0; i < count; i += Lanes.Count)
        {
            below += Less(Load(values, i), All(limit)) & Lanes.One;
        }

        return (int)Sum(below);
    }

    /// <summary>Sorts the first values and drops repeats. The span is padded to whole vectors.</summary>
    /// <returns>How many are left.</returns>
    [MethodImpl(Hot)]
    public static int SortDistinct(Span<double> values, int count)
    {
        Span<double> sorted = count <= 4 * Few ? stackalloc double[count] : values[..count];
        if (count > 4 * Few)
        {
            sorted.Sort();
        }
        else
        {
            // Equal values share a rank, and leave the next places empty.
            Span<double> ranks = stackalloc double[Lanes.Count];
            for (int i = 0; i < count; i++)
            {
                sorted[i] = double.NegativeInfinity;
            }

            for (int i = 0; i < count; i += Lanes.Count)
            {
                Store(Ranks(Load(values[i..]), values[..count]), ranks);
                for (int lane = 0; lane < Lanes.Count && i + lane < count; lane++)
                {
                    sorted[(int)ranks[lane]] = values[i + lane];
                }
            }
        }

        (int distinct, double last) = (0, double.NegativeInfinity);
        foreach (double value in sorted)
        {
            values[distinct] = value;
            (distinct, last) = (distinct + (value > last ? 1 : 0), double.MaxNative(last, value));
        }

        return distinct;
    }

    /// <summary>NaN for no values.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted.Length == 0 ? double.NaN : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    [MethodImpl(Inline)]
    private static Lanes Ranks(Lanes block, ReadOnlySpan<double> among)
    {
        Lanes below = default;
        foreach (double value in among)
        {
            below += Less(All(value), block) & Lanes.One;
        }

        return below;
    }

    [MethodImpl(Inline)]
    private static void Pad(double[] values, int count)
    {
        for (int i = count; i % Lanes.Count != 0; i++)
        {
            values[i] = double.PositiveInfinity;
        }
    }
}
