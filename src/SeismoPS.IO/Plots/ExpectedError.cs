using SeismoPS.Earth;
using SeismoPS.Networks;

namespace SeismoPS.IO.Plots;

/// <summary>How well a network would locate one source, km. Infinite where it could not.</summary>
/// <param name="DepthError">Null if depth is taken as known.</param>
internal sealed record ExpectedError(double Latitude, double Longitude, double Depth, double SemiMajor, double? DepthError, double? ConfidenceLevel)
{
    public GeoPoint Place => GeoPoint.FromDegrees(Latitude, Longitude);

    public static ExpectedError Of(NetworkQuality quality) =>
        new(quality.Latitude, quality.Longitude, quality.Depth, quality.SemiMajor, quality.DepthError, quality.ConfidenceLevel);
}
