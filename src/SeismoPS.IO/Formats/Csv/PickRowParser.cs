using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>Turns the rows under one header into picks.</summary>
internal sealed class PickRowParser
{
    private readonly LabelPool labels;
    private readonly int network, station, phase, time, uncertainty, used, originTime, latitude, magnitude;
    private readonly bool weighted;

    /// <param name="first">Any row with the header, for the place in a message.</param>
    public PickRowParser(Row first, LabelPool labels)
    {
        Header = first.Header;
        if (!Accepts(Header))
        {
            throw first.Missing(Array.Find(Required, column => !Header.Has(column))!);
        }

        TimeCells.CheckZone(first, Columns.Time);
        this.labels = labels;
        EventColumn = Header.IndexOf(Columns.EventId);
        (network, station, phase) = (Header.IndexOf(Columns.Network), Header.IndexOf(Columns.Station), Header.IndexOf(Columns.Phase));
        (time, uncertainty, used) = (Header.IndexOf(Columns.Time), Header.IndexOf(Columns.Uncertainty), Header.IndexOf(Columns.Use));
        weighted = Header.Has(Columns.WeightCode) || first.Options.WeightScale != WeightScale.None;
        IsWide = !IsLong(Header);
        (originTime, latitude, magnitude) = (Header.IndexOf(Columns.OriginTime), Header.IndexOf(Columns.EventLatitude), Header.IndexOf(Columns.Magnitude));
        HasOrigin = originTime >= 0 || latitude >= 0 || magnitude >= 0;
        IsPlain = !IsWide && !weighted && Header.ScaleOf(Columns.Uncertainty) == 1;
        IgnoresWeight = !weighted && Header.Has(Columns.Weight) && uncertainty < 0;
    }

    public static Column[] Required { get; } = [Columns.Station, Columns.Phase, Columns.Time];

    public Header Header { get; }

    public int EventColumn { get; }

    /// <summary>Whether a row has a P time and an S time, in place of a phase and its time.</summary>
    public bool IsWide { get; }

    public bool HasOrigin { get; }

    public bool IsPlain { get; }

    /// <summary>Whether the only word on a pick's quality is a weight of unknown scale.</summary>
    public bool IgnoresWeight { get; }

    public static bool Accepts(Header header) => header.Has(Columns.Station) && (IsLong(header) || header.Has(Columns.PTime));

    public static void ReadOrigin(Row row, EventDraft draft)
    {
        draft.Time = TimeCells.Read(row, Columns.OriginTime, needsSeconds: false, partsToo: false);
        draft.Magnitude ??= row.Number(Columns.Magnitude);
        if (row.Number(Columns.EventLatitude) is { } latitude)
        {
            draft.Origin = Origins.Checked(draft.Time, latitude, row.RequireNumber(Columns.EventLongitude), row.Number(Columns.EventDepth), row.Fault);
        }
    }

    /// <summary>Whether the row only stands for an event that has no picks.</summary>
    public bool HasNoPick(Row row) => HasOrigin && row[station].IsEmpty && row[time].IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool GivesOrigin(CellSplitter cells) => HasOrigin && !(cells[originTime].IsEmpty && cells[latitude].IsEmpty && cells[magnitude].IsEmpty);

    /// <summary>The common row of a plain table, at a fraction of the cost of <see cref="Read(Row)"/>, which must take any row that this declines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadPlain(CellSplitter cells, out ReadOnlySpan<char> eventId, out PackedPick pick)
    {
        ReadOnlySpan<char> code = cells[station], name = cells[phase], net = network < 0 ? [] : cells[network], cell = cells[uncertainty];
        eventId = cells[EventColumn];
        pick = default;
        double sigma = double.NaN;
        if (cells.Count > Header.Names.Length || eventId is [] or ['\'' or '-', ..] || code is [] or ['\'', ..] || name is ['\'', ..] || net is ['\'', ..]
            || (used >= 0 && cells[used] is not "Used") || !TimeText.TryParseIso(cells[time], out UtcTime at)
            || !(cell.IsEmpty || (NumberText.TryParse(cell, out sigma) && sigma > 0)))
        {
            return false;
        }

        pick = new PackedPick(at.Microseconds, sigma, Label(net, code, name, PickUse.Used));
        return true;
    }

