using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>One way, down or up, between two boundaries of <see cref="EarthShells"/>.</summary>
/// <param name="Turns">Whether the ray turns, or is totally reflected, before it can pass the lower boundary.</param>
internal readonly record struct Leg(Wave Wave, int Top, int Bottom, bool Turns, bool Down = true)
{
    public Leg Upward => this with { Down = false };

    /// <summary>The boundary below the last shell that the ray enters.</summary>
    public int End(EarthShells earth, double p)
    {
        if (!Turns)
        {
            return Bottom;
        }

        Shell[] shells = earth[Wave];
        int end = Top;
        while (end < Bottom && shells[end].TopSlowness > p && (end == Top || shells[end - 1].BottomSlowness > p))
        {
            end++;
        }

        return end;
    }

    /// <summary>The least radius of the ray.</summary>
    public double Lowest(EarthShells earth, double p) => End(earth, p) is var end && end > Top ? earth[Wave][end - 1].Lowest(p) : earth[Wave][Top].Top;

    public RayArc Descend(EarthShells earth, double p)
    {
        RayArc arc = RayArc.Empty;
        foreach (ref readonly Shell shell in earth[Wave].AsSpan(Top..End(earth, p)))
        {
            arc = arc.Then(shell.Descend(p));
        }

        return arc;
    }
}

/// <summary>Which of a route's arrivals a phase name asks for.</summary>
internal enum Arrivals
{
    Rays,

    /// <summary>The rays, and the waves that run on into each shadow.</summary>
    RaysAndDiffractions,

    /// <summary>Only the wave that runs on from the deepest ray.</summary>
    Diffraction,

    /// <summary>The ab branch of a core phase.</summary>
    AboveCaustic,

    /// <summary>The bc branch.</summary>
    BelowCaustic,
}

/// <summary>
/// The legs of a phase as if its source were at the surface. A deeper source adds the way up to the surface if the ray
/// leaves upward, and takes that way off the first leg if it leaves downward.
/// </summary>
/// <param name="SourceTop">With <paramref name="SourceBottom"/>, the boundaries between which the source must lie.</param>
internal sealed record Route(Wave SourceWave, bool LeavesUpward, int SourceTop, int SourceBottom, Leg[] Legs, Arrivals Arrivals)
{
    /// <summary>The wave at the station.</summary>
    public Wave LastWave => Legs.Length > 0 ? Legs[^1].Wave : SourceWave;

    /// <summary>How many legs come before the place where a diffracted wave runs level.</summary>
    public int LegsBeforeDiffraction => Array.FindIndex(Legs, leg => leg.Turns) + 1;

    /// <summary>The ray parameters that every leg allows; none if the least is above the greatest.</summary>
    public (double Least, double Greatest) Range(EarthShells earth)
    {
        double least = 0, greatest = earth[SourceWave][0].TopSlowness;
        foreach (Leg leg in Legs)
        {
            double passing = earth.LeastSlowness(leg.Wave, leg.Top, leg.Bottom);
            least = leg.Turns ? Math.Max(least, passing) : least;
            greatest = Math.Min(greatest, leg.Turns ? earth[leg.Wave][leg.Top].TopSlowness : passing);
        }

        return (least, greatest);
    }

    public RayArc Shoot(EarthShells earth, double p) => Shoot(earth, p, ..);

    public RayArc Shoot(EarthShells earth, double p, Range part)
    {
        RayArc whole = RayArc.Empty, descent = default;
        Leg? previous = null;
        foreach (Leg leg in Legs.AsSpan(part))
        {
            descent = leg.Upward == previous ? descent : leg.Descend(earth, p);
            whole = whole.Then(leg.Down ? descent : descent.Reversed);
            previous = leg.Upward;
        }

        return whole;
    }

    /// <summary>The ray from a buried source, given the way from the surface down to it and the ray from the surface.</summary>
    public RayArc FromSource(in RayArc toSource, in RayArc fromSurface) => (LeavesUpward ? toSource.Reversed : toSource.Undone).Then(fromSurface);
}
