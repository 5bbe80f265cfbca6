using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Relocation;

/// <summary>The two loops that all accumulation and solving comes down to, on matrices held as arrays of rows.</summary>
internal static class Dense
{
    public static double[][] Zeros(int rows, int columns) => [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];

    public static double[][] Copy(double[][] matrix) => [.. matrix.Select(row => (double[])row.Clone())];

    public static double[] Multiply(double[][] matrix, double[] vector) => Array.ConvertAll(matrix, row => Dot(row, vector));

    public static double[][] Transpose(double[][] matrix, int columns)
    {
        double[][] result = Zeros(columns, matrix.Length);
        for (int i = 0; i < matrix.Length; i++)
        {
            for (int j = 0; j < matrix[i].Length; j++)
            {
                result[j][i] = matrix[i][j];
            }
        }

        return result;
    }

    /// <summary>Σ weight × row, for rows of the given length.</summary>
    public static double[] Combine(ReadOnlySpan<double> weights, double[][] rows, int length)
    {
        double[] sum = new double[length];
        for (int i = 0; i < weights.Length; i++)
        {
            AddScaled(sum, weights[i], rows[i]);
        }

        return sum;
    }

    public static double[] Lerp(double[] from, double[] to, double share)
    {
        double[] result = new double[from.Length];
        AddScaled(result, 1 - share, from);
        AddScaled(result, share, to);
        return result;
    }

    /// <summary>Over the length of <paramref name="a"/>.</summary>
    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Lanes even = default, odd = default;
        int i = 0;
        for (; i <= a.Length - (2 * Lanes.Count); i += 2 * Lanes.Count)
        {
            even = Fma(Load(a[i..]), Load(b[i..]), even);
            odd = Fma(Load(a[(i + Lanes.Count)..]), Load(b[(i + Lanes.Count)..]), odd);
        }

        double sum = Sum(even + odd);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>target += factor × source, over the length of <paramref name="source"/>.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        int i = 0;
        for (; i <= source.Length - Lanes.Count; i += Lanes.Count)
        {
            Store(Fma(All(factor), Load(source[i..]), Load(target[i..])), target[i..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }
}
