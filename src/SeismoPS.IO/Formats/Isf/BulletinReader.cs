using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Isf;

/// <summary>Bulletins in IMS1.0 and its extension ISF: for each event, blocks of origins, magnitudes and phases, each under its own heading.</summary>
internal sealed class BulletinReader(TextLines lines, ReadOptions options) : LineEventReader(lines, options)
{
    private Block block;
    private bool primeFound;
    private bool primeMagnitudeFound;
    private string originId = "";

    private enum Block
    {
        Other,
        Origins,
        Magnitudes,
        Phases,
    }

    public static bool Recognises(string line) =>
        line.StartsWith("DATA_TYPE BULLETIN", StringComparison.OrdinalIgnoreCase)
        || (line.Contains("Smaj", StringComparison.Ordinal) && Heading(line) == Block.Origins);

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var words = new Words(line, Lines);
        ReadOnlySpan<char> first = words.Next();
        if (first is "" or ['(' or '#', ..])
        {
            primeFound |= block == Block.Origins && line.Contains("#PRIME", StringComparison.Ordinal);
        }
        else if (first is "Event" or "EVENT" && words.Next() is var id && id.ContainsAnyInRange('0', '9') && line[Math.Min(line.Length - 1, 30)] != ':')
        {
            EndEvent();
            Event.Id = id.ToString();
        }
        else if (line.Trim() is "STOP" || first is "DATA_TYPE" or "BEGIN")
        {
            EndEvent();
        }
        else if (Heading(line) is { } heading)
        {
            block = heading;
            if (block == Block.Phases && line.IndexOf("Time") != 32)
            {
                block = Block.Other;
                throw Lines.Fault("the phase block does not have the columns of IMS1.0; GSE2 is not read");
            }
        }
        else if (block != Block.Other)
        {
            ReadData(new Card(line, Lines));
        }
    }

    protected override void Complete(EventDraft draft) => (block, primeFound, primeMagnitudeFound, originId) = (Block.Other, false, false, "");

    private static Block? Heading(ReadOnlySpan<char> line) => line.TrimStart() switch
    {
        ['D', 'a', 't', 'e', ' ', ..] => Block.Origins,
        ['S', 't', 'a', ' ', ..] => Block.Phases,
        ['M', 'a', 'g', 'n', 'i', 't', 'u', 'd', 'e', ..] => Block.Magnitudes,
        ['Y', 'e', 'a', 'r', ' ', ..] or ['E', 'f', 'f', 'e', 'c', 't', 's', ..] or ['N', 'e', 't', ' ', ..] => Block.Other,
        _ => null,
    };

    /// <summary>Seconds since midnight, from hh:mm:ss.sss. Old readings give the minute only.</summary>
    private static double TimeOfDay(Card card, int first, int last)
    {
        (int hour, int minute) = (card.Digits(first, first + 1), card.Digits(first + 3, first + 4));
        return hour is >= 0 and <= 24 && card[first + 2] == ':' && minute is >= 0 and <= 59
            ? (hour * 3600) + (minute * 60) + (card.Number(first + 6, last, "second") ?? 0)
            : throw card.Unreadable(first, last, "time of day");
    }

    private void ReadData(Card card)
    {
        if (block == Block.Origins && !primeFound)
        {
            // Without a #PRIME comment the last origin is the bulletin's own.
            UtcTime day = Calendar.Compose(card.Digits(1, 4), card.Digits(6, 7), card.Digits(9, 10), 0, 0, 0) ?? throw card.Unreadable(1, 10, "date");
            SetOrigin(After(day, TimeOfDay(card, 12, 22)), card.Number(37, 44, "latitude"), card.Number(46, 54, "longitude"), card.Number(72, 76, "depth"));
            originId = card.Text(129, 139).ToString();
        }
        else if (block == Block.Magnitudes && !primeMagnitudeFound && card.TryNumber(7, 10, 0, out double magnitude))
        {
            primeMagnitudeFound = card.Text(31, 41).SequenceEqual(originId);
            Event.Magnitude = primeMagnitudeFound ? magnitude : Event.Magnitude ?? magnitude;
        }
        else if (block == Block.Phases && !card.IsBlank(29, 40) && card.Text(20, 27) is var phase && !PhaseNames.IsMeasurement(phase)
            && (card.IsBlank(84, 92) || phase is not ("" or "LR" or "LQ")))
        {
            UtcTime origin = Event.Time ?? throw Lines.Fault("a pick comes before the origin that gives its date");
            AddPick([], card.Text(1, 5), phase, OnDayOfEvent(new UtcTime(origin.DateTime.Date), TimeOfDay(card, 29, 40)), (double.NaN, PickUse.Used));
        }
    }
}
