using System.Runtime.InteropServices;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>Joins runs of picks into events, in the order of their first rows. An event is built only when it is asked for.</summary>
internal sealed class PickIndex
{
    /// <summary>The name of the one event of a table that has no event column.</summary>
    private const string Unnamed = "";

    /// <summary>Seconds. The picks of one event span less at any distance, but for late surface waves.</summary>
    private const double LongestEvent = 3600;

    /// <summary>Seconds. Two picks of one phase at one station that lie further apart are of different events.</summary>
    private const double LargestRepick = 10;

    private readonly Dictionary<string, int> lastRun = [];
    private readonly List<(PickRun Run, int Next)> runs = [];
    private readonly List<int> firstRuns = [];
    private readonly HashSet<string> spoilt = [];
    private long unassociated;
    private bool ignoresWeight;

    /// <summary>Takes the batches in the order of their rows.</summary>
    public void Add(PickBatch batch)
    {
        foreach (PickRun run in batch.Runs)
        {
            ref int last = ref CollectionsMarshal.GetValueRefOrAddDefault(lastRun, run.EventId, out bool known);
            if (known)
            {
                CollectionsMarshal.AsSpan(runs)[last].Next = runs.Count;
            }
            else
            {
                firstRuns.Add(runs.Count);
            }

            last = runs.Count;
            runs.Add((known ? run with { EventId = Unnamed } : run, -1));
        }

        unassociated += batch.Unassociated;
        ignoresWeight |= batch.IgnoresWeight;
        spoilt.UnionWith(batch.Spoilt);
        if (Limits.IsHopeless(spoilt.Count, firstRuns.Count))
        {
            string? first = runs.Find(link => link.Run.Notes?.Fault is not null).Run.Notes?.Fault;
            throw new SeismicDataException($"{first} The table is given up, as most of its events are damaged.");
        }
    }

    /// <summary>Says what was doubtful, then gives the events and lets go of their pages.</summary>
    public IEnumerable<EventDraft> Finish(string source, ReadOptions options)
    {
        if (unassociated > 0)
        {
            options.Warn?.Invoke($"{source}: {unassociated} picks belong to no event (it is -1 or empty) and are left out.");
        }

        if (ignoresWeight)
        {
            options.Warn?.Invoke($"{source}: the weight column is not used, since 0 may mean best or unused. Settle it with -WeightScale Code or Fraction.");
        }

        foreach (int first in firstRuns)
        {
            EventDraft draft = Build(first, source);
            if (draft.Id is null)
            {
                WarnIfLong(draft, source, options);
            }

            yield return draft;
        }
    }

    private static void WarnIfLong(EventDraft draft, string source, ReadOptions options)
    {
        static double Span(IEnumerable<Reading> picks) => picks.Max(pick => pick.Time).SecondsSince(picks.Min(pick => pick.Time));
        Reading[] all = draft.Readings.ToArray();
        if (all.Length > 0
            && (Span(all) > LongestEvent || all.GroupBy(pick => (pick.Label.Station, pick.Label.Phase)).Any(same => Span(same) > LargestRepick)))
        {
            options.Warn?.Invoke($"{source} has no event column, so its {all.Length} picks are taken as one event, but they span {(long)Span(all)} s. "
                + "Associate them first, and add an EventId column.");
        }
    }

    private EventDraft Build(int first, string source)
    {
        Span<(PickRun Run, int Next)> links = CollectionsMarshal.AsSpan(runs);
        long count = 0;
        for (int at = first; at >= 0; at = links[at].Next)
        {
            count += links[at].Run.Count;
        }

        var readings = new Reading[count <= Limits.PicksPerEvent ? count : throw EventDraft.TooLarge(source)];
        var draft = new EventDraft(links[first].Run.EventId is not Unnamed and var id ? id : null, readings);
        for (int at = first, filled = 0; at >= 0; at = links[at].Next)
        {
            (PickRun run, links[at].Run) = (links[at].Run, default);
            run.Page.Unpack(run.Start, readings.AsSpan(filled, run.Count));
            filled += run.Count;
            draft.Origin ??= run.Notes?.Origin;
            draft.Time ??= run.Notes?.Time;
            draft.Magnitude ??= run.Notes?.Magnitude;
            draft.Fault ??= run.Notes?.Fault;
        }

        return draft;
    }
}
