using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Hypo71;

/// <summary>HYPO71 phase cards (Lee and Lahr 1975), with the later columns of Klein (2002). A card with no station ends an event.</summary>
internal sealed class Hypo71Reader(TextLines lines, ReadOptions options) : LineEventReader(lines, options)
{
    /// <summary>An input deck has its stations, model and controls above the first phase card.</summary>
    private bool inPreamble = lines.PeekLines(Limits.LinesAboveHeader).TakeWhile(line => !Recognises(line, lines))
        .Any(line => StationCards.Hypo71.Recognises(line, lines));

    public static bool Recognises(ReadOnlySpan<char> line, TextLines lines) =>
        new Card(line, lines) is var card && !card.IsBlank(1, 4) && card[6] is 'P' or 'p' or ' ' or 'g' or 'n' && card.Digits(8, 8) >= 0
        && card.TryMinute(10, 2) is not null && card.TryNumber(20, 24, 2, out _);

    /// <summary>A remark is an onset and a wave, as in IP, or a phase, as in Pn.</summary>
    public static ReadOnlySpan<char> PhaseOf(ReadOnlySpan<char> remark, string wave) =>
        remark is [var first, 'g' or 'n' or 'b' or 'G' or 'N' or 'B' or '*'] && first == wave[0] ? remark : wave;

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var card = new Card(line, Lines);
        inPreamble = inPreamble && !Recognises(line, Lines);
        if (inPreamble || line is ['$' or '#' or '*', ..])
        {
            return;
        }

        if (!card.IsBlank(1, 4))
        {
            ReadPhases(card);
        }
        else if (InEvent)
        {
            Event.Id = NumberText.IsDigits(card.Text(63, 72)) ? card.Text(63, 72).ToString() : null;
            EndEvent();
        }
    }

    private void ReadPhases(Card card)
    {
        UtcTime minute = After(card.Minute(10, 2), card.TryNumber(66, 70, 2, out double clock) && card.Text(66, 70).Contains('.') ? clock : 0);
        bool extended = card[77] == ' ' && card[4] != ' ' && char.IsAsciiLetterOrDigit(card[78]);
        ReadOnlySpan<char> station = extended ? $"{card.Text(1, 4)}{card[78]}" : card.Text(1, 4);
        ReadOnlySpan<char> network = card[77] == ' ' && char.IsAsciiLetter(card[81]) ? card.Text(82, 83) : [];
        (double? p, double? s) = (card.Number(20, 24, "P second", 2), card.Number(32, 36, "S second", 2));
        int code = card.WeightCode(8);
        bool untrusted = code == Weights.UntrustedClockCode;
        p = p == 0 && card.IsBlank(5, 6) ? null : p;
        if (p is not null)
        {
            AddPick(network, station, PhaseOf(card.Text(5, 6), "P"), After(minute, p.Value), untrusted ? Weights.Untrusted : Weights.FromCode(code));
        }

        if (s is not null && (s != 0 || !card.IsBlank(37, 38)))
        {
            // Some programs start the S seconds again at the next minute.
            UtcTime time = After(minute, s < p && code is < Weights.UnusedCode or Weights.UntrustedClockCode ? s.Value + 60 : s.Value);
            (double uncertainty, PickUse use) = card.WeightCode(40) is var own && untrusted && own == code ? Weights.Untrusted : Weights.FromCode(own);
            AddPick(network, station, PhaseOf(card.Text(37, 38), "S"), time, (uncertainty, untrusted && use == PickUse.Used ? PickUse.UntrustedClock : use));
        }
    }
}
