using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.Relocation;

/// <summary>
/// The normal equations G s = b of the corrections, summed over annulled events. Its size is that of the station list,
/// whatever the number of events, and events can be added and withdrawn in any order.
/// </summary>
internal sealed class CorrectionSystem(int terms)
{
    /// <summary>The lower triangle of G. A term without picks has no row.</summary>
    public double[]?[] Rows { get; } = new double[terms][];

    public double[] Right { get; } = new double[terms];

    /// <summary>The picks used, in events that have a pick to spare.</summary>
    public int[] PickCount { get; } = new int[terms];

    public double this[int i, int j] => Rows[Math.Max(i, j)]?[Math.Min(i, j)] ?? 0;

    /// <summary>Each thread sums its own rows in the order of the events, so the sums do not depend on the number of threads.</summary>
    public void Add(IReadOnlyList<AnnulledEvent?> events, WorkOptions work)
    {
        int parts = events.Count < 64 ? 1 : work.Threads;
        work.For(parts, (part, _) =>
        {
            for (int i = 0; i < events.Count; i++)
            {
                if (events[i] is { } annulled)
                {
                    Add(annulled, 1, part, parts);
                }
            }
        });
    }

    /// <param name="sign">−1 withdraws an event that was added.</param>
    [MethodImpl(Simd.Hot)]
    public void Add(AnnulledEvent annulled, int sign = 1, int part = 0, int parts = 1)
    {
        if (annulled.Spare <= 0)
        {
            return;
        }

        (Vector3 move, double shift) = annulled.Absorbed();
        ReadOnlySpan<AnnulledPick> picks = annulled.Picks;
        double[][]? columns = Dense.IsDense(picks.Length, Rows.Length) ? ByTerm(picks) : null;
        foreach (ref readonly AnnulledPick pick in picks)
        {
            if (pick.Weight == 0 || (parts > 1 && pick.Term / 2 % parts != part))
            {
                continue;
            }

            double weight = sign * pick.Weight, mean = annulled.TimeInverse * weight;
            double[] row = Rows[pick.Term] ??= new double[pick.Term + 1];
            Vector3 influence = annulled.Inverse * pick.Slowness * weight;
            row[pick.Term] += weight;
            Right[pick.Term] += weight * (pick.Delay - shift - pick.Slowness.Dot(move));
            PickCount[pick.Term] += pick.Used ? sign : 0;
            if (columns is not null)
            {
                Dense.AddFour(row, [-influence.X, -influence.Y, -influence.Z, -mean], columns);
                continue;
            }

            foreach (ref readonly AnnulledPick other in picks)
            {
                if (other.Term < row.Length)
                {
                    row[other.Term] -= other.Weight * (mean + influence.Dot(other.Slowness));
                }
            }
        }
    }

    /// <summary>Adds another system over the same terms.</summary>
    public void Add(CorrectionSystem other)
    {
        for (int term = 0; term < other.Rows.Length; term++)
        {
            if (other.Rows[term] is { } row)
            {
                Dense.AddScaled(Rows[term] ??= new double[term + 1], 1, row);
                (Right[term], PickCount[term]) = (Right[term] + other.Right[term], PickCount[term] + other.PickCount[term]);
            }
        }
    }

    /// <summary>WA with a place for every term, so that an event that most stations record is summed on vectors.</summary>
    private double[][] ByTerm(ReadOnlySpan<AnnulledPick> picks)
    {
        double[][] columns = Dense.Zeros(4, Rows.Length);
        foreach ((int term, double weight, Vector3 slowness, _, _) in picks)
        {
            Dense.AddAcross(columns, term, slowness * weight, weight);
        }

        return columns;
    }
}
