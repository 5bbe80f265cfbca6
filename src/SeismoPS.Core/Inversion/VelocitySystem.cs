using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>
/// The normal equations of slowness, and their coupling to the corrections, summed over events whose hypocenters
/// are annulled (Pavlis 1982, §4.3). Its size does not depend on the number of events.
/// </summary>
internal sealed class VelocitySystem(DepthGrid grid, int terms)
{
    private readonly double[][] lower = [.. Enumerable.Range(1, grid.Size).Select(length => new double[length])];
    private readonly double[]?[] coupling = new double[terms][];
    private readonly double[] right = new double[grid.Size];

    /// <summary>The deepest P ray and S ray.</summary>
    public double[] Reach { get; } = [double.NegativeInfinity, double.NegativeInfinity];

    /// <summary>Each thread sums its own rows in the order of the events, so the sums do not depend on the number of threads.</summary>
    public void Add(IEnumerable<EventKernels> wave, WorkOptions work)
    {
        EventKernels[] events = [.. wave.Where(item => item.Annulled.Spare > 0)];
        work.For(work.Threads, (part, _) => Array.ForEach(events, item => AddRows(item, part, work.Threads)));
        Array.ForEach(events, AddData);
    }

    /// <summary>Adds a heavy equation, as <see cref="CorrectionSolution"/> does for the corrections' part of it.</summary>
    /// <param name="wanted">For the corrections themselves and the change of slowness.</param>
    public void Hold(double[] ofCorrections, double[] ofSlowness, double wanted)
    {
        const double Weight = 1 / (CorrectionSolution.CentroidError * CorrectionSolution.CentroidError);
        Dense.AddScaled(right, Weight * wanted, ofSlowness);
        for (int i = 0; i < lower.Length; i++)
        {
            Dense.AddScaled(lower[i], Weight * ofSlowness[i], ofSlowness.AsSpan(0, i + 1));
        }

        for (int term = 0; term < terms; term++)
        {
            Dense.AddScaled(coupling[term] ??= new double[grid.Size], Weight * ofCorrections[term], ofSlowness);
        }
    }

    /// <summary>What is left of the equations when the corrections take up all that they can, or are held.</summary>
    /// <param name="solution">The best corrections for the present model; null to hold them at <paramref name="corrections"/>.</param>
    public AnnulledSystem Annul(CorrectionSolution? solution, double[] corrections, WorkOptions work)
    {
        double[] data = [.. right];
        for (int term = 0; term < terms; term++)
        {
            Dense.AddScaled(data, -(solution?.Values ?? corrections)[term], coupling[term]);
        }

        double[][] matrix = Dense.Transpose(lower, grid.Size), shifts = Dense.Zeros(grid.Size, 0);
        double[][] coupled = Dense.Transpose([.. (solution?.Terms ?? []).Select(term => coupling[term] ?? [])], grid.Size);
        work.For(grid.Size, (i, _) =>
        {
            shifts[i] = solution?.Solve(coupled[i]) ?? [];
            for (int j = 0; j <= i; j++)
            {
                matrix[i][j] = matrix[j][i] = lower[i][j] - Dense.Dot(shifts[i], coupled[j]);
            }
        });
        return new(matrix, data, Dense.Transpose(shifts, solution?.Terms.Length ?? 0));
    }

    [MethodImpl(Simd.Hot)]
    private void AddRows(EventKernels item, int part, int parts)
    {
        AnnulledPick[] picks = item.Annulled.Picks;
        for (int i = 0; i < picks.Length; i++)
        {
            (AnnulledPick pick, double[] ray, int offset) = (picks[i], item.Rays[i], item.Offset(i));
            for (int node = (part + parts - (offset % parts)) % parts; node < ray.Length; node += parts)
            {
                Dense.AddScaled(lower[offset + node].AsSpan(offset), pick.Weight * ray[node], ray.AsSpan(0, node + 1));
            }

            if (pick.Weight > 0 && pick.Term / 2 % parts == part)
            {
                double[] row = coupling[pick.Term] ??= new double[grid.Size];
                Vector3 pull = pick.Slowness * -pick.Weight;
                Dense.AddScaled(row.AsSpan(offset), pick.Weight, ray);
                Dense.AddFour(row, [pull.X, pull.Y, pull.Z, -pick.Weight], item.Response);
            }
        }

        double[][] pulls = item.Pull;
        for (int node = part; node < lower.Length; node += parts)
        {
            if (pulls[3][node] != 0)
            {
                Dense.AddFour(lower[node], [-pulls[0][node], -pulls[1][node], -pulls[2][node], -pulls[3][node]], item.Response);
            }
        }
    }

    private void AddData(EventKernels item)
    {
        (Vector3 move, double shift) = item.Annulled.Absorbed();
        for (int i = 0; i < item.Rays.Length; i++)
        {
            AnnulledPick pick = item.Annulled.Picks[i];
            Dense.AddScaled(right.AsSpan(item.Offset(i)), pick.Weight * (pick.Delay - shift - pick.Slowness.Dot(move)), item.Rays[i]);
        }

        (Reach[0], Reach[1]) = (Math.Max(Reach[0], item.Reach[0]), Math.Max(Reach[1], item.Reach[1]));
    }
}

/// <summary>The normal equations of slowness alone.</summary>
/// <param name="Shifts">For each solved correction, how much of a change of slowness it takes up.</param>
internal sealed record AnnulledSystem(double[][] Matrix, double[] Data, double[][] Shifts);
