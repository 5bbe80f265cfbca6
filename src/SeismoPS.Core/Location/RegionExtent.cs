using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>The box around a region: km east and north of a centre, and depth.</summary>
internal readonly record struct RegionExtent(GeoPoint Centre, Vector3 Low, Vector3 High)
{
    public double South => Math.Max(-90, Centre.Latitude + (Centre.Move(0, Math.Min(Low.Y, 0) / 100).Latitude - Centre.Latitude) * 100);

    public double North => Math.Min(90, Centre.Latitude + (Centre.Move(0, Math.Max(High.Y, 0) / 100).Latitude - Centre.Latitude) * 100);

    public double West => SpansAllLongitudes ? -180 : Side(Low.X, Enumerable.Min);

    public double East => SpansAllLongitudes ? 180 : Side(High.X, Enumerable.Max);

    private bool SpansAllLongitudes => South == -90 || North == 90;

    public static RegionExtent At(SourcePoint centre) => new(centre.Place, new(0, 0, centre.Depth), new(0, 0, centre.Depth));

    public RegionExtent With(Vector3 p) => new(
        Centre,
        new(double.MinNative(Low.X, p.X), double.MinNative(Low.Y, p.Y), double.MinNative(Low.Z, p.Z)),
        new(double.MaxNative(High.X, p.X), double.MaxNative(High.Y, p.Y), double.MaxNative(High.Z, p.Z)));

    /// <summary>A side's longitude at whichever of its ends lies farther out.</summary>
    private double Side(double east, Func<IEnumerable<double>, double> outermost)
    {
        GeoPoint centre = Centre;
        double turn = outermost(new[] { Low.Y, High.Y }.Select(north => Math.IEEERemainder(centre.Move(east, north).Longitude - centre.Longitude, 360)));
        return GeoPoint.WrapLongitude(centre.Longitude + turn);
    }
}
