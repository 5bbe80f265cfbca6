using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>
/// The plane that touches the ellipsoid at a centre, onto which places drop straight down: x east and y north, km.
/// It shortens lengths by 0.01% at 100 km, which cancels from a table, as that holds time over distance.
/// </summary>
internal sealed class MapPlane(GeoPoint centre)
{
    private readonly Vector3 origin = centre.Position;

    public GeoPoint Centre => centre;

    public Vector3 AxisX { get; } = centre.East;

    public Vector3 AxisY { get; } = centre.North;

    public (double X, double Y) Project(GeoPoint place)
    {
        Vector3 offset = place.Position - origin;
        (double x, double y) = (offset.Dot(AxisX), offset.Dot(AxisY));
        if (place.Up.Dot(centre.Up) > 0)
        {
            return (x, y);
        }

        // The far side of the Earth would land on the near one: put it on the horizon.
        (double sine, double cosine) = Math.SinCos(Math.Atan2(y, x));
        return (GeoPoint.MeanRadius * cosine, GeoPoint.MeanRadius * sine);
    }

    public GeoPoint Place(double x, double y)
    {
        // Stretched along its axis the ellipsoid is a sphere, which a line meets where a quadratic vanishes.
        static Vector3 Stretch(Vector3 v) => v with { Z = v.Z / Math.Sqrt(1 - GeoPoint.EccentricitySquared) };
        Vector3 above = origin + (AxisX * x) + (AxisY * y), point = Stretch(above), up = Stretch(centre.Up);
        double half = point.Dot(up), excess = point.Dot(point) - (GeoPoint.EquatorialRadius * GeoPoint.EquatorialRadius);
        double drop = excess / (half + Math.Sqrt((half * half) - (up.Dot(up) * excess)));
        return GeoPoint.FromGeocentric(above - (centre.Up * drop));
    }
}
