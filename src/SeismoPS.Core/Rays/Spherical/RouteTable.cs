using System.Collections.Concurrent;

namespace SeismoPS.Rays.Spherical;

/// <summary>The rays of one route, computed on first use and shared by all threads. No value depends on who asked first.</summary>
internal sealed class RouteTable
{
    private readonly Lazy<FanRay[]> fan;
    private readonly RayArc[]?[] descents;
    private readonly ConcurrentDictionary<int, (RayArc, Flattening)> diffractions = new();

    public RouteTable(EarthShells earth, Route route)
    {
        (Earth, Route) = (earth, route);
        fan = new(() => RayFan.Spread(earth, route));
        descents = new RayArc[route.SourceBottom][];
    }

    public EarthShells Earth { get; }

    public Route Route { get; }

    public FanRay[] Fan => fan.Value;

    /// <summary>For each ray of the fan that gets so far, the way from the surface to the top of a source's shell.</summary>
    public RayArc[] DescentsTo(int shell)
    {
        if (Volatile.Read(ref descents[shell]) is not { } arcs)
        {
            Leg leg = new(Route.SourceWave, 0, shell, Turns: false);
            double passing = Earth.LeastSlowness(leg.Wave, 0, shell);
            arcs = new RayArc[Fan.Length];
            for (int i = 0; i < arcs.Length; i++)
            {
                arcs[i] = Fan[i].P <= passing ? leg.Descend(Earth, Fan[i].P) : default;
            }

            Volatile.Write(ref descents[shell], arcs);
        }

        return arcs;
    }

    /// <summary>For a ray of the fan at the edge of a shadow: the way on from where it runs level, and the flattening there.</summary>
    public (RayArc Arc, Flattening Flattening) AfterDiffraction(int ray) => diffractions.GetOrAdd(ray, static (ray, table) => table.Rise(table.Fan[ray].P), this);

    private (RayArc, Flattening) Rise(double p)
    {
        int before = Route.LegsBeforeDiffraction;
        double radius = before > 0 ? Route.Legs[before - 1].Lowest(Earth, p) : Earth.Radius;

        // The published coefficients for Pdiff and Sdiff (Russell and others 2022) leave the run along the core uncorrected, and so do we.
        bool alongCore = Earth.Radius - radius >= Earth.Depth(Earth.Core - 1);
        return (Route.Shoot(Earth, p, before..), alongCore ? default : Flattening.At(radius / Earth.Radius));
    }
}
