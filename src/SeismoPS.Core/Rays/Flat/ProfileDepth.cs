using System.Runtime.CompilerServices;

namespace SeismoPS.Rays.Flat;

/// <summary>One end of many rays: what depends on its depth alone, worked out once.</summary>
internal sealed class ProfileDepth(SpeedProfile profile)
{
    /// <summary>Two ends at one depth are parted by this much, km, so that the ray between them has a layer.</summary>
    public const double Sliver = 1e-9;

    private FanLegs? mirrorLegs;
    private double mirroredAt = double.NaN;
    private double fastestAbove = double.NaN;

    public double Depth { get; private set; } = double.NaN;

    public FanLegs Legs { get; } = new(profile.Fan.Floors.Length);

    /// <summary>Whether something above is faster than the rock here, so that a ray may gain by going up first.</summary>
    public bool IsUnderLid => FastestAbove > profile.Speed(profile.LayerAt(Depth), Depth);

    private double FastestAbove => double.IsNaN(fastestAbove) ? fastestAbove = profile.FastestAbove(Depth) : fastestAbove;

    [MethodImpl(Simd.Inline)]
    public ProfileDepth MoveTo(double depth)
    {
        if (depth != Depth)
        {
            (Depth, fastestAbove) = (depth, double.NaN);
            profile.Fan.Fill(depth, Legs);
        }

        return this;
    }

    /// <summary>The earliest ray of the phase from here to another depth.</summary>
    /// <param name="all">Receives every ray, in no order.</param>
    [MethodImpl(Simd.Hot)]
    public FlatRay FirstRay(ProfileDepth other, FlatPhase phase, double distance, List<FlatRay>? all = null)
    {
        (ProfileDepth high, ProfileDepth low) = Depth < other.Depth ? (this, other) : (other, this);
        double upper = high.Depth, lower = low.Depth > upper ? low.Depth : upper + Sliver;
        if (!profile.IsSolid(upper, lower))
        {
            return FlatRay.None;
        }

        (double Speed, double Depth) fastest = profile.Fastest(upper, lower);
        RaySearch search = new(profile, phase, upper, lower, distance, all);
        search.AddDirect(fastest);
        search.AddDeeper(Legs, other.Legs, fastest.Speed);
        if (high.FastestAbove <= fastest.Speed * (1 + 1e-12))
        {
            return search.First;
        }

        RaySearch upward = new(profile.Mirror, phase, -lower, -upper, distance, all, sign: -1) { First = search.First };
        upward.AddDeeper(MirrorLegs(), other.MirrorLegs(), fastest.Speed);
        return upward.First;
    }

    private FanLegs MirrorLegs()
    {
        mirrorLegs ??= new(profile.Mirror.Fan.Floors.Length);
        if (mirroredAt != Depth)
        {
            profile.Mirror.Fan.Fill(-Depth, mirrorLegs);
            mirroredAt = Depth;
        }

        return mirrorLegs;
    }
}
