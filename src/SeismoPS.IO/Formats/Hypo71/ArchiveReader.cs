using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Hypo71;

/// <summary>The Y2000 archive of HYPOINVERSE (Klein 2002): a summary line, a line for each channel, and a terminator.</summary>
internal sealed class ArchiveReader(TextLines lines, ReadOptions options) : LineEventReader(lines, options)
{
    private bool warned;

    public static bool Recognises(ReadOnlySpan<char> line, TextLines lines) =>
        new Card(line, lines) is var card && IsPhaseLine(card) && card[13] == ' ' && card.TryMinute(18, 4) is not null && card.TryNumber(30, 34, 2, out _);

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var card = new Card(line, Lines);
        if (line is ['$' or '#', ..])
        {
            return;
        }

        if (card.IsBlank(1, 4))
        {
            if (InEvent && !card.IsBlank(63, 74))
            {
                // Writers disagree by a column or two on where the number ends.
                Event.Id = card.Text(63, 74).ToString();
            }

            EndEvent();
        }
        else if (!IsPhaseLine(card) && card.Digits(1, 4) >= 1000 && card.TryMinute(1, 4) is { } minute)
        {
            EndEvent();
            ReadSummary(card, minute);
        }
        else
        {
            ReadPhases(card);
        }
    }

    /// <summary>A summary line has the hemisphere where a phase line has its year.</summary>
    private static bool IsPhaseLine(Card card) => card.Digits(18, 21) >= 1000;

    private static double? Angle(Card card, int first, int letter, bool isLatitude) =>
        card.Digits(first, letter - 1) is >= 0 and int degrees && degrees <= (isLatitude ? 90 : 360)
        && card.TryNumber(letter + 1, letter + 4, 2, out double minutes) && minutes is >= 0 and <= 60
            ? card.Signed(degrees + (minutes / 60), letter, isLatitude)
            : null;

    private void ReadSummary(Card card, UtcTime minute)
    {
        Event.Id = card.IsBlank(137, 146) ? null : card.Text(137, 146).ToString();
        Event.Magnitude = card.TryNumber(148, 150, 2, out double magnitude) && (magnitude != 0 || card[147] != ' ') ? magnitude : null;
        (double? latitude, double? longitude) = (Angle(card, 17, 19, isLatitude: true), Angle(card, 24, 27, isLatitude: false));
        if (card.TryNumber(13, 16, 2, out double second) && (card.IsBlank(17, 31) || (latitude is not null && longitude >= -180)))
        {
            bool placed = latitude != 0 || longitude != 0;
            SetOrigin(After(minute, second), placed ? latitude : null, longitude, card.TryNumber(32, 36, 2, out double depth) ? depth : null);
        }
        else if (!warned && !card.IsBlank(13, 36))
        {
            warned = true;
            Options.Warn?.Invoke($"{Lines.Place}: the origin is not in the standard columns. Such events are read without one.");
        }
    }

    private void ReadPhases(Card card)
    {
        UtcTime minute = card.Minute(18, 4);
        if (!card.IsBlank(14, 15) && card.Number(30, 34, "P second", 2) is { } p)
        {
            AddPick(card.Text(6, 7), card.Text(1, 5), Hypo71Reader.PhaseOf(card.Text(14, 15), "P"), After(minute, p), Weights.FromCode(card.WeightCode(17)));
        }

        if (card.Number(42, 46, "S second", 2) is { } s && (s != 0 || (!card.IsBlank(47, 48) && card.WeightCode(50) < Weights.UnusedCode)))
        {
            AddPick(card.Text(6, 7), card.Text(1, 5), Hypo71Reader.PhaseOf(card.Text(47, 48), "S"), After(minute, s), Weights.FromCode(card.WeightCode(50)));
        }
    }
}
