using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Velest;

/// <summary>VELEST's converted archive (Kissling 1995): an origin, then groups of station, phase, weight and travel time that touch.</summary>
internal sealed class CnvReader(TextLines lines, ReadOptions options) : LineEventReader(lines, options)
{
    public static bool Recognises(ReadOnlySpan<char> line, TextLines lines) =>
        new Card(line, lines) is var card && card[26] is 'N' or 'S' or 'n' or 's' && card[36] is 'E' or 'W' or 'e' or 'w' && card[21] == '.'
        && card.TryMinute(1, 2, gap: 1) is not null;

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        line = line.TrimEnd();
        if (line.TrimStart() is "" or "9999")
        {
            EndEvent();
        }
        else if (line[0] != '#' && (!InEvent || Recognises(line, Lines)))
        {
            EndEvent();
            ReadOrigin(line);
        }
        else if (line[0] != '#' && Event.Time is { } origin)
        {
            ReadPicks(line, origin);
        }
    }

    private void ReadOrigin(ReadOnlySpan<char> line)
    {
        var card = new Card(line, Lines);
        Event.Id = EventDraft.MarkedName(line);
        UtcTime time = After(card.Minute(1, 2, gap: 1), card.Require(12, 17, "second"));
        double latitude = card.Signed(card.Require(19, 25, "latitude", 4), 26, isLatitude: true) ?? throw card.Unreadable(26, 26, "hemisphere");
        double longitude = card.Signed(card.Require(28, 35, "longitude", 4), 36, isLatitude: false) ?? throw card.Unreadable(36, 36, "hemisphere");

        // VELEST writes the depth one column to the left of where it reads it.
        var rest = new Words(card.Text(37, 51), Lines);
        SetOrigin(time, latitude, longitude, rest.OptionalNumber("depth"));
        Event.Magnitude = rest.OptionalNumber("magnitude") is not 0 and var magnitude ? magnitude : null;
    }

    private void ReadPicks(ReadOnlySpan<char> line, UtcTime origin)
    {
        var words = new Words(line, Lines);
        ReadOnlySpan<char> station = words.Next();
        if (words.Next() is [var letter] && words.Next() is [>= '0' and <= '9' and var digit] && NumberText.TryParse(words.Rest, out double seconds))
        {
            // The layout with one pick to a line.
            Add(station, letter, digit - '0', After(origin, seconds));
            return;
        }

        // Builds of VELEST differ in the width of a station code, which the first decimal point gives away.
        var card = new Card(line, Lines);
        int width = line.Length > 9 && line[9..].IndexOf('.') is >= 0 and <= 4 and int extra ? 12 + extra : 12;
        for (int end = width; end - width < line.Length; end += width)
        {
            double travelTime = card[end - 2] == '.' && end <= line.Length
                ? card.Require(end - 5, end, "travel time")
                : throw card.Unreadable(end - 5, end, "travel time with two decimals");
            Add(card.Text(end - width + 1, end - 8), card[end - 7], card.WeightCode(end - 6), After(origin, travelTime));
        }
    }

    private void Add(ReadOnlySpan<char> station, char letter, int code, UtcTime time)
    {
        string phase = char.ToUpperInvariant(letter) switch
        {
            'P' => "P",
            'S' => "S",
            'M' => "PmP",
            '-' => "S-P",
            _ => throw Lines.Fault($"the phase of station '{Excerpt.Of(station)}' is not P, S, M or -"),
        };
        AddPick([], station, phase, time, Weights.FromCode(letter == '-' ? Weights.UnusedCode : code));
    }
}
