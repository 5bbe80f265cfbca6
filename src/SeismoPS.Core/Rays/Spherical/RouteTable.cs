using System.Collections.Concurrent;

namespace SeismoPS.Rays.Spherical;

/// <summary>A fan's rays from a source at the top of a shell, in padded columns. Rays too flat to get there mean nothing.</summary>
/// <param name="Descents">The way from the surface to that source.</param>
internal sealed record ShellFan(RayArc[] Descents, double[] P, double[] Angles, double[] Times);

/// <summary>The rays of one route, computed on first use and shared by all threads. No value depends on who asked first.</summary>
internal sealed class RouteTable
{
    private readonly Lazy<FanRay[]> fan;
    private readonly ShellFan?[] moved;
    private readonly ConcurrentDictionary<int, (RayArc, Flattening)> diffractions = new();

    public RouteTable(EarthShells earth, Route route)
    {
        (Earth, Route) = (earth, route);
        fan = new(() => RayFan.Spread(earth, route));
        moved = new ShellFan[route.SourceBottom];
    }

    public EarthShells Earth { get; }

    public Route Route { get; }

    public FanRay[] Fan => fan.Value;

    public ShellFan From(int shell) => Volatile.Read(ref moved[shell]) ?? Interlocked.CompareExchange(ref moved[shell], MoveTo(shell), null) ?? moved[shell]!;

    /// <summary>For a ray of the fan at the edge of a shadow: the way on from where it runs level, and the flattening there.</summary>
    public (RayArc Arc, Flattening Flattening) AfterDiffraction(int ray) => diffractions.GetOrAdd(ray, static (ray, table) => table.Rise(table.Fan[ray].P), this);

    private ShellFan MoveTo(int shell)
    {
        Leg leg = new(Route.SourceWave, 0, shell, Turns: false);
        double passing = Earth.LeastSlowness(leg.Wave, 0, shell);
        int size = RayBatch.Padded(Fan.Length);
        ShellFan columns = new(new RayArc[size], new double[size], new double[size], new double[size]);
        for (int i = 0; i < Fan.Length; i++)
        {
            columns.Descents[i] = Fan[i].P <= passing ? leg.Descend(Earth, Fan[i].P) : default;
            RayArc whole = Route.FromSource(columns.Descents[i], Fan[i].Arc);
            (columns.P[i], columns.Angles[i], columns.Times[i]) = (Fan[i].P, whole.Angle, whole.Time);
        }

        return columns;
    }

    private (RayArc, Flattening) Rise(double p)
    {
        int before = Route.LegsBeforeDiffraction;
        double radius = before > 0 ? Route.Legs[before - 1].Lowest(Earth, p) : Earth.Radius;

        // The published coefficients for Pdiff and Sdiff (Russell and others 2022) leave the run along the core uncorrected, and so do we.
        bool alongCore = Earth.Radius - radius >= Earth.Depth(Earth.Core - 1);
        return (Route.Shoot(Earth, p, before..), alongCore ? default : Flattening.At(radius / Earth.Radius));
    }
}
