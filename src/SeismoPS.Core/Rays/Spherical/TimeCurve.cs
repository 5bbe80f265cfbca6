using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Rays.Spherical;

/// <summary>Time against distance for one route and the source depth last set. Not for two threads at once.</summary>
internal sealed class TimeCurve
{
    /// <summary>A diffracted wave is followed for 60°, as in TauP.</summary>
    private const double LongestDiffraction = Math.PI / 3;

    /// <summary>Radians, 6 mm: rounding may not open a gap between the rays that leave upward and downward.</summary>
    private const double Slack = 1e-9;

    /// <summary>A ray that circles the Earth more often than this is trapped in a channel.</summary>
    private const int MostLaps = 8;

    private readonly RouteTable table;
    private readonly FanRay[] fan;
    private readonly double[] slowness, angles, times;
    private readonly List<(int First, int Last, double Near, double Far)> branches = [];
    private readonly List<(int Ray, RayArc Before, RayArc After, Flattening Flattening)> diffractions = [];
    private RayArc[] descents = [];
    private double depth = double.NaN, farthest;

    /// <summary>The flattest ray that leaves the source, which takes the place of a ray of the fan; −1 if all of the fan leaves it.</summary>
    private int flattest;
    private RayArc flattestArc;
    private int firstRay;

    public TimeCurve(RouteTable table)
    {
        (this.table, fan) = (table, table.Fan);
        int size = RayBatch.Padded(fan.Length);
        (slowness, angles, times) = (new double[size], new double[size], new double[size]);
    }

    public EarthShells Earth => table.Earth;

    public Route Route => table.Route;

    public int SourceShell { get; private set; }

    /// <summary>The part of the source's shell that lies above it.</summary>
    public Shell Overburden { get; private set; }

    /// <summary>The ray that lands nearest. In a core phase it parts the ab branch from bc.</summary>
    public int Caustic()
    {
        int nearest = firstRay;
        for (int ray = firstRay; ray < fan.Length; ray++)
        {
            nearest = angles[ray] < angles[nearest] ? ray : nearest;
        }

        return nearest;
    }

    public double Slowness(int ray) => slowness[ray];

    public double Angle(int ray) => angles[ray];

    /// <param name="sourceDepth">Km, not negative.</param>
    public void SetDepth(double sourceDepth)
    {
        if (sourceDepth == depth)
        {
            return;
        }

        (depth, farthest) = (sourceDepth, 0);
        branches.Clear();
        diffractions.Clear();
        SourceShell = Earth.ShellAt(depth);
        if (SourceShell < Route.SourceTop || SourceShell >= Route.SourceBottom || fan.Length == 0)
        {
            return;
        }

        Overburden = Earth[Route.SourceWave][SourceShell].Above(Earth.Radius - depth);
        double lid = Math.Min(Earth.LeastSlowness(Route.SourceWave, 0, SourceShell), Overburden.TopSlowness);
        bool inSlowZone = lid < Overburden.BottomSlowness;
        double limit = inSlowZone ? lid * RayFan.JustSteeper : Overburden.BottomSlowness;
        if (limit >= fan[^1].P)
        {
            int first = Fill(limit);
            FindBranches(first);
            FindDiffractions(first, inSlowZone);
        }
    }

    /// <summary>Adds every arrival at a distance in 0..π.</summary>
    public void Find(double distance, List<CurveArrival> arrivals)
    {
        for (int lap = 0; lap < MostLaps && (lap * Math.Tau) + distance <= farthest + Slack; lap++)
        {
            FindTravelled((lap * Math.Tau) + distance, 1, arrivals);
            if (distance is > 0 and < Math.PI && ((lap + 1) * Math.Tau) - distance is var longWay && longWay <= farthest)
            {
                FindTravelled(longWay, -1, arrivals);
            }
        }
    }

    /// <summary>Keeps the farthest of the arrivals that have a time.</summary>
    [MethodImpl(Hot)]
    public void Reach(double time, ref CurveArrival? best)
    {
        foreach ((int first, int last, _, _) in branches)
        {
            if ((time - times[first]) * (times[last] - time) >= 0 && Bracket(times, first, last, time) is var ray && times[ray + 1] != times[ray])
            {
                CurveArrival arrival = Between(ray, Cubic(ray).ShareAt(time - times[ray]), 1);
                best = arrival.Angle <= best?.Angle ? best : arrival;
            }
        }

        foreach ((int ray, _, _, _) in diffractions)
        {
            if ((time - times[ray]) / slowness[ray] is >= 0 and <= LongestDiffraction and var level && !(angles[ray] + level <= best?.Angle))
            {
                best = Diffracted(ray, level, 1);
            }
        }
    }

    /// <summary>The ray with any ray parameter, integrated afresh.</summary>
    public RayArc Shoot(double p) =>
        Route.FromSource(new Leg(Route.SourceWave, 0, SourceShell, Turns: false).Descend(Earth, p).Then(Overburden.Descend(p)), Route.Shoot(Earth, p));

