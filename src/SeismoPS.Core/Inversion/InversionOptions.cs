using SeismoPS.Earth;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

internal sealed record InversionOptions(PmelOptions Relocation)
{
    public const int DefaultNodeCount = 160;

    /// <summary>Null for every wave that has enough picks.</summary>
    public Wave[]? Waves { get; init; }

    public int NodeCount { get; init; } = DefaultNodeCount;

    /// <summary>Null to choose it from the data.</summary>
    public double? Bound { get; init; }

    public bool FixSurface { get; init; }

    public bool NoCorrections { get; init; }

    /// <summary>Null to smooth a start that has jumps where rays go.</summary>
    public bool? SmoothStart { get; init; }

    /// <summary>The standard deviation of a shot-point correction, s; 0 for none, null to judge it from the data.</summary>
    public double? ShotError { get; init; }

    /// <summary>Takes the model and corrections as they are.</summary>
    public bool AppraiseOnly { get; init; }
}