    public PackedPick Read(Row row) => Read(row, row.Name(phase), TimeText.TryParseIso(row[time], out UtcTime at) ? at : SpelledTime(row));

    /// <summary>The P and the S of a wide row, where they are given.</summary>
    public IEnumerable<PackedPick> ReadWide(Row row)
    {
        foreach ((Column column, string wave) in new[] { (Columns.PTime, "P"), (Columns.STime, "S") })
        {
            if (TimeCells.Read(row, column, needsSeconds: true, partsToo: false) is { } at)
            {
                yield return Read(row, wave, at);
            }
        }
    }

    private static bool IsLong(Header header) => header.Has(Columns.Phase) && TimeCells.AreIn(header, Columns.Time);

    private static UtcTime SpelledTime(Row row) => TimeCells.Read(row, Columns.Time, needsSeconds: true) ?? throw row.Missing(Columns.Time);

    /// <summary>Pickers write 0 for an uncertainty that they do not know.</summary>
    private static double SpelledUncertainty(Row row) => row.Number(Columns.Uncertainty) switch
    {
        null or 0 => double.NaN,
        < 0 => throw row.Fault("Uncertainty is negative; give one standard deviation in seconds, or leave the cell empty"),
        double value => value,
    };

    private static (double Uncertainty, PickUse Use) Weigh(Row row, double stated)
    {
        Column column = row.Has(Columns.WeightCode) ? Columns.WeightCode : Columns.Weight;
        WeightScale scale = row.Has(Columns.WeightCode) ? WeightScale.Code : row.Options.WeightScale;
        (double implied, PickUse use) = (scale == WeightScale.None ? null : row.Number(column)) switch
        {
            null => (double.NaN, PickUse.Used),
            double weight when scale == WeightScale.Fraction => Weights.FromFraction(weight),
            Weights.UntrustedClockCode => Weights.Untrusted,
            >= 0 and < 9 and double code when double.IsInteger(code) => Weights.FromCode((int)code),
            _ => throw row.Fault($"{column} '{Excerpt.Of(row.Text(column))}' is not a weight code from 0 to 9"),
        };

        // JSON and CLIXML hold our own picks' Use as its number, where a person's table would mean yes or no.
        bool numbered = row.Has(Columns.Use) && row.Has(Columns.Network) && row.IsTyped(row.Header.IndexOf(Columns.Use));
        use = row.Text(Columns.Use)?.ToUpperInvariant() switch
        {
            [>= '0' and <= '2' and var digit] when numbered => (PickUse)(digit - '0'),
            null or "USED" or "TRUE" or "YES" or "Y" or "1" => use,
            "UNUSED" or "FALSE" or "NO" or "N" or "0" => PickUse.Unused,
            "UNTRUSTEDCLOCK" => PickUse.UntrustedClock,
            _ => throw row.Fault($"Use '{Excerpt.Of(row.Text(Columns.Use))}' is not Used, Unused or UntrustedClock"),
        };
        return (double.IsNaN(stated) ? implied : stated, use);
    }

    private PackedPick Read(Row row, ReadOnlySpan<char> phaseName, UtcTime at)
    {
        ReadOnlySpan<char> code = row.Name(station) is { IsEmpty: false } given ? given : throw row.Missing(Columns.Station);
        double sigma = uncertainty < 0 ? double.NaN : SpelledUncertainty(row);
        (sigma, PickUse use) = weighted || row[used] is not ("" or "Used") ? Weigh(row, sigma) : (sigma, PickUse.Used);
        return new PackedPick(at.Microseconds, sigma, Label(row.Name(network), code, phaseName, use));
    }

    /// <summary>A name with a dot stays whole beside an empty network cell, which is how our own tables give it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Label(ReadOnlySpan<char> net, ReadOnlySpan<char> code, ReadOnlySpan<char> name, PickUse use)
    {
        if (network < 0 || !net.IsEmpty)
        {
            StationCode.Split(ref net, ref code);
        }

        return labels.IndexOf(net, code, name is ['p'] ? "P" : name is ['s'] ? "S" : name, use);
    }
}
