using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>Turns the rows under one header into picks.</summary>
internal sealed class PickRowParser
{
    private readonly LabelPool labels;
    private readonly int network, station, phase, time, uncertainty;
    private readonly bool plainUncertainty, weighted;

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
        (time, uncertainty) = (Header.IndexOf(Columns.Time), Header.IndexOf(Columns.Uncertainty));
        plainUncertainty = Header.ScaleOf(Columns.Uncertainty) == 1;
        weighted = Header.Has(Columns.Use) || Header.Has(Columns.WeightCode) || first.Options.WeightScale != WeightScale.None;
        IsWide = !IsLong(Header);
        HasOrigin = Header.Has(Columns.OriginTime) || Header.Has(Columns.EventLatitude) || Header.Has(Columns.Magnitude);
    }

    public static Column[] Required { get; } = [Columns.Station, Columns.Phase, Columns.Time];

    public Header Header { get; }

    public int EventColumn { get; }

    /// <summary>Whether a row has a P time and an S time, in place of a phase and its time.</summary>
    public bool IsWide { get; }

    public bool HasOrigin { get; }

    public static bool Accepts(Header header) => header.Has(Columns.Station) && (IsLong(header) || header.Has(Columns.PTime));

    public static void ReadOrigin(Row row, EventDraft draft)
    {
        draft.Time = TimeCells.Read(row, Columns.OriginTime, needsSeconds: false, partsToo: false);
        draft.Magnitude = row.Number(Columns.Magnitude);
        if (row.Number(Columns.EventLatitude) is { } latitude)
        {
            draft.Origin = Origins.Checked(draft.Time, latitude, row.RequireNumber(Columns.EventLongitude), row.Number(Columns.EventDepth), row.Fault);
        }
    }

    /// <summary>Whether the row only stands for an event that has no picks.</summary>
    public bool HasNoPick(Row row) => HasOrigin && row[station].IsEmpty && row[time].IsEmpty;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Reading Read(Row row)
    {
        ReadOnlySpan<char> name = row.Name(phase);
        return Read(row, name is ['p'] ? "P" : name is ['s'] ? "S" : name, TimeText.TryParseIso(row[time], out UtcTime at) ? at : SpelledTime(row));
    }

    /// <summary>One of the two picks of a wide row, or null if its cell is empty.</summary>
    public Reading? Read(Row row, Wave wave) =>
        TimeCells.Read(row, wave == Wave.P ? Columns.PTime : Columns.STime, needsSeconds: true, partsToo: false) is { } at
            ? Read(row, wave == Wave.P ? "P" : "S", at)
            : null;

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Reading Read(Row row, ReadOnlySpan<char> phaseName, UtcTime at)
    {
        ReadOnlySpan<char> code = row.Name(station), net = network < 0 ? [] : row.Name(network), cell = row[uncertainty];
        if (code.Length is 0 or > Limits.NameLength)
        {
            throw BadStation(row);
        }

        if (network < 0 || !net.IsEmpty)
        {
            StationCode.Split(ref net, ref code);
        }

        double sigma = cell.IsEmpty ? double.NaN : plainUncertainty && NumberText.TryParse(cell, out double value) && value > 0 ? value : SpelledUncertainty(row);
        (sigma, PickUse use) = weighted ? Weigh(row, sigma) : (sigma, PickUse.Used);
        return new Reading(labels.Get(net, code, phaseName, use), at, sigma);
    }

    private SeismicDataException BadStation(Row row) =>
        row[station].IsEmpty ? row.Missing(Columns.Station) : row.Fault($"the station's name is longer than the limit of {Limits.NameLength} characters");
}
