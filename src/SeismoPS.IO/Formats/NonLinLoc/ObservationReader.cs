using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.NonLinLoc;

/// <summary>NonLinLoc's phase files (NLLOC_OBS), and the .hyp files that hold the same lines inside a solution.</summary>
internal sealed class ObservationReader(TextLines lines, ReadOptions options) : LineEventReader(lines, options)
{
    /// <summary>Seconds. Converters write 99999.9 or the like for a pick of no weight.</summary>
    private const double UnusedError = 999;

    private bool inSummary;

    public static bool Recognises(string line) =>
        line.StartsWith("NLLOC \"", StringComparison.Ordinal)
        || Words.Of(line) is [_, _, _, _, _, _, { Length: 8 }, _, _, "GAU" or "BOX" or "FIX" or "NON", _, ..];

    protected override void ReadLine(ReadOnlySpan<char> line)
    {
        var words = new Words(line, Lines);
        ReadOnlySpan<char> first = words.Next();
        switch (first)
        {
            case "NLLOC":
                EndEvent();
                (inSummary, Event.Id) = (true, null);
                break;
            case "" when !inSummary:
            case "END_NLLOC" or "!END_EVENT" or "!END_FILE":
                inSummary = false;
                EndEvent();
                break;
            case "PUBLIC_ID":
                if (!inSummary)
                {
                    EndEvent();
                }

                Event.Id = words.Rest is "" or "None" ? null : ResourceIds.ToEventId(words.Rest.ToString());
                break;
            case "PHASE" when words.Rest.StartsWith("ID"):
            case "END_PHASE":
                inSummary = first is "END_PHASE";
                break;
            case "" or ['#', ..]:
                break;
            default:
                if (inSummary)
                {
                    ReadSummary(first, words);
                }
                else
                {
                    ReadPick(first, words);
                }

                break;
        }
    }

    private void ReadSummary(ReadOnlySpan<char> keyword, Words words)
    {
        if (keyword is "GEOGRAPHIC" && words.Next() is "OT")
        {
            // A run that was aborted leaves no date, and one without a map projection gives km here.
            double[] values = [.. Words.Of(words.Rest.ToString()).Select(word => NumberText.TryParse(word, out double value) ? value : double.NaN)];
            if (values is [var year, var month, var day, var hour, var minute, var second, _, var latitude, _, var longitude, _, var depth, ..]
                && Calendar.Compose((int)year, (int)month, (int)day, (int)hour, (int)minute, second) is { } time)
            {
                bool onEarth = Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 180 && depth is >= -100 and <= GeoPoint.MeanRadius;
                SetOrigin(time, onEarth ? latitude : null, longitude, depth);
            }
        }
        else if (keyword is "TRANSFORM" && words.Next() is "NONE")
        {
            Event.Origin = null;
        }
        else if (keyword is "QUALITY" && words.Rest.IndexOf("Mamp") is >= 0 and int at)
        {
            var magnitude = new Words(words.Rest[(at + 4)..], Lines);
            Event.Magnitude = NumberText.TryParse(magnitude.Next(), out double value) && value > -9 ? value : null;
        }
    }

    private void ReadPick(ReadOnlySpan<char> station, Words words)
    {
        bool untrusted = words.Text("instrument")[0] == '*';
        words.Skip(2);
        ReadOnlySpan<char> phase = words.Text("phase");
        words.Skip(1);
        (int date, int clock, double second) = (words.Integer("date"), words.Integer("hour and minute"), words.Number("second"));
        UtcTime time = Calendar.Compose(Calendar.FullYear(date / 10_000), date / 100 % 100, date % 100, clock / 100, clock % 100, second)
            ?? throw Lines.Fault("the date and time are not on the calendar or the clock");
        words.Text("error type");
        double error = words.Number("error");
        words.Skip(3);
        bool unused = error >= UnusedError || (NumberText.TryParse(words.Next(), out double priorWeight) && priorWeight == 0);
        PickUse use = unused ? PickUse.Unused : untrusted ? PickUse.UntrustedClock : PickUse.Used;
        if (!PhaseNames.IsMeasurement(phase))
        {
            AddPick([], station, phase is "?" ? [] : phase, time, (error is > 0 and < UnusedError ? error : double.NaN, use));
        }
    }
}
