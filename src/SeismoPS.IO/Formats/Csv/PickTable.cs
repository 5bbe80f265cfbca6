using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>Reads a table of picks, its blocks in parallel. Rows may come in any order, so no event is whole before the last one.</summary>
/// <param name="isLarge">Whether the file has more than one block.</param>
internal sealed class PickTable(bool isLarge)
{
    private readonly PickIndex all = new();
    private readonly Dictionary<int, PickBatch> waiting = [];
    private readonly Lock gate = new();
    private int nextBlock;
    private volatile bool stopped;
    private (int Block, SeismicDataException Error)? failure;

    public static IEnumerable<EventDraft> Read(TextLines lines, ReadOptions options)
    {
        TableReader table = TableReader.Find(lines, header => PickRowParser.Accepts(header) || EventRows.IsCatalog(header), options)
            ?? throw TableReader.NoHeader(lines, PickRowParser.Required);
        if (EventRows.IsCatalog(table.Header))
        {
            return EventRows.Read(table.Rows(), lines.Name, options);
        }

        table.RefuseRepeated([.. PickRowParser.Required, Columns.EventId, Columns.Uncertainty]);
        bool isLarge = lines.Share < 1;
        var reader = new PickTable(isLarge) { nextBlock = lines.BlockIndex };
        options.Work.For(isLarge ? options.Work.Threads : 1, (part, worker) =>
        {
            TableReader own = part == 0 ? table : table.Sibling();
            using TextLines? sibling = part == 0 ? null : own.Lines;
            reader.ReadBlocks(own, part == 0, worker == 0 ? options.Work : options.Work with { Progress = null });
        });
        return reader.failure is { Error: var error } ? throw error : reader.all.Finish(lines.Name, options);
    }

    private void ReadBlocks(TableReader table, bool inBlock, WorkOptions work)
    {
        var collector = new PickCollector();
        try
        {
            for (; inBlock || (!stopped && table.Lines.NextBlock()); inBlock = false)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                work.Progress?.Invoke("Reading picks", table.Lines.Share);
                Action<TableReader> add = isLarge ? collector.AddLargeBlock : collector.AddBlock;
                add(table);
                Join(table.Lines, collector);
            }
        }
        catch (SeismicDataException error)
        {
            lock (gate)
            {
                // Blocks are taken in order, so the earliest fault is found whatever the number of threads.
                failure = failure?.Block < table.Lines.BlockIndex ? failure : (table.Lines.BlockIndex, error);
            }
        }
        finally
        {
            stopped = true;
        }
    }

    private void Join(TextLines lines, PickCollector collector)
    {
        lock (gate)
        {
            waiting[lines.BlockIndex] = collector.Take();
            for (; waiting.Remove(nextBlock, out PickBatch? batch); nextBlock++)
            {
                all.Add(batch);
            }
        }
    }
}
