using SeismoPS.Earth;

namespace SeismoPS.IO.Store;

/// <summary>What one update, removal or merge did to a store. The counts are of events.</summary>
public sealed record StoreUpdate
{
    internal StoreUpdate(string store) => Store = store;

    public int Added { get; internal init; }

    public int Revised { get; internal init; }

    public int Unchanged { get; internal init; }

    /// <summary>Damaged, not locatable, or under a name that belongs to another earthquake.</summary>
    public int Rejected { get; internal init; }

    public int Removed { get; internal init; }

    /// <summary>Stored earlier, and now located again.</summary>
    public int Refreshed { get; internal init; }

    /// <summary>In the store afterwards.</summary>
    public int EventCount { get; internal init; }

    /// <summary>Of any correction, s.</summary>
    public double LargestChange { get; internal init; }

    /// <summary>The weighted rms of the residuals of all events, s; null if there are none.</summary>
    public double? Rms { get; internal init; }

    public bool Converged { get; internal init; } = true;

    /// <summary>The stations whose latest residuals have jumped, separated by commas; null if there is none.</summary>
    public string? SuspectStations { get; internal init; }

    public ResultList<string> Warnings { get; internal init; } = new([], "warning");

    /// <summary>The number of the store's state afterwards. It rises by one with each change.</summary>
    public int Revision { get; internal init; }

    /// <summary>When that state was made.</summary>
    public UtcTime Time { get; internal init; }

    public string Store { get; }

    public override string ToString() => FormattableString.Invariant(
        $"{Added} added, {Revised} revised, {Unchanged} unchanged, {Rejected} rejected, {Removed} removed; {EventCount} stored; largest change {LargestChange:0.0000} s");
}
