using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>How the two horizontal coordinates of a 3-D model lie on the Earth.</summary>
internal abstract record GridFrame
{
    public abstract (double X, double Y) Coordinates(GeoPoint place);

    /// <summary>The longitude may be outside −180..180.</summary>
    public abstract (double Latitude, double Longitude) Degrees(double x, double y);
}

/// <summary>X is longitude, counted on through the date line, and y is latitude.</summary>
internal sealed record GeographicFrame(double MiddleLongitude) : GridFrame
{
    public override (double X, double Y) Coordinates(GeoPoint place) =>
        (MiddleLongitude + GeoPoint.WrapLongitude(place.Longitude - MiddleLongitude), place.Latitude);

    public override (double Latitude, double Longitude) Degrees(double x, double y) => (y, x);
}

/// <summary>
/// The short-distance conversion of SIMULPS: km to the west and north of an origin, scaled at the origin and, for longitude,
/// by the cosine of the mean geocentric latitude; then turned anticlockwise by an angle in degrees.
/// </summary>
internal sealed record SimulpsFrame(double Latitude, double Longitude, double Rotation) : GridFrame
{
    private const double Squash = 1 - GeoPoint.EccentricitySquared;

    private double KilometresPerDegree => double.DegreesToRadians(GeoPoint.FromDegrees(Latitude, 0).Position.Length);

    private double NorthScale => KilometresPerDegree * 60 * double.RadiansToDegrees(Geocentric(Latitude + (1.0 / 60)) - Geocentric(Latitude));

    public override (double X, double Y) Coordinates(GeoPoint place)
    {
        double west = GeoPoint.WrapLongitude(Longitude - place.Longitude) * WestScale(place.Latitude), north = (place.Latitude - Latitude) * NorthScale;
        (double sine, double cosine) = double.SinCosPi(Rotation / 180);
        return ((cosine * west) - (sine * north), (cosine * north) + (sine * west));
    }

    public override (double Latitude, double Longitude) Degrees(double x, double y)
    {
        (double sine, double cosine) = double.SinCosPi(Rotation / 180);
        double latitude = Math.Clamp(Latitude + (((cosine * y) - (sine * x)) / NorthScale), -90, 90);
        return (latitude, Longitude - (((cosine * x) + (sine * y)) / WestScale(latitude)));
    }

    private static double Geocentric(double latitude) => Math.Atan(Squash * Math.Tan(double.DegreesToRadians(latitude)));

    private double WestScale(double latitude) => KilometresPerDegree * Math.Cos(Geocentric((latitude + Latitude) / 2));
}
