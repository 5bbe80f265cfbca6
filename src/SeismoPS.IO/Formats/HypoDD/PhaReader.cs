using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.HypoDD;

/// <summary>The phase file of ph2dt (Waldhauser 2001): a # line with the origin, then station, travel time, weight and phase.</summary>
internal sealed class PhaReader(TextLines lines, ReadOptions options) : LineEventReader(lines, options)
{
    public static bool Recognises(string line) =>
        line.TrimStart() is ['#', .. var rest] && Words.Of(rest) is { Length: >= 9 } words && Words.AreNumbers(words.AsSpan(0, 9));

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var words = new Words(line, Lines);
        ReadOnlySpan<char> station = words.Next();
        if (station is ['#', ..])
        {
            ReadOrigin(line[(line.IndexOf('#') + 1)..]);
        }
        else if (station is not ([] or ['*', ..]))
        {
            UtcTime origin = Event.Time ?? (Event.Fault is null ? throw Lines.Fault("a pick comes before the first # line") : default);
            UtcTime time = After(origin, words.Number("travel time"));
            (double, PickUse) weight = Weights.FromFraction(words.Number("weight"));
            AddPick([], station, words.Text("phase"), time, weight);
        }
    }

    private void ReadOrigin(ReadOnlySpan<char> line)
    {
        var words = new Words(line, Lines);
        if (words.Rest is not [>= '0' and <= '9', ..] && line.Count('.') < 3)
        {
            // A remark. A line with an origin's three or more decimals is never taken for one.
            return;
        }

        EndEvent();
        Words name = words;
        name.Skip(13);
        Event.Id = name.Next() is { IsEmpty: false } id ? EventDraft.MarkedName(name.Rest) ?? id.ToString() : null;
        SetOrigin(words.Time(), words.Number("latitude"), words.Number("longitude"), words.OptionalNumber("depth"));

        // The format has no way to leave the magnitude out but a zero.
        Event.Magnitude = words.OptionalNumber("magnitude") is not 0 and var magnitude ? magnitude : null;
    }
}
