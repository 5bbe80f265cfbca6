using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.Relocation;

/// <summary>
/// The factor L Lᵀ of a positive definite matrix. It runs in every pass of a relocation, where it is several times
/// faster than MathNet's (see the benchmark), and keeps to one thread.
/// </summary>
internal sealed class Cholesky
{
    private readonly double[][] lower;

    /// <summary>Reads the lower triangle only.</summary>
    [MethodImpl(Simd.Hot)]
    public Cholesky(double[][] matrix)
    {
        lower = new double[matrix.Length][];
        for (int i = 0; i < matrix.Length; i++)
        {
            double[] row = lower[i] = matrix[i][..(i + 1)];
            Forward(row.AsSpan(0, i));
            double pivot = row[i] - Dense.Dot(row.AsSpan(0, i), row);
            row[i] = pivot > 0 ? Math.Sqrt(pivot)
                : throw new SeismicDataException("The joint equations are singular. Look for picks whose uncertainties are many powers of ten too small.");
        }
    }

    /// <summary>Replaces x by L⁻¹x. A shorter x uses the leading block.</summary>
    [MethodImpl(Simd.Hot)]
    public void Forward(Span<double> x)
    {
        int first = x.IndexOfAnyExcept(0.0);
        for (int i = Math.Max(first, 0); i < x.Length && first >= 0; i++)
        {
            x[i] = (x[i] - Dense.Dot(x[first..i], lower[i].AsSpan(first))) / lower[i][i];
        }
    }

    [MethodImpl(Simd.Hot)]
    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] x = right.ToArray();
        Forward(x);
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= lower[i][i];
            Dense.AddScaled(x, -x[i], lower[i].AsSpan(0, i));
        }

        return x;
    }

    public double[][] Inverse(WorkOptions work)
    {
        double[][] inverse = Dense.Zeros(lower.Length, lower.Length);
        work.For(lower.Length, (row, _) =>
        {
            inverse[row][row] = 1;
            inverse[row] = Solve(inverse[row]);
        });
        return inverse;
    }
}
