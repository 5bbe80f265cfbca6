using System.Text;

namespace SeismoPS.IO.Tables;

/// <summary>How to read a date such as 01/02/2024.</summary>
public enum DateOrder
{
    Auto,
    DayFirst,
    MonthFirst,
}

/// <summary>How to read a number such as 1,234.</summary>
public enum DecimalMark
{
    Auto,
    Point,
    Comma,
}

/// <summary>The unit of elevations whose file names none.</summary>
public enum ElevationUnit
{
    Auto,
    Metre,
    Kilometre,
}

/// <summary>What a pick table's Weight column holds.</summary>
public enum WeightScale
{
    /// <summary>Not known, so the column is not used.</summary>
    None,

    /// <summary>0 is best and 4 is unused.</summary>
    Code,

    /// <summary>1 is best and 0 is unused.</summary>
    Fraction,
}

/// <summary>The user's answers to what a file leaves open, and who hears of its faults.</summary>
internal sealed record ReadOptions
{
    public static ReadOptions Default { get; } = new();

    /// <summary>For a file without a byte-order mark. Null means UTF-8, with Windows-1252 for bytes that are not.</summary>
    public Encoding? Encoding { get; init; }

    public DateOrder DateOrder { get; init; }

    public DecimalMark DecimalMark { get; init; }

    public ElevationUnit ElevationUnit { get; init; }

    public WeightScale WeightScale { get; init; }

    /// <summary>The cmdlet whose parameters settle an ambiguous value, for messages; null if there is none.</summary>
    public string? Importer { get; init; }

    public WorkOptions Work { get; init; } = WorkOptions.Serial;

    /// <summary>Called on the calling thread.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Takes the message and the name of a damaged event, on the calling thread. Without it the first one ends the reading.</summary>
    public Action<string, string?>? Reject { get; init; }
}
