using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>A symmetric 3×3 matrix over east (X), north (Y) and down (Z). A library call would cost more than a whole iteration.</summary>
internal readonly record struct Symmetric3(double XX, double XY, double XZ, double YY, double YZ, double ZZ)
{
    public double Trace { [MethodImpl(Simd.Inline)] get => XX + YY + ZZ; }

    [MethodImpl(Simd.Inline)]
    public static Symmetric3 operator +(in Symmetric3 a, in Symmetric3 b) => new(a.XX + b.XX, a.XY + b.XY, a.XZ + b.XZ, a.YY + b.YY, a.YZ + b.YZ, a.ZZ + b.ZZ);

    [MethodImpl(Simd.Inline)]
    public static Symmetric3 operator *(in Symmetric3 a, double f) => new(a.XX * f, a.XY * f, a.XZ * f, a.YY * f, a.YZ * f, a.ZZ * f);

    [MethodImpl(Simd.Inline)]
    public static Vector3 operator *(in Symmetric3 a, Vector3 v) =>
        new((a.XX * v.X) + (a.XY * v.Y) + (a.XZ * v.Z), (a.XY * v.X) + (a.YY * v.Y) + (a.YZ * v.Z), (a.XZ * v.X) + (a.YZ * v.Y) + (a.ZZ * v.Z));

    [MethodImpl(Simd.Inline)]
    public static Symmetric3 Diagonal(double value) => new(value, 0, 0, value, 0, value);

    /// <summary>v vᵀ.</summary>
    [MethodImpl(Simd.Inline)]
    public static Symmetric3 Outer(Vector3 v) => new(v.X * v.X, v.X * v.Y, v.X * v.Z, v.Y * v.Y, v.Y * v.Z, v.Z * v.Z);

    /// <summary>The inverse of the east–north block, with zeros for depth.</summary>
    [MethodImpl(Simd.Inline)]
    public Symmetric3 HorizontalInverse()
    {
        double inverse = 1 / ((XX * YY) - (XY * XY));
        return new(YY * inverse, -XY * inverse, 0, XX * inverse, 0, 0);
    }

    /// <summary>
    /// Depth eliminated last: how the best epicentre moves with a km of depth, and the curvature along that way.
    /// The inverse is <see cref="HorizontalInverse"/> + Way Wayᵀ / Curvature.
    /// </summary>
    [MethodImpl(Simd.Hot)]
    public (Vector3 Way, double Curvature) DepthValley()
    {
        Vector3 coupling = new(XZ, YZ, 0), drift = HorizontalInverse() * coupling;
        return (new(-drift.X, -drift.Y, 1), ZZ - coupling.Dot(drift));
    }

    /// <summary>The variances along the axes of the east–north ellipse, and the long axis's azimuth in 0..180.</summary>
    public (double Major, double Minor, double Azimuth) Ellipse()
    {
        double mean = (XX + YY) / 2, half = Math.Sqrt(((YY - XX) * (YY - XX) / 4) + (XY * XY));
        double azimuth = double.RadiansToDegrees(Math.Atan2(2 * XY, YY - XX)) / 2;
        return (mean + half, Math.Max(0, mean - half), azimuth < 0 ? azimuth + 180 : azimuth);
    }

    /// <summary>The matrix with the same eigenvectors, and each eigenvalue changed.</summary>
    public Symmetric3 MapEigenvalues(Func<double, double, double> change)
    {
        Span<(double Value, Vector3 Axis)> pairs = stackalloc (double, Vector3)[3];
        Decompose(pairs);
        double largest = Math.Max(Math.Abs(pairs[0].Value), Math.Max(Math.Abs(pairs[1].Value), Math.Abs(pairs[2].Value)));
        Symmetric3 sum = default;
        foreach ((double value, Vector3 axis) in pairs)
        {
            sum += Outer(axis) * change(value, largest);
        }

        return sum;
    }

    /// <summary>Eigenvalues and unit eigenvectors, in no order, by Jacobi rotations.</summary>
    public void Decompose(Span<(double Value, Vector3 Axis)> pairs)
    {
        Span<Vector3> axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        for (int rotation = 0; rotation < 18; rotation++)
        {
            ref Vector3 u = ref axes[rotation % 3], v = ref axes[(rotation + 1) % 3];
            double uu = u.Dot(this * u), vv = v.Dot(this * v), uv = u.Dot(this * v);
            if (Math.Abs(uv) > 1e-16 * (Math.Abs(uu) + Math.Abs(vv)))
            {
                double ratio = (vv - uu) / (2 * uv), tan = Math.CopySign(1, ratio) / (Math.Abs(ratio) + Math.Sqrt(1 + (ratio * ratio)));
                double cos = 1 / Math.Sqrt(1 + (tan * tan));
                (u, v) = ((u - (v * tan)) * cos, (v + (u * tan)) * cos);
            }
        }

        for (int i = 0; i < 3; i++)
        {
            pairs[i] = (axes[i].Dot(this * axes[i]), axes[i]);
        }
    }
}
