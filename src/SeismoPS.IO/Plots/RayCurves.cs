using SeismoPS.Rays;

namespace SeismoPS.IO.Plots;

/// <summary>Names rays for a key, and joins them into travel-time curves.</summary>
internal static class RayCurves
{
    /// <summary>By branch while the colours suffice, and by phase after that.</summary>
    public static Func<TravelTimeResult, string> Naming(IReadOnlyList<TravelTimeResult> rays)
    {
        bool onePhase = rays.All(ray => ray.Phase == rays[0].Phase);
        string Branch(TravelTimeResult ray) =>
            onePhase || ray.Branch.AsSpan().ContainsAny("PS") ? ray.Branch : $"{ray.Phase} {ray.Branch.ToLowerInvariant()}";
        return onePhase || rays.Select(Branch).Distinct().Count() <= 7 ? Branch : ray => ray.Phase;
    }

    /// <summary>
    /// Curves through rays of one source. A curve may fold back or end in a shadow, so a ray continues one only from the distance just
    /// before its own, and only if the slope between them lies between their ray parameters.
    /// </summary>
    /// <param name="distances">All that were asked for, ascending.</param>
    public static List<List<TravelTimeResult>> Join(IEnumerable<TravelTimeResult> rays, double[] distances)
    {
        ILookup<double, TravelTimeResult> byDistance = rays.ToLookup(ray => ray.Distance);
        List<List<TravelTimeResult>> curves = [], open = [];
        foreach (double distance in distances)
        {
            List<TravelTimeResult> loose = [.. byDistance[distance]];
            List<List<TravelTimeResult>> continued = [];
            var links = open.SelectMany(curve => loose.Select(ray => (Curve: curve, Ray: ray))).Where(link => CanJoin(link.Curve[^1], link.Ray));
            foreach (var (curve, ray) in links.OrderBy(link => Math.Abs(link.Curve[^1].RayParameter - link.Ray.RayParameter)).ToArray())
            {
                if (!continued.Contains(curve) && loose.Remove(ray))
                {
                    curve.Add(ray);
                    continued.Add(curve);
                }
            }

            List<TravelTimeResult>[] begun = [.. loose.Select(ray => new List<TravelTimeResult> { ray })];
            curves.AddRange(begun);
            open = [.. continued, .. begun];
        }

        return curves;
    }

    private static bool CanJoin(TravelTimeResult near, TravelTimeResult far)
    {
        double slope = Math.Abs(far.TravelTime - near.TravelTime) / (far.Distance - near.Distance), a = Math.Abs(near.RayParameter), b = Math.Abs(far.RayParameter);
        return slope >= 0.99 * Math.Min(a, b) && slope <= 1.01 * Math.Max(a, b);
    }
}
