using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>Reads pick rows into runs of one event each, for a <see cref="PickIndex"/> to join. For one thread.</summary>
internal sealed class PickCollector
{
    private readonly LabelPool labels = new();
    private PickBatch batch = new();
    private PickPage page;
    private PickRowParser? parser;
    private string? eventId;
    private EventDraft? notes;
    private int start;

    public PickCollector() => page = new PickPage(labels);

    private bool OriginIsRead => notes is { Origin: not null } or { Time: not null };

    /// <summary>A row that cannot be read spoils its event. Only a fault of the whole table is thrown.</summary>
    public void Add(Row row)
    {
        if (Enter(row))
        {
            try
            {
                Read(row, parser!);
            }
            catch (SeismicDataException error)
            {
                Spoil(error);
            }
        }
    }

    public void Add(string id, Reading reading)
    {
        Switch(id);
        PickLabel label = reading.Label;
        Append(new PackedPick(reading.Time.Microseconds, reading.Uncertainty, labels.IndexOf(label.Network, label.Station, label.Phase, label.Use)));
    }

    /// <summary>Takes the rest of the reader's block.</summary>
    public void AddBlock(TableReader table)
    {
        while (table.NextInBlock())
        {
            AddChecked(table);
        }
    }

    /// <summary>The same, several times faster. It is compiled at its first call, which would cost a small file more than it saves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLargeBlock(TableReader table)
    {
        CellSplitter cells = table.Cells;
        while (table.NextInBlock())
        {
            if (parser is { IsPlain: true } plain && plain.TryReadPlain(cells, out ReadOnlySpan<char> id, out PackedPick pick)
                && (!plain.GivesOrigin(cells) || (OriginIsRead && id.SequenceEqual(eventId))))
            {
                Switch(id);
                Append(pick);
            }
            else
            {
                AddChecked(table);
            }
        }
    }

    /// <summary>Hands over what has been read so far.</summary>
    public PickBatch Take()
    {
        EndRun();
        (PickBatch taken, batch, eventId) = (batch, new PickBatch(), null);
        return taken;
    }

    /// <summary>The events of all rows, for a reader that needs no other collector.</summary>
    public IEnumerable<EventDraft> Finish(string source, ReadOptions options)
    {
        var index = new PickIndex();
        index.Add(Take());
        return index.Finish(source, options);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddChecked(TableReader table)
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

    /// <summary>Makes the row's event the current one; false if the row need not be read.</summary>
    private bool Enter(Row row)
    {
        if (parser?.Header != row.Header)
        {
            parser = new PickRowParser(row, labels);
        }

        batch.IgnoresWeight |= parser.IgnoresWeight;
        if (parser.EventColumn >= 0 && row[parser.EventColumn] is "" or "-1" or "-1.0")
        {
            batch.Unassociated++;
            return false;
        }

        Switch(row.Name(parser.EventColumn));
        return batch.Spoilt.Count == 0 || !batch.Spoilt.Contains(eventId!);
    }

    private void Read(Row row, PickRowParser rows)
    {
        if (rows.HasOrigin && !OriginIsRead)
        {
            PickRowParser.ReadOrigin(row, notes ??= new EventDraft(null));
        }

        if (rows.IsWide)
        {
            foreach (PackedPick pick in rows.ReadWide(row))
            {
                Append(pick);
            }
        }
        else if (!rows.HasNoPick(row))
        {
            Append(rows.Read(row));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Switch(ReadOnlySpan<char> id)
    {
        if (eventId is null || !id.SequenceEqual(eventId))
        {
            EndRun();
            eventId = id.ToString();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(PackedPick pick)
    {
        if (page.IsFull)
        {
            EndRun();
            (page, start) = (page.Next(), 0);
        }

        page.Add(pick);
    }

    private void EndRun()
    {
        if (eventId is not null)
        {
            batch.Runs.Add(new PickRun(eventId, page, start, page.Count - start, notes));
        }

        (start, notes) = (page.Count, null);
    }

    private void Spoil(SeismicDataException error)
    {
        (notes ??= new EventDraft(null)).Fault = error.Message;
        batch.Spoilt.Add(eventId!);
    }
}

/// <summary>What a <see cref="PickCollector"/> found in some rows.</summary>
internal sealed class PickBatch
{
    public List<PickRun> Runs { get; } = [];

    /// <summary>The events with a row that could not be read.</summary>
    public HashSet<string> Spoilt { get; } = [];

    /// <summary>How many rows belong to no event.</summary>
    public long Unassociated { get; set; }

    public bool IgnoresWeight { get; set; }
}
