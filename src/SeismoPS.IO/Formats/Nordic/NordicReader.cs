using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Nordic;

/// <summary>SEISAN's S-files, in the old Nordic format and in Nordic2. Column 80 gives the type of a line, and a blank line ends an event.</summary>
internal sealed class NordicReader(TextLines lines, ReadOptions options) : LineEventReader(lines, options)
{
    /// <summary>A compact file has first lines only, one for each event.</summary>
    private readonly bool compact = lines.PeekLines(50).Where(line => !string.IsNullOrWhiteSpace(line)).All(line => Recognises(line, lines));
    private readonly HashSet<string> untrusted = [];
    private UtcTime? day;
    private bool? isNordic2;
    private bool mayRefine;

    public static bool Recognises(string line, TextLines lines) =>
        new Card(line, lines) is var card && card[80] is '1' or ' ' && card.IsBlank(1, 1) && card.IsBlank(6, 6) && card[22] is 'L' or 'R' or 'D' or ' '
        && card[19] is '.' or ' ' && !card.IsBlank(2, 5) && Minute(card) is not null;

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var card = new Card(line, Lines);
        if (line.IsWhiteSpace())
        {
            EndEvent();
        }
        else if (card[80] == '1' || (card[80] == ' ' && !InEvent && line[0] != '#'))
        {
            ReadOrigin(card);
        }
        else if (card[80] == 'H' && mayRefine)
        {
            Refine(card);
        }
        else if (card[80] == 'I' && card.Text(58, 60) is "ID:" && !card.IsBlank(61, 74))
        {
            Event.SuggestedId = card.Text(61, 74).ToString();
        }
        else if (card.Text(2, 9) is "STAT COM" or "STAT SP")
        {
            isNordic2 = card[7] == 'C';
        }
        else if (card[80] is ' ' or '4' && line[0] != '#' && System.Text.Ascii.IsValid(line))
        {
            // A comment in UTF-8 is short of 80 characters, and so seems to have no type.
            ReadPhase(card);
        }
    }

    protected override void Complete(EventDraft draft)
    {
        draft.Distrust(untrusted);
        untrusted.Clear();
        (day, isNordic2, mayRefine) = (null, null, false);
    }

    private static UtcTime? Minute(Card card) =>
        Calendar.Compose(Calendar.FullYear(card.Digits(2, 5)), card.Digits(7, 8), card.Digits(9, 10), card.Digits(12, 13), card.Digits(14, 15), 0);

    private void ReadOrigin(Card card)
    {
        if (compact || (InEvent && Event.Count > 0 && card[80] == '1' && isNordic2 is not null))
        {
            EndEvent();
        }

        if (day is not null)
        {
            // Another agency's solution, or more magnitudes.
            mayRefine &= card.IsBlank(24, 38);
            return;
        }

        UtcTime minute = Minute(card) ?? throw card.Unreadable(2, 15, "date and time");
        (day, mayRefine) = (new UtcTime(minute.DateTime.Date), true);
        UtcTime time = After(minute, card.Number(17, 20, "second") ?? 0);
        SetOrigin(time, card.Number(24, 30, "latitude"), card.Number(31, 38, "longitude"), card.Number(39, 43, "depth"));
        Event.Magnitude = card.TryNumber(56, 59, 0, out double magnitude) ? magnitude : null;
    }

    /// <summary>The H line repeats the origin with more digits.</summary>
    private void Refine(Card card)
    {
        mayRefine = false;
        if (Minute(card) is { } minute && !card.IsBlank(24, 43))
        {
            UtcTime time = After(minute, card.Require(17, 22, "second"));
            SetOrigin(time, card.Number(24, 32, "latitude"), card.Number(34, 43, "longitude"), card.Number(45, 52, "depth"));
        }
    }

    private void ReadPhase(Card card)
    {
        bool second = isNordic2 ?? (card[34] == '.' && card[31] == ' ' && !card.Text(19, 26).Contains('.'));
        bool longName = !second && card[15] is not (' ' or (>= '0' and <= '9'));
        ReadOnlySpan<char> phase = second ? card.Text(17, 24) : card.Text(11, longName ? 18 : 14);
        int hour = second ? 27 : 19, last = second ? 37 : card[30] == ' ' || card[28] != ' ' ? 29 : 28;
        if (card.IsBlank(hour, last) || PhaseNames.IsMeasurement(phase) || (phase.IsEmpty && !card.IsBlank(last + 1, last + 11)))
        {
            return;
        }

        if (day is null)
        {
            throw Lines.Fault("a pick comes before the type 1 line that gives its date");
        }

        (int hours, int minutes) = (card.Digits(hour, hour + 1), card.Digits(hour + 2, hour + 3));
        UtcTime date = hours is >= 0 and <= 48 && minutes is >= 0 and <= 60 ? day.Value : throw card.Unreadable(hour, hour + 3, "time of day");
        UtcTime time = OnDayOfEvent(date, (hours % 24 * 3600) + (minutes * 60) + (card.Number(hour + 4, last, "second") ?? 0));
        int code = card.WeightCode(second ? 25 : longName ? 9 : 15);
        ReadOnlySpan<char> station = card.Text(2, 6);
        if (code == Weights.UntrustedClockCode)
        {
            untrusted.Add(station.ToString());
        }

        AddPick(second ? card.Text(11, 12) : [], station, phase, time, code == Weights.UntrustedClockCode ? Weights.Untrusted : Weights.FromCode(code));
    }
}
