using SeismoPS.Earth;

namespace SeismoPS.IO.Plots;

/// <summary>Kilometres for local and regional distances, degrees for distant ones.</summary>
internal readonly record struct DistanceUnit(bool IsDegrees)
{
    /// <summary>Km. Beyond it the curve of the Earth is plain to see.</summary>
    private const double Regional = 2000;

    public string Title => IsDegrees ? "Distance (degrees)" : "Distance (km)";

    public static DistanceUnit For(IEnumerable<double> kilometres) => new(kilometres.Any(distance => Math.Abs(distance) > Regional));

    public double Of(double kilometres) => IsDegrees ? kilometres / GeoPoint.KilometresPerDegree : kilometres;
}
