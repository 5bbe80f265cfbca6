using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>An event while it is being read.</summary>
internal sealed class EventDraft(string? id)
{
    private Reading[] readings = [];

    /// <summary>Null until the file names the event.</summary>
    public string? Id { get; set; } = id;

    public int Count { get; private set; }

    public ReadOnlySpan<Reading> Readings => readings.AsSpan(0, Count);

    public Origin? Origin { get; set; }

    /// <summary>The origin time, which a file may give without a position.</summary>
    public UtcTime? Time { get; set; }

    public double? Magnitude { get; set; }

    /// <summary>The message for the first thing wrong with the event, which is then not used.</summary>
    public string? Fault { get; set; }

    public int BadLines { get; set; }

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

    public SeismicEvent ToEvent(string eventId) => new(eventId, Count == readings.Length ? readings : readings[..Count], Origin, Magnitude, Time);
}
