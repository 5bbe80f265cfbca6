namespace SeismoPS.Earth;

/// <summary>The delay of one wave at one station. A late station has a positive correction.</summary>
public sealed record StationCorrection
{
    internal StationCorrection(string? network, string station, Wave wave, double correction)
    {
        Network = string.IsNullOrEmpty(network) ? null : network;
        Station = station;
        Wave = wave;
        Correction = correction;
    }

    public string? Network { get; }

    public string Station { get; }

    /// <summary>P or S: the wave that reaches the station.</summary>
    public string Phase => Wave == Wave.P ? "P" : "S";

    /// <summary>Seconds.</summary>
    public double Correction { get; internal init; }

    /// <summary>Seconds, or null where the data do not fix the correction.</summary>
    public double? StandardError { get; internal init; }

    public int PickCount { get; internal init; }

    /// <summary>The source region that it is for, or null for all sources.</summary>
    public string? Region { get; internal init; }

    /// <summary>The region's hypocentroid. An event takes the corrections of the nearest one.</summary>
    public double? RegionLatitude { get; internal init; }

    public double? RegionLongitude { get; internal init; }

    public double? RegionDepth { get; internal init; }

    /// <summary>Why the value is doubtful, or null.</summary>
    public string? Note { get; internal init; }

    internal Wave Wave { get; }

    public override string ToString() => FormattableString.Invariant($"{Station} {Phase} {Correction:0.000}");
}
