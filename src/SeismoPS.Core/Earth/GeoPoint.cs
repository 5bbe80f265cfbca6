using System.Runtime.CompilerServices;

namespace SeismoPS.Earth;

/// <summary>
/// A place on the WGS84 ellipsoid, held as its unit normal: moving it needs no trigonometry, and neither
/// the poles nor the date line are special.
/// </summary>
internal readonly record struct GeoPoint(Vector3 Up)
{
    public const double EquatorialRadius = 6378.137;
    public const double EccentricitySquared = 6.69437999014e-3;
    public const double MeanRadius = 6371;
    public const double KilometresPerDegree = MeanRadius * Math.PI / 180;

    public double Latitude => double.RadiansToDegrees(Math.Atan2(Up.Z, AxisDistance));

    /// <summary>In −180..180.</summary>
    public double Longitude => double.RadiansToDegrees(Math.Atan2(Up.Y, Up.X));

    public Vector3 East { [MethodImpl(Simd.Inline)] get => AxisDistance is > 1e-15 and var cosine ? new Vector3(-Up.Y, Up.X, 0) * (1 / cosine) : new(0, 1, 0); }

    public Vector3 North => Up.Cross(East);

    /// <summary>Earth-centred coordinates at sea level, km.</summary>
    public Vector3 Position => Flattened * PrimeVerticalRadius;

    /// <summary>The unit vector from the Earth's centre.</summary>
    public Vector3 Geocentric => Flattened.Unit;

    private double AxisDistance { [MethodImpl(Simd.Inline)] get => Math.Sqrt((Up.X * Up.X) + (Up.Y * Up.Y)); }

    private Vector3 Flattened { [MethodImpl(Simd.Inline)] get => new(Up.X, Up.Y, Up.Z * (1 - EccentricitySquared)); }

    private double PrimeVerticalRadius { [MethodImpl(Simd.Inline)] get => EquatorialRadius / Math.Sqrt(1 - (EccentricitySquared * Up.Z * Up.Z)); }

    public static GeoPoint FromDegrees(double latitude, double longitude)
    {
        (double sinLatitude, double cosLatitude) = double.SinCosPi(latitude / 180);
        (double sinLongitude, double cosLongitude) = double.SinCosPi(longitude / 180);
        return new(new Vector3(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude));
    }

    /// <summary>The place in this direction from the Earth's centre.</summary>
    public static GeoPoint FromGeocentric(Vector3 direction) =>
        new(new Vector3(direction.X, direction.Y, direction.Z / (1 - EccentricitySquared)).Unit);

    /// <summary>The mean of some places; the first of them if they cancel.</summary>
    public static GeoPoint Mean(IEnumerable<GeoPoint> places)
    {
        Vector3 sum = places.Aggregate(default(Vector3), (total, place) => total + place.Up);
        return sum.Length > 1e-9 ? new(sum.Unit) : places.First();
    }

    public static double WrapLongitude(double longitude) => longitude is >= -180 and <= 180 ? longitude : Math.IEEERemainder(longitude, 360);

    /// <summary>The length of the circular arc over a chord that leaves at right angles to <paramref name="up"/>.</summary>
    public static double Arc(Vector3 chord, Vector3 up)
    {
        double length = chord.Length, sine = length > 0 ? Math.Min(1, Math.Abs(chord.Dot(up)) / length) : 0;
        return sine > 0 ? length * Math.Asin(sine) / sine : length;
    }

    /// <summary>The place so many km to the east and north, along the great circle of the normals. <see cref="OffsetTo"/> undoes it.</summary>
    [MethodImpl(Simd.Hot)]
    public GeoPoint Move(double east, double north)
    {
        (double eastRadius, double northRadius) = Radii();
        Vector3 eastward = East;
        Vector3 turn = (eastward * (east / eastRadius)) + (Up.Cross(eastward) * (north / northRadius));
        double square = turn.Dot(turn);
        if (square < 1e-4)
        {
            // The series of tan(a)/a is exact to rounding for steps under 60 km.
            return new((Up + (turn * (1 + (square * ((1.0 / 3) + (square * 2 / 15)))))).Unit);
        }

        double angle = Math.Sqrt(square);
        return new(((Up * Math.Cos(angle)) + (turn * (Math.Sin(angle) / angle))).Unit);
    }

    /// <summary>Map coordinates of another place, km, in an azimuthal equidistant projection centred here.</summary>
    public (double East, double North) OffsetTo(GeoPoint other)
    {
        (double eastRadius, double northRadius) = Radii();
        Vector3 eastward = East;
        double east = other.Up.Dot(eastward), north = other.Up.Dot(Up.Cross(eastward));
        double sine = Math.Sqrt((east * east) + (north * north)), angle = Math.Atan2(sine, other.Up.Dot(Up));
        return sine > 0 ? (east * angle / sine * eastRadius, north * angle / sine * northRadius) : (0, angle * northRadius);
    }

    /// <summary>
    /// Geodesic distance, km, as the circular arc that is tangent to the ellipsoid here. Within 1 mm of the
    /// geodesic to 100 km and 1 m to 1,000 km; spherical models use <see cref="DegreesTo"/>.
    /// </summary>
    public double DistanceTo(GeoPoint other) => Arc(other.Position - Position, Up);

    /// <summary>The angle between the two geocentric directions.</summary>
    public double DegreesTo(GeoPoint other)
    {
        Vector3 from = Geocentric, to = other.Geocentric;
        return double.RadiansToDegrees(Math.Atan2(from.Cross(to).Length, from.Dot(to)));
    }

    /// <summary>Degrees clockwise from north, in 0..360.</summary>
    public double AzimuthTo(GeoPoint other)
    {
        Vector3 chord = other.Position - Position;
        return (double.RadiansToDegrees(Math.Atan2(chord.Dot(East), chord.Dot(North))) + 360) % 360;
    }

    [MethodImpl(Simd.Inline)]
    private (double East, double North) Radii()
    {
        double prime = PrimeVerticalRadius;
        return (prime, prime * prime * prime * ((1 - EccentricitySquared) / (EquatorialRadius * EquatorialRadius)));
    }
}
