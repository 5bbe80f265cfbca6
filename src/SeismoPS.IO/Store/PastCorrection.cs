using SeismoPS.Earth;

namespace SeismoPS.IO.Store;

/// <summary>A station correction as one revision of a store had it.</summary>
public sealed class PastCorrection
{
    private readonly StoreUpdate revision;
    private readonly StationCorrection value;

    internal PastCorrection(StoreUpdate revision, StationCorrection value, double? before) =>
        (this.revision, this.value, Change) = (revision, value, before is null ? null : Math.Round(value.Correction - before.Value, 6) + 0);

    public int Revision => revision.Revision;

    /// <summary>When the store was updated.</summary>
    public UtcTime Time => revision.Time;

    public string? Network => value.Network;

    public string Station => value.Station;

    public string Phase => value.Phase;

    /// <summary>Seconds.</summary>
    public double Correction => value.Correction;

    public double? StandardError => value.StandardError;

    /// <summary>Seconds since the revision before; null if that had no such correction.</summary>
    public double? Change { get; }

    public int PickCount => value.PickCount;

    public string? Note => value.Note;

    public override string ToString() => $"{Time} {value}";
}
