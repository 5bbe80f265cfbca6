using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>An event while it is being read.</summary>
internal sealed class EventDraft(string? id, Reading[]? picks = null)
{
    /// <summary>What stands before an event's name in a format that has no place for one, beyond what its own program reads.</summary>
    public const string NameMark = "EVID:";

    private Reading[] readings = picks ?? [];

    /// <summary>Null until the file names the event.</summary>
    public string? Id { get; set; } = id;

    /// <summary>A name that the file gives but does not keep unique.</summary>
    public string? SuggestedId { get; set; }

    public int Count { get; private set; } = picks?.Length ?? 0;

    public ReadOnlySpan<Reading> Readings => readings.AsSpan(0, Count);

    public Origin? Origin { get; set; }

    /// <summary>The origin time, which a file may give without a position.</summary>
    public UtcTime? Time { get; set; }

    public double? Magnitude { get; set; }

    /// <summary>The message for the first thing wrong with the event, which is then not used.</summary>
    public string? Fault { get; set; }

    public int BadLines { get; set; }

    public static string? MarkedName(ReadOnlySpan<char> line) =>
        line.IndexOf(NameMark) is >= 0 and int mark && line[(mark + NameMark.Length)..].Trim() is { IsEmpty: false } name ? name.ToString() : null;

    public static SeismicDataException TooLarge(string source) => new($"{source}: an event has more than the limit of {Limits.PicksPerEvent} picks.");

    public void Add(Reading reading)
    {
        if (Count == readings.Length)
        {
            Array.Resize(ref readings, Math.Max(32, 2 * Count));
        }

        readings[Count++] = reading;
    }

    /// <summary>A wrong clock makes all of a station's times relative.</summary>
    public void Distrust(HashSet<string> stations)
    {
        foreach (ref Reading reading in readings.AsSpan(0, Count))
        {
            if (reading.Label is { Use: PickUse.Used } label && stations.Contains(label.Station))
            {
                reading = reading with { Label = new PickLabel(label.Network, label.Station, label.Phase, PickUse.UntrustedClock) };
            }
        }
    }

    public SeismicEvent ToEvent(string eventId) => new(eventId, Count == readings.Length ? readings : readings[..Count], Origin, Magnitude, Time);
}
