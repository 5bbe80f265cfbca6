using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>
/// Works on items in parallel while the pipeline's thread writes the results in input order, and helps when it has
/// nothing to write. Bad input costs one error, in its place in the order.
/// </summary>
/// <param name="newWorker">Makes the function of one thread.</param>
/// <param name="chunkSize">Items handed over at once: a few milliseconds' work.</param>
internal sealed class OrderedWork<TItem>(SeismicCmdlet cmdlet, int threads, int chunkSize, string noun, Func<Func<TItem, object>> newWorker)
{
    /// <summary>For each helper. Enough that it does not run dry while the pipeline's thread is writing, or is off its core.</summary>
    private const int ChunksAhead = 4;

    /// <summary>Items that come slower than this, as from a live feed, are not kept waiting for a chunk to fill.</summary>
    private static readonly TimeSpan Trickle = TimeSpan.FromMilliseconds(20);

    private readonly bool inLists = Downstream.TakesLists(cmdlet);
    private readonly Queue<Chunk> unwritten = new();
    private readonly ConcurrentQueue<Chunk> unstarted = new();
    private readonly ConcurrentBag<Func<TItem, object>> idle = [];
    private List<TItem> filling = [];
    private long lastAdded, written;
    private int helpers;

    /// <summary>How many items will come, if that is known; for the progress bar.</summary>
    public int? Expected { get; init; }

    public void Add(TItem item)
    {
        bool trickling = filling.Count == 0 && Stopwatch.GetElapsedTime(lastAdded) > Trickle;
        filling.Add(item);
        if (trickling || filling.Count == chunkSize)
        {
            Submit();
            Write(keep: trickling ? 0 : ChunksAhead * (threads - 1));
            lastAdded = Stopwatch.GetTimestamp();
        }
    }

    public void Finish()
    {
        Submit();
        Write(keep: 0);
    }

    private void Submit()
    {
        Chunk chunk = new(filling);
        filling = new(chunkSize);
        unwritten.Enqueue(chunk);
        unstarted.Enqueue(chunk);
        if (unwritten.Count > 1 && helpers < threads - 1)
        {
            Interlocked.Increment(ref helpers);
            Task.Run(() =>
            {
                while (RunOne())
                {
                }

                Interlocked.Decrement(ref helpers);
            });
        }
    }

    private void Write(int keep)
    {
        while (unwritten.TryPeek(out Chunk? chunk) && (chunk.Done.Task.IsCompleted || unwritten.Count > keep))
        {
            if (!chunk.Done.Task.IsCompleted && RunOne())
            {
                continue;
            }

            object[] results = chunk.Done.Task.WaitAsync(cmdlet.Cancellation).GetAwaiter().GetResult();
            unwritten.Dequeue();
            Write(results, chunk.Items);

            written += results.Length;
            cmdlet.ShowProgress(Wording.Count(written, noun), (double)written / Expected ?? -1);
        }
    }

    private void Write(object[] results, List<TItem> items)
    {
        if (inLists && Array.TrueForAll(results, static result => result is Hypocenter))
        {
            cmdlet.WriteObject(results, enumerateCollection: false);
            return;
        }

        for (int i = 0; i < results.Length; i++)
        {
            Write(results[i], items[i]);
        }
    }

    private void Write(object result, TItem item)
    {
        if (result is SeismicDataException error)
        {
            cmdlet.WriteDataError(error.Message, item);
        }
        else if (result is ExceptionDispatchInfo fault)
        {
            fault.Throw();
        }
        else
        {
            cmdlet.WriteObject(result, enumerateCollection: result is Array);
        }
    }

    private bool RunOne()
    {
        if (!unstarted.TryDequeue(out Chunk? chunk))
        {
            return false;
        }

        object[] results = new object[chunk.Items.Count];
        Func<TItem, object>? worker = null;
        for (int i = 0; i < results.Length; i++)
        {
            try
            {
                cmdlet.Cancellation.ThrowIfCancellationRequested();
                results[i] = (worker ??= idle.TryTake(out Func<TItem, object>? spare) ? spare : newWorker())(chunk.Items[i]);
            }
            catch (Exception error)
            {
                // An exception that left this thread would end the user's shell.
                results[i] = error as SeismicDataException ?? (object)ExceptionDispatchInfo.Capture(error);
            }
        }

        if (worker is not null)
        {
            idle.Add(worker);
        }

        chunk.Done.SetResult(results);
        return true;
    }

    private sealed record Chunk(List<TItem> Items)
    {
        public TaskCompletionSource<object[]> Done { get; } = new();
    }
}
