using MathNet.Numerics.RootFinding;
using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>Turns an arrival read from a curve into the ray itself, with all that <c>Get-TravelTime</c> reports.</summary>
internal static class ExactRay
{
    /// <summary>See <see cref="StationRay.DepthCurvature"/>.</summary>
    private const double FlattestTakeoff = 1e-5;

    /// <summary>The same arrival, solved for instead of interpolated.</summary>
    public static CurveArrival Solve(CurveArrival arrival)
    {
        if (arrival.IsDiffracted)
        {
            return arrival;
        }

        SourceFan fan = arrival.Fan;
        double flat = fan.Slowness[arrival.Ray], steep = fan.Slowness[arrival.Ray + 1];

        // Distance may vary as the square root of the ray parameter's fall from the flatter ray, so that root is the unknown.
        double Slowness(double root) => Math.Max(steep, flat - ((flat - steep) * root * root));
        double Miss(double root) => fan.Shoot(Slowness(root)).Angle - arrival.Angle;
        double root = arrival.Share is > 0 and < 1 && Brent.TryFindRoot(Miss, 0, 1, 1e-10, 60, out double found) ? found : arrival.Share;
        double p = Slowness(root);
        RayArc arc = fan.Shoot(p);

        // A central difference within the step, which holds no kink; one-sided at its ends.
        double step = Math.Max(1e-3 * (flat - p), 1e-13 * flat), above = Math.Min(flat, p + step), below = Math.Max(steep, p - step);
        double spread = fan.Shoot(above).Angle - fan.Shoot(below).Angle;
        return arrival with { Time = arc.Time + (p * (arrival.Angle - arc.Angle)), P = p, Curvature = spread == 0 ? 0 : (above - below) / spread };
    }

    /// <param name="heading">1 if the request's distance grows toward the station the short way round, otherwise −1.</param>
    public static TravelTimeResult Describe(RayRequest request, SphericalPhase phase, CurveArrival arrival, StationHeight station, int heading)
    {
        const double Radius = GeoPoint.MeanRadius;
        SourceFan fan = arrival.Fan;
        StationRay ray = StationRay.Of(arrival, station, request.Depth);
        (double mixed, double depthDepth) = StationRay.DepthCurvature(arrival, FlattestTakeoff);
        double incidence = Math.Asin(Math.Min(1, ray.Slope / fan.Earth.Radius / station.Slowness));
        double lowest = fan.Route.Legs.Select(leg => leg.Lowest(fan.Earth, arrival.P)).Append(fan.Overburden.Bottom).Min();
        double bottom = fan.Earth.Radius - lowest;
        return new(request, BranchNames.Of(phase, arrival, bottom))
        {
            TravelTime = ray.Time,
            RayParameter = heading * arrival.Heading * ray.Slope / Radius,
            DepthDerivative = ray.DepthSlope,
            SecondDerivativeXX = arrival.Curvature / (Radius * Radius),
            SecondDerivativeXZ = heading * arrival.Heading * mixed / Radius,
            SecondDerivativeZZ = depthDepth,
            TakeoffAngle = double.RadiansToDegrees(Math.Atan2(ray.Slope / fan.Overburden.Bottom, -ray.DepthSlope)),
            IncidenceAngle = double.RadiansToDegrees(incidence),
            Spreading = arrival.IsDiffracted ? null : Spreading(arrival),
            EllipticityCorrection = request is { Latitude: { } latitude, Azimuth: { } azimuth } ? Ellipticity(arrival, latitude, azimuth, heading) : null,
            BottomDepth = bottom,
            Path = request.IncludePath ? new(RayPath.Follow(arrival, request, ray.Time), "point") : null,
        };
    }

    private static double Ellipticity(in CurveArrival arrival, double latitude, double azimuth, int heading)
    {
        Vector3 up = GeoPoint.FromDegrees(latitude, 0).Geocentric;
        return arrival.Curve.Ellipticity(arrival, up.Z, heading * up.X * double.CosPi(azimuth / 180));
    }

    /// <summary>The square root of the wave front's area at the station over the solid angle of its rays at the source.</summary>
    private static double Spreading(in CurveArrival arrival)
    {
        SourceFan fan = arrival.Fan;
        if (arrival.Curvature == 0)
        {
            return 0;
        }

        double widening = Math.Abs(1 / arrival.Curvature), sine = arrival.P / fan.Earth[fan.Route.LastWave][0].TopSlowness;
        double across = arrival.P > 0 ? Math.Abs(Math.Sin(arrival.Angle)) / arrival.P : widening;
        double atSource = fan.Overburden.BottomSlowness * Math.Abs(StationRay.VerticalSlowness(arrival)) * fan.Overburden.Bottom;
        return fan.Earth.Radius * Math.Sqrt(across * widening * atSource * Math.Sqrt(Math.Max(0, 1 - (sine * sine))));
    }
}
