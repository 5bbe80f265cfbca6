using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Rays.Flat;

/// <summary>
/// A ray parameter, held as the ray's angle from the vertical at one speed. Unlike p itself, this keeps
/// its precision for rays that are almost horizontal.
/// </summary>
internal readonly record struct RayAngle(double Speed, double Sin, double Cos)
{
    /// <summary>Keeps a horizontal ray's distance finite; it changes a time by parts in 10¹⁴.</summary>
    public const double LeastCosine = 1e-7;

    public double Parameter => Sin / Speed;

    public static RayAngle Horizontal(double speed) => new(speed, 1, 0);

    public static RayAngle FromCotangent(double speed, double cotangent)
    {
        double sin = 1 / Math.Sqrt(1 + (cotangent * cotangent));
        return new(speed, sin, cotangent * sin);
    }

    public double CosAt(double speed) => Math.Sqrt(Math.Max(((Speed - speed) * (Speed + speed)) + (speed * speed * Cos * Cos), 1e-30)) / Speed;

    [MethodImpl(Inline)]
    public Lanes CosAt(Lanes speed) =>
        Sqrt(Max(Fma(All(Speed) - speed, All(Speed) + speed, speed * speed * (Cos * Cos)) * (1 / (Speed * Speed)), All(LeastCosine * LeastCosine)));
}
