using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Rays.Spherical;

/// <summary>The rays of one route that leave a source at the depth last set, from the flattest to the steepest. Not for two threads at once.</summary>
internal sealed class SourceFan
{
    private readonly RouteTable table;
    private readonly FanRay[] fan;
    private RayArc[] descents = [];

    /// <summary>The flattest ray that leaves the source, which takes the place of a ray of the fan; −1 if all of the fan leaves it.</summary>
    private int flattest;
    private RayArc flattestArc;

    public SourceFan(RouteTable table)
    {
        (this.table, fan) = (table, table.Fan);
        int size = RayBatch.Padded(fan.Length);
        (Slowness, Angles, Times) = (new double[size], new double[size], new double[size]);
    }

    public EarthShells Earth => table.Earth;

    public Route Route => table.Route;

    /// <summary>The columns hold rays from this index up to <see cref="Count"/>.</summary>
    public int First { get; private set; }

    public int Count => fan.Length;

    public double[] Slowness { get; }

    public double[] Angles { get; }

    public double[] Times { get; }

    public int SourceShell { get; private set; }

    /// <summary>The part of the source's shell that lies above it.</summary>
    public Shell Overburden { get; private set; }

    /// <summary>Whether faster rock above the source traps its flattest rays.</summary>
    public bool InSlowZone { get; private set; }

    /// <summary>The index after which a value falls, in a run that only grows or only shrinks.</summary>
    public static int Bracket(double[] values, int first, int last, double value)
    {
        bool grows = values[last] > values[first];
        while (last - first > 1)
        {
            int middle = (first + last) / 2;
            (first, last) = (values[middle] <= value) == grows ? (middle, last) : (first, middle);
        }

        return first;
    }

    /// <returns>Whether any ray of the route leaves a source there.</returns>
    public bool MoveTo(double depth)
    {
        SourceShell = Earth.ShellAt(depth);
        if (SourceShell < Route.SourceTop || SourceShell >= Route.SourceBottom || fan.Length == 0)
        {
            return false;
        }

        Overburden = Earth[Route.SourceWave][SourceShell].Above(Earth.Radius - depth);
        double lid = Math.Min(Earth.LeastSlowness(Route.SourceWave, 0, SourceShell), Overburden.TopSlowness);
        InSlowZone = lid < Overburden.BottomSlowness;
        double limit = InSlowZone ? lid * RayFan.JustSteeper : Overburden.BottomSlowness;
        First = limit >= fan[^1].P ? Fill(limit) : Count;
        return First < Count;
    }

    /// <summary>The ray that lands nearest. In a core phase it parts the ab branch from bc.</summary>
    public int Caustic()
    {
        int nearest = First;
        for (int ray = First; ray < Count; ray++)
        {
            nearest = Angles[ray] < Angles[nearest] ? ray : nearest;
        }

        return nearest;
    }

    /// <summary>The ray with any ray parameter, integrated afresh.</summary>
    public RayArc Shoot(double p) =>
        Route.FromSource(new Leg(Route.SourceWave, 0, SourceShell, Turns: false).Descend(Earth, p).Then(Overburden.Descend(p)), Route.Shoot(Earth, p));

    public RayArc Arc(int ray) => ray == flattest ? flattestArc : Route.FromSource(descents[ray].Then(Overburden.Descend(fan[ray].P)), fan[ray].Arc);

    public bool EndsAtShadow(int ray) => ray != flattest && fan[ray].EndsAtShadow;

    /// <summary>Moves the rays up to a ray parameter to the source's depth, and returns the first of them.</summary>
    [MethodImpl(Hot)]
    private int Fill(double limit)
    {
        ShellFan top = table.From(SourceShell);
        descents = top.Descents;
        int ray = limit >= top.P[0] ? -1 : Bracket(top.P, 0, fan.Length - 1, limit);
        Shell overburden = Overburden;
        double sign = Route.LeavesUpward ? 1 : -1;
        for (int i = (ray + 1) / Lanes.Count * Lanes.Count; i < fan.Length; i += Lanes.Count)
        {
            (Lanes angle, Lanes time) = overburden.Cross(Load(top.P, i));
            Store(Load(top.P, i), Slowness, i);
            Store(Load(top.Angles, i) + (angle * sign), Angles, i);
            Store(Load(top.Times, i) + (time * sign), Times, i);
        }

        flattest = ray >= 0 && fan[ray + 1].P < limit && !fan[ray].EndsAtShadow ? ray : -1;
        if (flattest < 0)
        {
            return ray + 1;
        }

        flattestArc = Shoot(limit);
        (Slowness[ray], Angles[ray], Times[ray]) = (limit, flattestArc.Angle, flattestArc.Time);
        return ray;
    }
}
