using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>Points along a ray, close enough to be drawn with straight lines.</summary>
internal static class RayPath
{
    /// <summary>Radians between points, about half a degree.</summary>
    private const double Spacing = 0.01;

    /// <summary>Distances are those travelled, so they pass half the Earth's girth on a ray that goes the long way round.</summary>
    /// <param name="time">At the station.</param>
    public static List<RayPoint> Follow(CurveArrival arrival, RayRequest request, double time)
    {
        (SourceFan fan, double p) = (arrival.Fan, arrival.P);
        (Route route, EarthShells earth) = (fan.Route, fan.Earth);
        List<Step> toSource = [.. earth[route.SourceWave][..fan.SourceShell].Append(fan.Overburden).SelectMany(shell => Steps(shell, p))];
        List<Step> steps = route.LeavesUpward ? Reverse(toSource) : [];
        for (int i = 0; i < route.Legs.Length; i++)
        {
            Leg leg = route.Legs[i];
            IEnumerable<Shell> shells = earth[leg.Wave][leg.Top..leg.End(earth, p)];
            if (!route.LeavesUpward && route.Legs.Take(i + 1).All(earlier => earlier.Down))
            {
                shells = shells.Where(shell => shell.Bottom < fan.Overburden.Bottom).Select(shell => Below(shell, fan.Overburden));
            }

            List<Step> descent = [.. shells.SelectMany(shell => Steps(shell, p))];
            steps.AddRange(leg.Down ? descent : Reverse(descent));
        }

        if (arrival.IsDiffracted)
        {
            InsertLevelRun(steps, arrival);
        }

        List<RayPoint> points = [new(0, request.Depth, 0)];
        foreach (Step step in steps)
        {
            points.Add(new(points[^1].Distance + (step.Angle * GeoPoint.MeanRadius), earth.Radius - step.To, points[^1].Time + step.Time));
        }

        // The last point is the station, to which the elevation correction carries the ray.
        if (points.Count > 1)
        {
            points.RemoveAt(points.Count - 1);
        }

        points.Add(new(arrival.Angle * GeoPoint.MeanRadius, 0 - (request.Elevation / 1000), time));
        return points;
    }

    private static Shell Below(Shell shell, Shell overburden) =>
        shell.Top > overburden.Bottom ? shell with { Top = overburden.Bottom, TopSpeed = overburden.BottomSpeed } : shell;

    private static List<Step> Reverse(List<Step> steps) => [.. Enumerable.Reverse(steps).Select(step => step with { From = step.To, To = step.From })];

    private static IEnumerable<Step> Steps(Shell shell, double p)
    {
        (double angle, double time) = shell.Cross(p);
        double lowest = shell.Lowest(p);
        int count = time == 0 ? 0 : lowest == 0 ? 1 : (int)Math.Min(1000, 1 + (angle / Spacing));
        (double Radius, double Angle, double Time) last = (shell.Top, 0, 0);
        for (int i = 1; i <= count; i++)
        {
            // Near a turning point, height grows as the square of distance.
            double radius = lowest + ((shell.Top - lowest) * Math.Pow(1 - ((double)i / count), 2));
            (double angleHere, double timeHere) = i < count ? shell.Above(radius).Cross(p) : (angle, time);
            yield return new(last.Radius, radius, angleHere - last.Angle, timeHere - last.Time);
            last = (radius, angleHere, timeHere);
        }
    }

    /// <summary>A diffracted wave runs along the bottom of its ray or, if it only rises, along the depth where its ray is flattest.</summary>
    private static void InsertLevelRun(List<Step> steps, CurveArrival arrival)
    {
        SourceFan fan = arrival.Fan;
        double radius = fan.Route.Legs.Length > 0
            ? steps.Select(step => step.To).Append(fan.Overburden.Bottom).Min()
            : fan.Earth[fan.Route.SourceWave][..fan.SourceShell].Append(fan.Overburden)
                .SelectMany(shell => new[] { (shell.TopSlowness, shell.Top), (shell.BottomSlowness, shell.Bottom) }).Min().Item2;
        double level = arrival.Angle - fan.Angles[arrival.Ray];
        int count = 1 + (int)(level / Spacing);
        steps.InsertRange(steps.FindIndex(step => step.To == radius) + 1, Enumerable.Repeat(new Step(radius, radius, level / count, arrival.P * level / count), count));
    }

    private readonly record struct Step(double From, double To, double Angle, double Time);
}
