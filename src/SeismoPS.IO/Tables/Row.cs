using SeismoPS.Earth;

namespace SeismoPS.IO.Tables;

/// <summary>One row of a table, from a file or from the pipeline. A missing column reads as an empty cell.</summary>
internal abstract class Row(Header header, ReadOptions options)
{
    public Header Header { get; } = header;

    public ReadOptions Options { get; } = options;

    /// <summary>Such as "picks.csv, line 12" or "Row 3 of -Station".</summary>
    public abstract string Place { get; }

    /// <summary>The decimal mark to assume when the row's own cells do not show it.</summary>
    protected abstract DecimalMark LikelyMark { get; }

    /// <summary>Whether the row may come from a CSV file of ours.</summary>
    protected virtual bool MayBeGuarded => true;

    /// <summary>The trimmed text of a cell; empty for an index of −1.</summary>
    public abstract ReadOnlySpan<char> this[int index] { get; }

    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell is "" or "NaN" or "nan" or "NA" or "N/A" or "n/a" or "#N/A" or "null" or "NULL" or "None" or "NaT" or "-" or "--";

    public bool Has(Column column) => Header.Has(column);

    /// <summary>Null for an empty cell.</summary>
    public string? Text(Column column) => Name(Header.IndexOf(column)) is { IsEmpty: false } text ? text.ToString() : null;

    /// <summary>The cell without the apostrophe that keeps a spreadsheet from taking it for a formula.</summary>
    public ReadOnlySpan<char> Name(int index)
    {
        ReadOnlySpan<char> cell = this[index];
        return cell is ['\'', ..] && MayBeGuarded && CsvWriter.LooksLikeFormula(cell) ? cell[1..] : cell;
    }

    /// <summary>A finite number in the column's unit; null for an empty cell or one such as NaN or NA.</summary>
    public double? Number(Column column)
    {
        int index = Header.IndexOf(column);
        ReadOnlySpan<char> cell = this[index];
        if (IsMissing(cell))
        {
            return null;
        }

        DecimalMark mark = column.IsSmall || IsTyped(index) || !NumberText.MayBeGrouped(cell) ? DecimalMark.Auto : MarkFor(column, cell);
        double scale = Header.ScaleOf(column);
        return !NumberText.TryParseLoose(cell, mark, out double value) ? throw Fault($"{column} '{Excerpt.Of(cell)}' is not a number")
            : double.IsNaN(scale) ? throw Fault($"the unit of the column '{Excerpt.Of(Header.Names[index])}' is not known; give {column} in {column.Unit}")
            : scale == 1e-3 ? value / 1e3 : value * scale;
    }

    public UtcTime? Time(Column column) => this[Header.IndexOf(column)] is var cell && IsMissing(cell) ? null : ParseTime(column, cell, needsSeconds: false);

    public UtcTime ParseTime(Column column, ReadOnlySpan<char> text, bool needsSeconds) =>
        TimeText.TryParse(text, Options, needsSeconds, out UtcTime time) is { } cause ? throw Fault($"{column} '{Excerpt.Of(text)}' {cause}") : time;

    public string RequireText(Column column) => Text(column) ?? throw Missing(column);

    public double RequireNumber(Column column) => Number(column) ?? throw Missing(column);

    /// <summary>An error at this row. The cause is a sentence without its capital and full stop.</summary>
    public SeismicDataException Fault(string cause) => new($"{Place}: {cause.TrimEnd('.')}.");

    public SeismicDataException Missing(Column column) =>
        Fault(Has(column) ? $"{column} is empty" : $"there is no {column} column; the columns are {Header}");

    /// <summary>Whether the cell came as a number rather than as text.</summary>
    public virtual bool IsTyped(int index) => false;

    /// <summary>Tells whether 1,234 or 1.234 is about one or about a thousand, from the other numbers of the row.</summary>
    private DecimalMark MarkFor(Column column, ReadOnlySpan<char> cell)
    {
        if (Options.DecimalMark != DecimalMark.Auto)
        {
            return Options.DecimalMark;
        }

        bool points = false, commas = false;
        for (int index = 0; index < Header.Names.Length; index++)
        {
            DecimalMark shown = IsTyped(index) ? DecimalMark.Auto : NumberText.MarkShownBy(this[index]);
            points |= shown == DecimalMark.Point;
            commas |= shown == DecimalMark.Comma;
        }

        DecimalMark mark = points != commas ? (points ? DecimalMark.Point : DecimalMark.Comma) : cell.Contains('.') ? DecimalMark.Point : LikelyMark;
        string remedy = Options.Importer is null ? "" : $", or settle it with {Options.Importer} -DecimalMark";
        return mark != DecimalMark.Auto ? mark
            : throw Fault($"the comma in {column} '{cell}' may mark decimals or thousands. Write the number with a decimal point{remedy}");
    }
}
