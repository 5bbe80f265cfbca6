using SeismoPS.Earth;

namespace SeismoPS.Location;

public enum LocationMethod
{
    Auto,
    Geiger,
    Damped,
    Svd,
    Newton,
    GridSearch,
    Burmin,
}

public enum MisfitKind
{
    Robust,
    LeastSquares,
    Huber,
    L1,
    Jeffreys,
}

/// <summary>The user's choices for locating. Lengths are km and times s.</summary>
internal sealed record LocationSettings
{
    public LocationMethod Method { get; init; }

    public MisfitKind Misfit { get; init; }

    public double? FixedDepth { get; init; }

    public UtcTime? FixedOriginTime { get; init; }

    public bool OriginTimeFromSMinusP { get; init; }

    /// <summary>By default the highest recording station.</summary>
    public double? MinDepth { get; init; }

    public double? MaxDepth { get; init; }

    public double? MaxDistance { get; init; }

    /// <summary>Weights fall as a half cosine from 1 here to 0 at <see cref="TaperEnd"/>.</summary>
    public double? TaperStart { get; init; }

    public double? TaperEnd { get; init; }

    public int MaxIterations { get; init; } = 50;

    /// <summary>Added in quadrature to every pick's uncertainty.</summary>
    public double ModelError { get; init; }

    public double ConfidenceLevel { get; init; } = 0.9;

    public bool NamedBranch { get; init; }

    /// <summary>Jeffreys' share of gross errors.</summary>
    public double OutlierFraction { get; init; } = 0.05;

    /// <summary>How many times wider than the others those errors are.</summary>
    public double OutlierWidth { get; init; } = 20;

    public void Check()
    {
        string? fault = MinDepth >= MaxDepth ? "-MinDepth must be less than -MaxDepth"
            : FixedDepth < MinDepth || FixedDepth > MaxDepth ? "-FixedDepth is outside -MinDepth and -MaxDepth"
            : FixedOriginTime is not null && OriginTimeFromSMinusP ? "-FixedOriginTime and -OriginTimeFromSMinusP cannot both be given"
            : TaperStart >= TaperEnd ? "-DistanceTaper takes the distance of full weight, then the greater distance of no weight"
            : null;
        if (fault is not null)
        {
            throw new SeismicDataException(fault + ".");
        }
    }

    public double DistanceWeight(double distance) =>
        distance > MaxDistance || distance >= TaperEnd ? 0
        : distance > TaperStart ? 0.5 + (0.5 * double.CosPi((distance - TaperStart.Value) / (TaperEnd!.Value - TaperStart.Value)))
        : 1;
}
