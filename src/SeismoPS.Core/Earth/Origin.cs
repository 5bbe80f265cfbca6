namespace SeismoPS.Earth;

/// <summary>Where and when a source is said to be: a file's own solution, a first guess or a known shot.</summary>
internal sealed record Origin(UtcTime? Time, double Latitude, double Longitude, double? Depth)
{
    public GeoPoint Place => GeoPoint.FromDegrees(Latitude, Longitude);
}
