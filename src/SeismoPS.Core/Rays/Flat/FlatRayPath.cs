namespace SeismoPS.Rays.Flat;

/// <summary>Points along a ray, close enough to draw it.</summary>
internal static class FlatRayPath
{
    private const int StepsInALeg = 24;

    public static List<RayPoint> Trace(SpeedProfile profile, FlatRay ray, double source, double receiver, double distance)
    {
        // Both ends are followed to the apex; what is left between them is run along it.
        double apex = ray.Branch == RayBranch.Direct ? receiver : ray.Apex;
        List<RayPoint> path = Leg(profile, ray.Angle, source, apex), back = Leg(profile, ray.Angle, receiver, apex);
        back.Reverse();
        if (ray.Branch is RayBranch.Direct or RayBranch.Turning && path.Count > 1)
        {
            path.RemoveAt(path.Count - 1);
        }

        path.AddRange(back.Select(point => new RayPoint(distance - point.Distance, point.Depth, ray.Time - point.Time)));
        return path;
    }

    private static List<RayPoint> Leg(SpeedProfile profile, RayAngle angle, double from, double to)
    {
        double upper = Math.Min(from, to), lower = Math.Max(from, to);

        // Steps shorten toward the apex, where the ray bends most for a change of depth.
        IEnumerable<double> steps = Enumerable.Range(1, profile.IsLayered ? 0 : StepsInALeg - 1)
            .Select(step => double.Lerp(to, from, Math.Pow((double)step / StepsInALeg, 2)));
        IEnumerable<double> depths = profile.Top.Where(depth => depth > upper && depth < lower).Concat(steps).Append(from).Append(to).Distinct();
        return [.. depths.OrderBy(depth => Math.Abs(depth - from)).Select(depth =>
        {
            (double top, double bottom) = (Math.Min(from, depth), Math.Max(from, depth));
            double reach = profile.Cross(angle, profile.LayerAt(top), top, bottom).Distance;
            return new RayPoint(reach, depth, (angle.Parameter * reach) + profile.Delay(angle, profile.LayerAt(top), top, bottom));
        })];
    }
}
