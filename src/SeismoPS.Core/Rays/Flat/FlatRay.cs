namespace SeismoPS.Rays.Flat;

internal enum RayBranch
{
    Direct,
    Turning,
    Head,
    Diffracted,
}

/// <summary>A ray between two depths.</summary>
/// <param name="Curvature">∂²T/∂x² = 1/(dX/dp); 0 for a wave that runs along a floor.</param>
/// <param name="Apex">The depth at which the ray turns or runs along; for a direct ray, its lower end.</param>
internal readonly record struct FlatRay(RayBranch Branch, RayAngle Angle, double Time, double Curvature, double Apex)
{
    public static FlatRay None => new(RayBranch.Direct, default, double.PositiveInfinity, 0, 0);

    public bool Exists => double.IsFinite(Time);

    /// <summary>How the ray leaves one of its ends.</summary>
    public RayEnd End(SpeedProfile profile, double depth, double otherDepth)
    {
        bool alongEnd = Apex == depth && Branch != RayBranch.Direct;
        bool upward = Branch == RayBranch.Direct || Apex == depth ? depth >= otherDepth : Apex < depth;
        int layer = profile.LayerToward(depth, upward);
        double speed = alongEnd ? Angle.Speed / Angle.Sin : profile.Speed(layer, depth);
        return new(speed, profile.Gradient[layer], (upward ? 1 : -1) * Angle.CosAt(speed));
    }
}

/// <param name="Cosine">Of the angle from straight up.</param>
internal readonly record struct RayEnd(double Speed, double Gradient, double Cosine)
{
    /// <summary>∂T/∂z.</summary>
    public double DepthDerivative => Cosine / Speed;

    /// <summary>∂²T/∂x∂z and ∂²T/∂z², which the eikonal equation gives from ∂²T/∂x².</summary>
    public (double XZ, double ZZ) SecondDerivatives(double rayParameter, double xx)
    {
        if (Math.Abs(Cosine) < 1e-6 && (Gradient != 0 || xx == 0))
        {
            return (0, 0);
        }

        double tangent = rayParameter * Speed / Cosine;
        return (-tangent * xx, (tangent * tangent * xx) - (Gradient / (Speed * Speed * Cosine)));
    }
}
