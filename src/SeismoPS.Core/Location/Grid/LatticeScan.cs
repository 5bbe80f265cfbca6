using System.Numerics;
using System.Runtime.CompilerServices;

namespace SeismoPS.Location.Grid;

/// <summary>The misfit of one event at every node of the lattice, and the cells worth refining.</summary>
internal sealed class LatticeScan(TravelTimeLattice lattice)
{
    private const double TypicalSpeed = 6;

    private readonly float[] cost = new float[lattice.PaddedNodes];
    private readonly List<(float[] Times, float Observed, float Precision)> picks = [];

    /// <summary>The nodes that are lower than their neighbours, lowest first.</summary>
    public List<int> BestCells(EventFit fit, int count)
    {
        picks.Clear();
        double reference = fit.Constraints.Time ?? OrderStatistics.Median(fit.Picks.Observed.Take(fit.Picks.Count));
        for (int i = 0; i < fit.Picks.Count; i++)
        {
            if (lattice.TimesTo(fit.Picks.Receivers[i]) is { } times)
            {
                // The source may be half a cell from any node, which blurs every pick.
                double blur = lattice.Spacing / (3 * TypicalSpeed) * (fit.Picks.Receivers[i].Phase.Wave == Earth.Wave.S ? 1.7 : 1);
                picks.Add((times, (float)(fit.Picks.Observed[i] - reference), (float)(1 / double.Hypot(1 / fit.Picks.Precision[i], blur))));
            }
        }

        Scan(fit.Loss.Shape != LossShape.Square || fit.Picks.Run.Model.IsGlobal, fit.Constraints.Time is null);
        return LocalMinima(count);
    }

    [MethodImpl(Simd.Hot)]
    private void Scan(bool robust, bool freeTime)
    {
        ReadOnlySpan<(float[] Times, float Observed, float Precision)> all = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(picks);
        for (int node = 0; node < cost.Length; node += Vector<float>.Count)
        {
            Vector<float> time = default, misfit = default;
            for (int pass = 0; pass < (robust ? 4 : 1); pass++)
            {
                Vector<float> weights = default, sum = default, squares = default;
                foreach ((float[] times, float observed, float precision) in all)
                {
                    // After the first pass the weights are those of the least |x|.
                    Vector<float> residual = new Vector<float>(observed) - new Vector<float>(times, node) - time, weight = new(precision * precision);
                    weight = pass == 0 ? weight : weight / Vector.MaxNative(Vector.Abs(residual) * precision, Vector<float>.One);
                    Vector<float> weighted = weight * residual;
                    (weights, sum, squares) = (weights + weight, sum + weighted, Vector.MultiplyAddEstimate(weighted, residual, squares));
                }

                Vector<float> shift = freeTime ? sum / weights : default;
                (time, misfit) = (time + shift, squares - (shift * sum));
            }

            misfit.CopyTo(cost, node);
        }
    }

    [MethodImpl(Simd.Hot)]
    private List<int> LocalMinima(int count)
    {
        // The best depth under each epicentre stands for it: depth is searched afterwards.
        (int columns, int rows) = (lattice.Columns, lattice.Rows);
        int level = columns * rows;
        int[] best = new int[level];
        for (int place = 0; place < level; place++)
        {
            best[place] = place;
            for (int node = place + level; node < lattice.Nodes; node += level)
            {
                best[place] = cost[node] < cost[best[place]] ? node : best[place];
            }
        }

        List<int> minima = [];
        for (int place = 0; place < level; place++)
        {
            (int row, int column) = Math.DivRem(place, columns);
            bool lowest = true;
            for (int j = Math.Max(row - 1, 0); j <= Math.Min(row + 1, rows - 1) && lowest; j++)
            {
                for (int i = Math.Max(column - 1, 0); i <= Math.Min(column + 1, columns - 1); i++)
                {
                    lowest &= !(cost[best[(j * columns) + i]] < cost[best[place]]);
                }
            }

            if (lowest)
            {
                minima.Add(best[place]);
            }
        }

        minima.Sort((a, b) => cost[a] != cost[b] ? cost[a].CompareTo(cost[b]) : a.CompareTo(b));

        // The blur makes the cost of a right cell about the number of picks.
        return [.. minima.Take(count).Where(node => !(cost[node] > (2 * cost[minima[0]]) + picks.Count))];
    }
}
