using System.Globalization;
using System.Text;
using SeismoPS.Earth;

namespace SeismoPS.IO.Formats;

/// <summary>A format of lines. An event's lines reach the file only when all of them fit.</summary>
internal abstract class TextEventWriter(TextWriter writer) : EventWriter
{
    private readonly StringBuilder text = new();
    private int laterPhases, untrusted;

    public override IEnumerable<string> Losses
    {
        get
        {
            if (laterPhases > 0)
            {
                yield return $"{laterPhases} picks are left out, since the format holds only the first P and S.";
            }

            if (untrusted > 0)
            {
                yield return $"{untrusted} picks are written as unused, since their clock is not trusted and the format cannot say so.";
            }
        }
    }

    public sealed override void Write(EventRecord record)
    {
        text.Clear();
        Format(record);
        writer.Write(text);
    }

    /// <summary>The origin, and its time rounded to a whole number of so many microseconds.</summary>
    protected static (Origin Origin, UtcTime Time) RequireOrigin(EventRecord record, long microseconds) =>
        record.Origin is { Time: { } time } origin
            ? (origin, UtcTime.FromMicroseconds((long)Math.Round((decimal)time.Microseconds / microseconds) * microseconds))
            : throw NoOrigin();

    protected static string OneLineName(EventRecord record) =>
        record.Event.EventId.Any(char.IsControl)
            ? throw new SeismicDataException("The name has a line break or another control character.")
            : record.Event.EventId;

    protected abstract void Format(EventRecord record);

    protected void Line(FormattableString line) => text.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

    protected List<(Reading Reading, char Wave)> FirstArrivals(EventRecord record)
    {
        List<(Reading Reading, char Wave)> picks = PhaseNames.FirstArrivals(record.Event.Readings);
        laterPhases += record.Event.Readings.Length - picks.Count;
        untrusted += picks.Count(pick => pick.Reading.Label.Use == PickUse.UntrustedClock);
        return picks;
    }
}
