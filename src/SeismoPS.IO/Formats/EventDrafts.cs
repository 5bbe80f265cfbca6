using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

internal static class EventDrafts
{
    /// <summary>
    /// The sound events; each damaged one goes to <see cref="ReadOptions.Reject"/>. An event that its file does not name is named
    /// after its time, so that the name is the same in whatever file it comes.
    /// </summary>
    public static IEnumerable<SeismicEvent> Finish(IEnumerable<EventDraft> drafts, string source, ReadOptions options)
    {
        Dictionary<string, int> madeNames = [];
        int faults = 0, events = 0;
        foreach (EventDraft draft in drafts)
        {
            events++;
            string? id = draft.Id ?? MakeName(draft, madeNames);
            if (draft.Fault is null)
            {
                if (id is not null)
                {
                    yield return draft.ToEvent(id);
                }

                continue;
            }

            string message = id is null ? $"{draft.Fault} The event is left out." : $"{draft.Fault} Event '{Excerpt.Of(id)}' is left out.";
            (options.Reject ?? throw new SeismicDataException(draft.Fault))(message, id);
            if (Limits.IsHopeless(++faults, events))
            {
                throw new SeismicDataException($"{source}: {faults} of {events} events are damaged, so the rest is given up. Is the format the right one?");
            }
        }
    }

    private static string? MakeName(EventDraft draft, Dictionary<string, int> made)
    {
        UtcTime? time = draft.Origin?.Time ?? draft.Time ?? (draft.Count > 0 ? draft.Readings.ToArray().Min(reading => reading.Time) : null);
        if ((draft.SuggestedId ?? time?.ToString("yyyyMMdd'T'HHmmss")) is not { } name)
        {
            return null;
        }

        int count = made[name] = made.GetValueOrDefault(name) + 1;
        return count == 1 ? name : $"{name}-{count}";
    }
}
