using System.Runtime.CompilerServices;

namespace SeismoPS.Rays.Spherical;

/// <summary>
/// A thin spherical shell in which one wave's speed is linear in radius. Radii are km. Slowness, here as in the rest of
/// this folder, is r/v in seconds per radian, and a ray turns where it falls to the ray parameter p.
/// </summary>
internal readonly record struct Shell(double Top, double Bottom, double TopSpeed, double BottomSpeed, Flattening Flattening)
{
    /// <summary>The outer nodes of three-point Gauss quadrature lie this far from the ends of 0..1.</summary>
    private const double GaussNode = 0.1127016653792583;

    public double TopSlowness => Top / TopSpeed;

    public double BottomSlowness => Bottom / BottomSpeed;

    /// <summary>The change of speed with depth, 1/s.</summary>
    public double Gradient => (BottomSpeed - TopSpeed) / (Top - Bottom);

    /// <summary>The part above a radius.</summary>
    public Shell Above(double radius) => this with { Bottom = radius, BottomSpeed = TopSpeed + (Gradient * (Top - radius)) };

    /// <summary>The least radius that a ray reaches in the shell.</summary>
    public double Lowest(double p)
    {
        double upper = Math.Max(0, TopSpeed * (TopSlowness - p)), lower = BottomSpeed * (BottomSlowness - p);
        return lower < 0 ? Top - ((Top - Bottom) * upper / (upper - lower)) : Bottom;
    }

    /// <summary>The way from the top to the bottom, or to the turning point.</summary>
    public RayArc Descend(double p)
    {
        (double angle, double time) = Cross(p);
        double lowest = Lowest(p);
        return RayArc.Descent(p, angle, time, 2 * (Top - lowest) / (Top + lowest), Flattening);
    }

    /// <summary>The angle and time of <see cref="Descend"/> alone.</summary>
    /// <remarks>
    /// Both integrands hold 1/√g, where g = r − pv is linear in r. With √g as the variable they are smooth, even at a
    /// turning point, and three Gauss nodes give about eight digits.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Angle, double Time) Cross(double p)
    {
        if (Bottom == 0)
        {
            double sine = Math.Min(1, p / TopSlowness);
            return (Math.Acos(sine), TopSlowness * Math.Sqrt(1 - (sine * sine)));
        }

        double upper = TopSpeed * (TopSlowness - p), lower = BottomSpeed * (BottomSlowness - p);
        upper = upper > 0 ? upper : 0;
        double share = lower < 0 ? upper / (upper - lower) : 1;
        double upperRoot = Math.Sqrt(upper), lowerRoot = lower > 0 ? Math.Sqrt(lower) : 0;
        if (upperRoot + lowerRoot == 0)
        {
            return (0, 0);
        }

        double scale = share / (upperRoot + lowerRoot);
        (double angle1, double time1) = Integrands(p, GaussNode, upperRoot, lowerRoot, scale);
        (double angle2, double time2) = Integrands(p, 0.5, upperRoot, lowerRoot, scale);
        (double angle3, double time3) = Integrands(p, 1 - GaussNode, upperRoot, lowerRoot, scale);
        double weight = (Top - Bottom) * scale / 9;
        return (weight * p * ((5 * (angle1 + angle3)) + (8 * angle2)), weight * ((5 * (time1 + time3)) + (8 * time2)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Angle, double Time) Integrands(double p, double node, double upperRoot, double lowerRoot, double scale)
    {
        double share = node * ((2 * upperRoot) + (node * (lowerRoot - upperRoot))) * scale;
        double radius = Top + (share * (Bottom - Top)), speed = TopSpeed + (share * (BottomSpeed - TopSpeed));
        double common = 1 / (radius * speed * Math.Sqrt(radius + (p * speed)));
        return (speed * speed * common, radius * radius * common);
    }
}
