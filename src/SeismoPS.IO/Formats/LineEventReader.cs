using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>A format whose events follow one another. A line that cannot be read spoils its own event only.</summary>
internal abstract class LineEventReader(TextLines lines, ReadOptions options)
{
    private readonly LabelPool labels = new();
    private EventDraft? open;
    private EventDraft? closed;

    protected TextLines Lines { get; } = lines;

    protected ReadOptions Options { get; } = options;

    /// <summary>The event being read; a new one if the last has ended.</summary>
    protected EventDraft Event => open ??= new EventDraft(null);

    protected bool InEvent => open is not null;

    public IEnumerable<EventDraft> Read()
    {
        while (ReadEvent() is { } draft)
        {
            yield return draft;
        }
    }

    protected abstract void ReadLine(ReadOnlySpan<char> line);

    /// <summary>Called once for each event, after its last line.</summary>
    protected virtual void Complete(EventDraft draft)
    {
    }

    protected void EndEvent()
    {
        if (open is not null)
        {
            (closed, open) = (open, null);
            Complete(closed);
        }
    }

    protected void AddPick(
        ReadOnlySpan<char> network, ReadOnlySpan<char> station, ReadOnlySpan<char> phase, UtcTime time, (double Uncertainty, PickUse Use) weight)
    {
        PickLabel label = labels.Get(network, station.IsEmpty ? throw Lines.Fault("the pick has no station") : station, phase, weight.Use);
        Event.Add(new Reading(label, time, weight.Uncertainty));
    }

    protected void SetOrigin(UtcTime time, double? latitude, double? longitude, double? depth)
    {
        Event.Time = time;
        Event.Origin = latitude is null || longitude is null ? null : Origins.Checked(time, latitude.Value, longitude.Value, depth, Lines.Fault);
    }

    protected UtcTime After(UtcTime time, double seconds) => Calendar.Add(time, seconds) ?? throw Lines.Fault("the time is days away from its event");

    /// <summary>A time of day, on the day that puts it between an hour before the origin and 23 hours after.</summary>
    protected UtcTime OnDayOfEvent(UtcTime midnight, double seconds)
    {
        UtcTime time = After(midnight, seconds);
        return After(time, 86_400 * Math.Ceiling(((Event.Time ?? time).SecondsSince(time) - 3600) / 86_400));
    }

    private EventDraft? ReadEvent()
    {
        closed = null;
        while (closed is null && Lines.Next())
        {
            Options.Work.Cancellation.ThrowIfCancellationRequested();
            try
            {
                ReadLine(Lines.Current);
            }
            catch (SeismicDataException error)
            {
                Event.Fault ??= error.Message;
                if (++Event.BadLines > Limits.BadLinesPerEvent)
                {
                    throw new SeismicDataException($"{Event.Fault} The file is given up, as {Limits.BadLinesPerEvent} more lines of that event are damaged.");
                }
            }

            if (open?.Count > Limits.PicksPerEvent)
            {
                throw EventDraft.TooLarge(Lines.Place);
            }
        }

        if (closed is null)
        {
            EndEvent();
        }

        return closed;
    }
}
