using SeismoPS.Earth;

namespace SeismoPS.Networks;

/// <summary>
/// How well a network would locate one source. Lengths are km and times s; errors are at <see cref="ConfidenceLevel"/>.
/// What the network cannot fix at all is infinite, so that it fails a test such as <c>SemiMajor -lt 5</c>.
/// </summary>
public sealed class NetworkQuality
{
    private readonly NetworkSurvey network;

    internal NetworkQuality(NetworkSurvey network, double latitude, double longitude, double depth) =>
        (this.network, Latitude, Longitude, Depth) = (network, Math.Round(latitude, 7) + 0, Math.Round(GeoPoint.WrapLongitude(longitude), 7) + 0, depth);

    public double Latitude { get; }

    public double Longitude { get; }

    public double Depth { get; }

    /// <summary>The stations that pick this source.</summary>
    public int StationCount { get; internal init; }

    /// <summary>The largest angle between neighbouring stations, degrees.</summary>
    public double Gap { get; internal init; }

    public double NearestStation { get; internal init; }

    public double SemiMajor { get; internal init; }

    public double SemiMinor { get; internal init; }

    /// <summary>Null if there is no ellipse.</summary>
    public double? MajorAzimuth { get; internal init; }

    /// <summary>Null if depth is taken as known.</summary>
    public double? DepthError { get; internal init; }

    public double TimeError { get; internal init; }

    /// <summary>Burmin's bound on the error when depth and time are known and no pick errs by more than its uncertainty.</summary>
    public double GuaranteedBound { get; internal init; }

    /// <summary>Burmin's δ of the whole network: 1 at best, 0 if it is degenerate.</summary>
    public double Skewness => network.Geometry.Skewness;

    /// <summary>Burmin's μ: 3 at best.</summary>
    public double ColumnBalance => network.Geometry.ColumnBalance;

    /// <summary>Of the matrix K of the stations' unit vectors, in the Euclidean norm: 3 at best.</summary>
    public double Condition => network.Geometry.Condition;

    /// <summary>det KᵀK: (n/3)³ at best for n stations.</summary>
    public double Determinant => network.Geometry.Determinant;

    /// <summary>Whether the stations lie on one great circle.</summary>
    public bool IsDegenerate => network.Geometry.IsDegenerate;

    /// <summary>Burmin's best-located epicentre; null if the network is degenerate or favours no place.</summary>
    public double? BestLatitude => network.BestEpicentre is { } place ? Math.Round(place.Latitude, 7) + 0 : null;

    public double? BestLongitude => network.BestEpicentre is { } place ? Math.Round(place.Longitude, 7) + 0 : null;

    public double ConfidenceLevel => network.ConfidenceLevel;

    internal IReadOnlyList<SeismicStation> Stations => network.Stations;
}
