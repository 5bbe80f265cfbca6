using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using static SeismoPS.Simd;

namespace SeismoPS.Relocation;

/// <summary>The loops that all accumulation and solving comes down to, on matrices held as arrays of rows.</summary>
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

    /// <summary>Whether an event has so many of the terms that a sweep over all of them, on vectors, beats picking its own out.</summary>
    public static bool IsDense(int picks, int terms) => picks >= 64 && 6 * picks >= terms;

    /// <summary>Adds to one place of four rows: east, north, down and time.</summary>
    public static void AddAcross(double[][] rows, int index, Vector3 place, double time)
    {
        rows[0][index] += place.X;
        rows[1][index] += place.Y;
        rows[2][index] += place.Z;
        rows[3][index] += time;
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

    /// <summary>target += Σ factor × row for four rows, over the length of <paramref name="target"/>: an event's four parameters in one sweep.</summary>
    [MethodImpl(Hot)]
    public static void AddFour(Span<double> target, ReadOnlySpan<double> factors, double[][] rows)
    {
        (double[] a, double[] b, double[] c, double[] d) = (rows[0], rows[1], rows[2], rows[3]);
        (Lanes fa, Lanes fb, Lanes fc, Lanes fd) = (All(factors[0]), All(factors[1]), All(factors[2]), All(factors[3]));
        int i = 0;
        for (; i <= target.Length - Lanes.Count; i += Lanes.Count)
        {
            Store(Fma(fa, Load(a, i), Fma(fb, Load(b, i), Fma(fc, Load(c, i), Fma(fd, Load(d, i), Load(target[i..]))))), target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] += (factors[0] * a[i]) + (factors[1] * b[i]) + (factors[2] * c[i]) + (factors[3] * d[i]);
        }
    }
}
