using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>An event while it is being read.</summary>
internal sealed class EventDraft(string? id)
{
    /// <summary>What stands before an event's name in a format that has no place for one, beyond what its own program reads.</summary>
    public const string NameMark = "EVID:";

    private Reading[] readings = [];

    /// <summary>Null until the file names the event.</summary>
    public string? Id { get; set; } = id;

    /// <summary>A name that the file gives but does not keep unique.</summary>
    public string? SuggestedId { get; set; }

    public int Count { get; private set; }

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

    public void Add(params ReadOnlySpan<Reading> more)
    {
        int needed = Count + more.Length;
        if (needed > readings.Length)
        {
            if (needed > Limits.PicksPerEvent)
            {
                throw new SeismicDataException($"Event '{Excerpt.Of(Id)}' has more than the limit of {Limits.PicksPerEvent} picks.");
            }

            Array.Resize(ref readings, Math.Clamp(2 * Count, needed, Limits.PicksPerEvent));
        }

        more.CopyTo(readings.AsSpan(Count));
        Count = needed;
    }

    /// <summary>Takes in a later part of the same event.</summary>
    public void Add(EventDraft later)
    {
        Add(later.Readings);
        Origin ??= later.Origin;
        Time ??= later.Time;
        Magnitude ??= later.Magnitude;
        Fault ??= later.Fault;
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
