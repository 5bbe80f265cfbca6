using MathNet.Numerics.LinearAlgebra;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>The eigenvalues and eigenvectors of a semidefinite matrix, less those too small to matter (Pavlis 1982, appendix C).</summary>
internal static class Winnowing
{
    /// <summary>A diagonal entry under this share of the largest is rounding.</summary>
    private const double Negligible = 1e-11;

    /// <summary>Within the space of some orthonormal vectors.</summary>
    public static (double[] Values, double[][] Vectors) Decompose(double[][] matrix, double[][] space)
    {
        (double[] values, double[][] vectors) = Decompose([.. space.Select(axis => Dense.Multiply(space, Dense.Multiply(matrix, axis)))]);
        return (values, [.. vectors.Select(vector => Dense.Combine(vector, space, matrix.Length))]);
    }

    /// <summary>A pivoted Cholesky factor drops the negligible part first, so the decomposition is of a far smaller matrix.</summary>
    public static (double[] Values, double[][] Vectors) Decompose(double[][] matrix)
    {
        double[] left = [.. matrix.Select((row, i) => row[i])];
        double negligible = Math.Max(1e-9, Negligible * left.Max());
        List<double[]> columns = [];
        for (double largest; (largest = left.Max()) > negligible;)
        {
            int pivot = Array.IndexOf(left, largest);
            double[] column = [.. matrix[pivot]];
            columns.ForEach(earlier => Dense.AddScaled(column, -earlier[pivot], earlier));
            for (int i = 0; i < column.Length; i++)
            {
                column[i] /= Math.Sqrt(largest);
                left[i] -= column[i] * column[i];
            }

            left[pivot] = 0;
            columns.Add(column);
        }

        if (columns.Count == 0)
        {
            return ([], []);
        }

        double[][] factor = [.. columns];
        var small = Matrix<double>.Build.DenseOfRowArrays(factor.Select(column => Dense.Multiply(factor, column))).Evd(Symmetricity.Symmetric);
        int[] kept = [.. Enumerable.Range(0, factor.Length).Where(k => small.EigenValues[k].Real > 1e-3 * negligible).Reverse()];
        return (
            [.. kept.Select(k => small.EigenValues[k].Real)],
            [.. kept.Select(k => Dense.Combine((small.EigenVectors.Column(k) / Math.Sqrt(small.EigenValues[k].Real)).ToArray(), factor, matrix.Length))]);
    }
}
