namespace SeismoPS.Earth;

/// <summary>Whether a pick may serve as an arrival time.</summary>
public enum PickUse
{
    Used,

    /// <summary>Given no weight by the analyst: weight code 4, or hypoDD weight 0.</summary>
    Unused,

    /// <summary>The station's clock was wrong (HYPO71 weight 9), so the time is not absolute.</summary>
    UntrustedClock,
}

/// <summary>What many picks have in common. Readers share one instance among them, and locators look it up by reference.</summary>
internal sealed class PickLabel(string? network, string station, string phase, PickUse use = PickUse.Used)
{
    public string? Network { get; } = string.IsNullOrEmpty(network) ? null : network;

    public string Station { get; } = station;

    public string Phase { get; } = phase;

    public PickUse Use { get; } = use;

    /// <summary>For caches. It differs from run to run, so nothing may be ordered by it.</summary>
    public int Hash { get; } = HashCode.Combine(station, phase);
}

/// <summary>A pick in 24 bytes, so that catalogs of millions fit in memory.</summary>
/// <param name="Uncertainty">One standard deviation, s; NaN where none was given.</param>
internal readonly record struct Reading(PickLabel Label, UtcTime Time, double Uncertainty);
