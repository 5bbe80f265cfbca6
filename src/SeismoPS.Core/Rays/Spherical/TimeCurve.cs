using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Rays.Spherical;

/// <summary>Time against distance for one route and the source depth last set, interpolated along its branches. Not for two threads at once.</summary>
internal sealed class TimeCurve
{
    /// <summary>A diffracted wave is followed for 60°, as in TauP.</summary>
    private const double LongestDiffraction = Math.PI / 3;

    /// <summary>Radians, 6 mm: rounding may not open a gap between the rays that leave upward and downward.</summary>
    private const double Slack = 1e-9;

    /// <summary>A ray that circles the Earth more often than this is trapped in a channel.</summary>
    private const int MostLaps = 8;

    private readonly RouteTable table;
    private readonly double[] slowness, angles, times;
    private readonly List<(int First, int Last, double Near, double Far)> branches = [];
    private readonly List<(int Ray, RayArc Before, RayArc After, Flattening Flattening)> diffractions = [];
    private double depth = double.NaN, farthest;

    public TimeCurve(RouteTable table)
    {
        (this.table, Fan) = (table, new(table));
        (slowness, angles, times) = (Fan.Slowness, Fan.Angles, Fan.Times);
    }

    public SourceFan Fan { get; }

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
        if (Fan.MoveTo(depth))
        {
            FindBranches();
            FindDiffractions();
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
            if ((time - times[first]) * (times[last] - time) >= 0 && SourceFan.Bracket(times, first, last, time) is var ray && times[ray + 1] != times[ray])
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

    /// <summary>See <see cref="RayArc.Ellipticity"/>; <paramref name="along"/> is toward the station.</summary>
    public double Ellipticity(in CurveArrival arrival, double up, double along)
    {
        along *= arrival.Heading;
        if (!arrival.IsDiffracted)
        {
            return double.Lerp(Fan.Arc(arrival.Ray).Ellipticity(up, along), Fan.Arc(arrival.Ray + 1).Ellipticity(up, along), arrival.Share);
        }

        int index = 0;
        while (diffractions[index].Ray != arrival.Ray)
        {
            index++;
        }

        (int ray, RayArc before, RayArc after, Flattening flattening) = diffractions[index];
        return before.Then(RayArc.Level(arrival.P, arrival.Angle - angles[ray], flattening)).Then(after).Ellipticity(up, along);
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

    /// <summary>Cuts the rays into runs along which distance only grows or only shrinks.</summary>
    [MethodImpl(Hot)]
    private void FindBranches()
    {
        (int first, int last) = Fan.Route.Arrivals switch
        {
            Arrivals.AboveCaustic => (Fan.First, Fan.Caustic()),
            Arrivals.BelowCaustic => (Fan.Caustic(), Fan.Count - 1),
            _ => (Fan.First, Fan.Count - 1),
        };
        while (first < last)
        {
            int end = first + 1;
            if (!Fan.EndsAtShadow(first))
            {
                bool grows = angles[end] > angles[first];
                while (end < last && !Fan.EndsAtShadow(end) && (angles[end + 1] > angles[end]) == grows)
                {
                    end++;
                }

                branches.Add(grows ? (first, end, angles[first], angles[end]) : (first, end, angles[end], angles[first]));
                farthest = Math.Max(farthest, branches[^1].Far);
            }

            first = end;
        }
    }

    private void FindDiffractions()
    {
        if (Fan.Route.Arrivals is not (Arrivals.Diffraction or Arrivals.RaysAndDiffractions))
        {
            return;
        }

        for (int ray = Fan.First; ray < Fan.Count; ray++)
        {
            // From a source in a slow zone, the flattest ray upward runs on along the lid.
            if (Fan.Route.Legs.Length == 0 ? Fan.InSlowZone && ray == Fan.First : Fan.EndsAtShadow(ray))
            {
                (RayArc after, Flattening flattening) = table.AfterDiffraction(ray);
                diffractions.Add((ray, Fan.Arc(ray).Then(after.Undone), after, flattening));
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

            int ray = SourceFan.Bracket(angles, first, last, angle);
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