    /// <summary>See <see cref="RayArc.Ellipticity"/>; <paramref name="along"/> is toward the station.</summary>
    public double Ellipticity(in CurveArrival arrival, double up, double along)
    {
        along *= arrival.Heading;
        if (!arrival.IsDiffracted)
        {
            return double.Lerp(Arc(arrival.Ray).Ellipticity(up, along), Arc(arrival.Ray + 1).Ellipticity(up, along), arrival.Share);
        }

        int index = 0;
        while (diffractions[index].Ray != arrival.Ray)
        {
            index++;
        }

        (int ray, RayArc before, RayArc after, Flattening flattening) = diffractions[index];
        return before.Then(RayArc.Level(arrival.P, arrival.Angle - angles[ray], flattening)).Then(after).Ellipticity(up, along);
    }

    /// <summary>The index after which a value falls, in a run that only grows or only shrinks.</summary>
    private static int Bracket(double[] values, int first, int last, double value)
    {
        bool grows = values[last] > values[first];
        while (last - first > 1)
        {
            int middle = (first + last) / 2;
            (first, last) = (values[middle] <= value) == grows ? (middle, last) : (first, middle);
        }

        return first;
    }

    private TimeCubic Cubic(int ray) => new(angles[ray + 1] - angles[ray], times[ray + 1] - times[ray], slowness[ray], slowness[ray + 1]);

    private CurveArrival Between(int ray, double share, int heading)
    {
        TimeCubic cubic = Cubic(ray);
        double p = Math.Clamp(cubic.Slope(share), slowness[ray + 1], slowness[ray]);
        return new(this, ray, share, double.Lerp(angles[ray], angles[ray + 1], share), heading, times[ray] + cubic.Time(share), p, cubic.Curvature(share));
    }

    private CurveArrival Diffracted(int ray, double level, int heading) =>
        new(this, ray, double.NaN, angles[ray] + level, heading, times[ray] + (slowness[ray] * level), slowness[ray], 0);

    private RayArc Arc(int ray) => ray == flattest ? flattestArc : Route.FromSource(descents[ray].Then(Overburden.Descend(fan[ray].P)), fan[ray].Arc);

    private bool EndsAtShadow(int ray) => ray != flattest && fan[ray].EndsAtShadow;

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
            Store(Load(top.P, i), slowness, i);
            Store(Load(top.Angles, i) + (angle * sign), angles, i);
            Store(Load(top.Times, i) + (time * sign), times, i);
        }

        flattest = ray >= 0 && fan[ray + 1].P < limit && !fan[ray].EndsAtShadow ? ray : -1;
        if (flattest < 0)
        {
            return ray + 1;
        }

        flattestArc = Shoot(limit);
        (slowness[ray], angles[ray], times[ray]) = (limit, flattestArc.Angle, flattestArc.Time);
        return ray;
    }

    /// <summary>Cuts the rays into runs along which distance only grows or only shrinks.</summary>
    [MethodImpl(Hot)]
    private void FindBranches(int first)
    {
        int last = fan.Length - 1;
        firstRay = first;
        (first, last) = Route.Arrivals switch
        {
            Arrivals.AboveCaustic => (first, Caustic()),
            Arrivals.BelowCaustic => (Caustic(), last),
            _ => (first, last),
        };
        while (first < last)
        {
            int end = first + 1;
            if (!EndsAtShadow(first))
            {
                bool grows = angles[end] > angles[first];
                while (end < last && !fan[end].EndsAtShadow && (angles[end + 1] > angles[end]) == grows)
                {
                    end++;
                }

                branches.Add(grows ? (first, end, angles[first], angles[end]) : (first, end, angles[end], angles[first]));
                farthest = Math.Max(farthest, branches[^1].Far);
            }

            first = end;
        }
    }

    private void FindDiffractions(int first, bool inSlowZone)
    {
        if (Route.Arrivals is not (Arrivals.Diffraction or Arrivals.RaysAndDiffractions))
        {
            return;
        }

        for (int ray = first; ray < fan.Length; ray++)
        {
            // From a source in a slow zone, the flattest ray upward runs on along the lid.
            if (Route.Legs.Length == 0 ? inSlowZone && ray == first : EndsAtShadow(ray))
            {
                (RayArc after, Flattening flattening) = table.AfterDiffraction(ray);
                diffractions.Add((ray, Arc(ray).Then(after.Undone), after, flattening));
                farthest = Math.Max(farthest, angles[ray] + LongestDiffraction);
            }
        }
    }

    [MethodImpl(Hot)]
    private void FindTravelled(double angle, int heading, List<CurveArrival> arrivals)
    {
        foreach ((int first, int last, double near, double far) in branches)
        {
            if (angle < near - Slack || angle > far + Slack)
            {
                continue;
            }

            int ray = Bracket(angles, first, last, angle);
            double width = angles[ray + 1] - angles[ray], share = width == 0 ? 1 : Math.Clamp((angle - angles[ray]) / width, 0, 1);
            arrivals.Add(Between(ray, share, heading) with { Angle = angle });
        }

        foreach ((int ray, _, _, _) in diffractions)
        {
            if (angle - angles[ray] is >= 0 and <= LongestDiffraction and var level)
            {
                arrivals.Add(Diffracted(ray, level, heading));
            }
        }
    }
}
