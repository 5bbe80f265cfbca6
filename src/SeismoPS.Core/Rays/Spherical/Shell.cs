using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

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
    public (double Angle, double Time) Cross(double p)
    {
        if (Bottom == 0)
        {
            double sine = Math.Min(1, p / TopSlowness);
            return (Math.Acos(sine), TopSlowness * Math.Sqrt(1 - (sine * sine)));
        }

        (Lanes angle, Lanes time) = Cross(All(p));
        return (angle[0], time[0]);
    }

    /// <summary>The same for several rays, in any shell but the central one.</summary>
    /// <remarks>
    /// Both integrands hold 1/√g, where g = r − pv is linear in r. With √g as the variable they are smooth, even at a
    /// turning point, and three Gauss nodes give about eight digits.
    /// </remarks>
    [MethodImpl(Inline)]
    public (Lanes Angle, Lanes Time) Cross(Lanes p)
    {
        Lanes upper = Max((All(TopSlowness) - p) * TopSpeed, Lanes.Zero), lower = (All(BottomSlowness) - p) * BottomSpeed;
        Lanes share = Choose(Less(lower, Lanes.Zero), upper / (upper - lower), Lanes.One);
        Lanes upperRoot = Sqrt(upper), lowerRoot = Sqrt(Max(lower, Lanes.Zero)), roots = upperRoot + lowerRoot;
        Lanes scale = (share / roots) & Less(Lanes.Zero, roots);
        (Lanes angle1, Lanes time1) = Integrands(p, GaussNode, upperRoot, lowerRoot, scale);
        (Lanes angle2, Lanes time2) = Integrands(p, 0.5, upperRoot, lowerRoot, scale);
        (Lanes angle3, Lanes time3) = Integrands(p, 1 - GaussNode, upperRoot, lowerRoot, scale);
        Lanes weight = scale * ((Top - Bottom) / 9);
        return (weight * p * (((angle1 + angle3) * 5) + (angle2 * 8)), weight * (((time1 + time3) * 5) + (time2 * 8)));
    }

    [MethodImpl(Inline)]
    private (Lanes Angle, Lanes Time) Integrands(Lanes p, double node, Lanes upperRoot, Lanes lowerRoot, Lanes scale)
    {
        Lanes share = ((upperRoot * (2 - node)) + (lowerRoot * node)) * scale * node;
        Lanes radius = All(Top) + (share * (Bottom - Top)), speed = All(TopSpeed) + (share * (BottomSpeed - TopSpeed));
        Lanes common = Lanes.One / (radius * speed * Sqrt(radius + (p * speed)));
        return (speed * speed * common, radius * radius * common);
    }
}
