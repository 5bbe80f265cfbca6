using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.IO.Tables;

/// <summary>
/// A delimited table, and its current row. It finds the header below any title, tells the separator from it, and passes over
/// blank rows, comments and repeats of the header.
/// </summary>
internal sealed class TableReader : Row
{
    private const string Separators = ",;\t| ";
    private long firstLine;

    private TableReader(TextLines lines, Header header, char separator, ReadOptions options)
        : base(header, options) => (Lines, Cells) = (lines, new CellSplitter(separator));

    public TextLines Lines { get; }

    public CellSplitter Cells { get; }

    public override string Place => $"{Lines.Name}, line {firstLine}";

    /// <summary>Whether the row has text beyond the header's last column. Only <see cref="NextInBlock"/> lets such a row through.</summary>
    public bool Overflows => Cells.Count > Header.Names.Length && HasTextFrom(Header.Names.Length);

    protected override DecimalMark LikelyMark => Cells.Separator == ';' ? DecimalMark.Comma : DecimalMark.Auto;

    public override ReadOnlySpan<char> this[int index] => Cells[index];

    /// <summary>The table under the first line that <paramref name="isHeader"/> accepts. If there is none: null, and nothing is consumed.</summary>
    public static TableReader? Find(TextLines lines, Func<Header, bool> isHeader, ReadOptions? options = null)
    {
        List<string> head = lines.PeekLines(Limits.LinesAboveHeader);
        for (int number = 0; number < head.Count; number++)
        {
            foreach (char separator in Separators)
            {
                if (AsHeader(head[number], separator) is { } header && isHeader(header))
                {
                    Header? withUnits = number + 1 < head.Count ? header.WithUnits(AsHeader(head[number + 1], separator)?.Names) : null;
                    for (int skipped = withUnits is null ? 0 : -1; skipped <= number; skipped++)
                    {
                        lines.Next();
                    }

                    return new TableReader(lines, withUnits ?? header, separator, options ?? ReadOptions.Default);
                }
            }
        }

        return null;
    }

    public static bool IsHeader(string line, Func<Header, bool> isHeader) =>
        Separators.Any(separator => AsHeader(line, separator) is { } header && isHeader(header));

    /// <summary>The table whose header has all these columns, or an error that names what is missing.</summary>
    public static TableReader Open(TextLines lines, ReadOptions? options, params Column[] required)
    {
        TableReader table = Find(lines, header => Array.TrueForAll(required, header.Has), options) ?? throw NoHeader(lines, required);
        table.RefuseRepeated(required);
        return table;
    }

    /// <summary>Says which of the columns the likeliest header lacks.</summary>
    public static SeismicDataException NoHeader(TextLines lines, params Column[] required)
    {
        if (lines.PeekLines(Limits.LinesAboveHeader).FindIndex(line => line.Length > Limits.LineLength) is >= 0 and int index)
        {
            return lines.TooLong(lines.Number + index + 1);
        }

        Header? best = Likeliest(lines, required);
        return new(best is not null
            ? $"{lines.Name}: the table has no {string.Join(" or ", required.Where(column => !best.Has(column)))} column; its columns are {best}."
            : lines.Peek().IsWhiteSpace() ? $"{lines.Name} is empty."
            : $"{lines.Name}: no line is a header with the columns {string.Join<Column>(", ", required)}.");
    }

    /// <summary>The line near the top that names most of the columns, if any names one; among plain words, two.</summary>
    public static Header? Likeliest(TextLines lines, params Column[] columns) =>
        (from line in lines.PeekLines(Limits.LinesAboveHeader)
         from separator in Separators
         let header = AsHeader(line, separator)
         let named = header is null ? 0 : columns.Count(header.Has)
         where named >= (separator == ' ' ? 2 : 1)
         orderby named descending
         select header).FirstOrDefault();

    public void RefuseRepeated(params Column[] columns)
    {
        if (Array.Find(columns, Header.IsRepeated) is { } repeated)
        {
            throw Lines.Fault($"two columns are named '{Excerpt.Of(Header.Names[Header.IndexOf(repeated)])}'; rename or remove one");
        }
    }

    /// <summary>The same table for another thread; see <see cref="TextLines.Sibling"/>.</summary>
    public TableReader Sibling() => new(Lines.Sibling(), Header, Cells.Separator, Options);

    /// <summary>Each item is this reader at its next row, so none can be kept.</summary>
    public IEnumerable<Row> Rows()
    {
        do
        {
            while (NextInBlock())
            {
                yield return Overflows ? throw Overflow() : this;
            }

            Options.Work.Cancellation.ThrowIfCancellationRequested();
        }
        while (Lines.NextBlock());
    }

    public SeismicDataException Overflow() => Fault($"the row has {Cells.Count} cells and the header {Header.Names.Length}"
        + (Cells.Separator == ',' ? "; a decimal comma or a comma in a name needs quotes" : ""));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextInBlock()
    {
        while (Lines.NextInBlock())
        {
            firstLine = Lines.Number;
            if (Lines.Current is (['#', ..] and not ['#', >= '0' and <= '9', ..]) or ['`', '`', '`'])
            {
                continue;
            }

            if (!Cells.Split(Lines.Buffer, Lines.Start, Lines.Length))
            {
                JoinQuotedLines();
            }

            // A row whose first cell has text, and not that of the header, needs no closer look.
            ReadOnlySpan<char> first = Cells[0];
            if ((!first.IsEmpty && first.Length != Header.Names[0].Length) || IsData(first))
            {
                return true;
            }
        }

        return false;
    }

    private static Header? AsHeader(string line, char separator)
    {
        var cells = new CellSplitter(separator);
        bool splits = line.Length <= Limits.LineLength && line.Contains(separator) && cells.SplitQuoted(line.TrimStart('#')) && cells.Count > 1;
        return splits ? new Header(cells.ToArray()) : null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsData(ReadOnlySpan<char> first) => (!first.IsEmpty || HasTextFrom(1))
        && !(first.SequenceEqual(Header.Names[0]) && Cells[1].SequenceEqual(Header.Names[1]) && Cells.ToArray().AsSpan().SequenceEqual(Header.Names));

    private bool HasTextFrom(int index)
    {
        while (index < Cells.Count && Cells[index].IsEmpty)
        {
            index++;
        }

        return index < Cells.Count;
    }

    private void JoinQuotedLines()
    {
        string record = Lines.Current.ToString();
        if (Cells.Separator == '|')
        {
            // FDSN text knows no quoting, so a site's name may start with a quote.
            Cells.SplitQuoted(record.Replace('"', '\''));
            return;
        }

        do
        {
            record = Lines.Number - firstLine < TextSource.LinesPerCell && record.Length < Limits.LineLength && Lines.NextInBlock()
                ? $"{record}\n{Lines.Current}"
                : throw Fault("a quote is opened and never closed");
        }
        while (!Cells.SplitQuoted(record));
    }
}
