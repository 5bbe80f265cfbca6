using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>Gathers pick rows, in any order, into events in the order of their first rows. For one thread.</summary>
internal sealed class PickCollector
{
    /// <summary>The key of the one event of a table that has no event column.</summary>
    private const string Unnamed = "";

    /// <summary>Longer than the picks of one event span at any distance, but for late surface waves.</summary>
    private const double LongestEvent = 3600;

    private readonly LabelPool labels = new();
    private readonly Dictionary<string, EventDraft> byId = [];

    /// <summary>The picks of neighbouring rows wait here, so that a table sorted by event costs one exact array for each.</summary>
    private readonly Reading[] run = new Reading[256];
    private List<EventDraft> drafts = [];
    private int runLength;
    private EventDraft? current;
    private PickRowParser? parser;
    private bool weightIgnored;

    /// <summary>The rows so far that belong to no event.</summary>
    public long Unassociated { get; set; }

    /// <summary>How many of the events so far are spoilt.</summary>
    public int Faults { get; private set; }

    public string? FirstFault => drafts.Find(draft => draft.Fault is not null)?.Fault;

    /// <summary>A row that cannot be read spoils its event. Only a fault of the whole table is thrown.</summary>
    public void Add(Row row)
    {
        if (Enter(row))
        {
            try
            {
                Read(row);
            }
            catch (SeismicDataException error)
            {
                Spoil(error);
            }
        }
    }

    public void Add(string eventId, Reading reading)
    {
        Switch(eventId);
        Append(reading);
    }

    /// <summary>Takes the rest of the reader's block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBlock(TableReader table)
    {
        while (Faults < Limits.FaultsPerFile && table.NextInBlock())
        {
            if (!table.Overflows)
            {
                Add(table);
            }
            else if (Enter(table))
            {
                Spoil(table.Overflow());
            }
        }
    }

    /// <summary>Joins in events that another collector gathered from later rows.</summary>
    public void Add(List<EventDraft> later)
    {
        foreach (EventDraft draft in later)
        {
            Faults += draft.Fault is not null && byId.GetValueOrDefault(draft.Id!)?.Fault is null ? 1 : 0;
            if (byId.TryAdd(draft.Id!, draft))
            {
                drafts.Add(draft);
            }
            else
            {
                byId[draft.Id!].Add(draft);
            }
        }
    }

    /// <summary>Hands over the events so far, and starts afresh.</summary>
    public List<EventDraft> Take()
    {
        Flush();
        List<EventDraft> taken = drafts;
        (drafts, current, Faults) = ([], null, 0);
        byId.Clear();
        return taken;
    }

    /// <summary>Says what was doubtful, and gives the events up one by one so that the memory of each can go.</summary>
    public IEnumerable<EventDraft> Finish(string source, ReadOptions options, Header? header = null)
    {
        if (Unassociated > 0)
        {
            options.Warn?.Invoke($"{source}: {Unassociated} picks belong to no event (it is -1 or empty) and are left out.");
        }

        if (weightIgnored || (header is not null && IgnoresWeight(header, options)))
        {
            options.Warn?.Invoke($"{source}: the weight column is not used, since 0 may mean best or unused. Settle it with -WeightScale Code or Fraction.");
        }

        List<EventDraft> all = Take();
        for (int index = 0; index < all.Count; index++)
        {
            (EventDraft draft, all[index]) = (all[index], null!);
            if (draft.Id == Unnamed)
            {
                draft.Id = null;
                WarnIfLong(draft, source, options);
            }

            yield return draft;
        }
    }

    private static bool IgnoresWeight(Header header, ReadOptions options) =>
        options.WeightScale == WeightScale.None && header.Has(Columns.Weight) && !header.Has(Columns.Uncertainty) && !header.Has(Columns.WeightCode);

    private static void WarnIfLong(EventDraft draft, string source, ReadOptions options)
    {
        Reading[] readings = draft.Readings.ToArray();
        double span = readings.Length == 0 ? 0 : readings.Max(reading => reading.Time).SecondsSince(readings.Min(reading => reading.Time));
        bool repeats = readings.GroupBy(reading => (reading.Label.Station, reading.Label.Phase))
            .Any(same => same.Max(reading => reading.Time).SecondsSince(same.Min(reading => reading.Time)) > 10);
        if (span > LongestEvent || repeats)
        {
            options.Warn?.Invoke(FormattableString.Invariant(
                $"{source} has no event column, so its {readings.Length} picks are taken as one event, but they span {span:0} s. Associate them first, and add an EventId column."));
        }
    }

    /// <summary>Makes the row's event the current one; false if the row need not be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enter(Row row)
    {
        if (parser?.Header != row.Header)
        {
            parser = new PickRowParser(row, labels);
            weightIgnored |= IgnoresWeight(row.Header, row.Options);
        }

        ReadOnlySpan<char> id = row[parser.EventColumn];
        if (parser.EventColumn >= 0 && id is "" or "-1" or "-1.0")
        {
            Unassociated++;
            return false;
        }

        Switch(id is ['\'', ..] ? row.Name(parser.EventColumn) : id);
        return current!.Fault is null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Read(Row row)
    {
        if (!parser!.IsWide && !parser.HasOrigin)
        {
            Append(parser.Read(row));
        }
        else
        {
            ReadUnusual(row, parser);
        }
    }

    private void ReadUnusual(Row row, PickRowParser rows)
    {
        if (rows.HasOrigin && runLength == 0 && current is { Origin: null, Time: null })
        {
            PickRowParser.ReadOrigin(row, current);
        }

        Reading?[] picks = rows.IsWide ? [rows.Read(row, Wave.P), rows.Read(row, Wave.S)] : rows.HasNoPick(row) ? [] : [rows.Read(row)];
        foreach (Reading? pick in picks)
        {
            if (pick is not null)
            {
                Append(pick.Value);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Switch(ReadOnlySpan<char> id)
    {
        if (current is null || !id.SequenceEqual(current.Id))
        {
            Open(id);
        }
    }

    private void Open(ReadOnlySpan<char> id)
    {
        Flush();
        string name = id.ToString();
        if (!byId.TryGetValue(name, out current))
        {
            drafts.Add(byId[name] = current = new EventDraft(name));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(Reading reading)
    {
        if (runLength == run.Length)
        {
            Flush();
        }

        run[runLength++] = reading;
    }

    private void Flush()
    {
        int length = runLength;
        runLength = 0;
        current?.Add(run.AsSpan(0, length));
    }

    private void Spoil(SeismicDataException error)
    {
        current!.Fault = error.Message;
        Faults++;
    }
}
