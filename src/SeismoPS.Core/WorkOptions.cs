using System.Runtime.ExceptionServices;

namespace SeismoPS;

/// <summary>How long work is run: on how many threads, what stops it, and who hears of its progress.</summary>
/// <param name="Progress">Takes a step's description and the share done, 0 to 1. Called on the calling thread only.</param>
internal sealed record WorkOptions(int Threads = 1, Action<string, double>? Progress = null, CancellationToken Cancellation = default)
{
    public static WorkOptions Serial { get; } = new();

    /// <summary>Tells of progress from within <see cref="For"/>, where only worker 0 is the calling thread.</summary>
    public void Report(int worker, string step, double share)
    {
        if (worker == 0)
        {
            Progress?.Invoke(step, share);
        }
    }

    /// <summary>Calls <paramref name="body"/> with each index below <paramref name="count"/> and the number of the worker, below <see cref="Threads"/>.</summary>
    public void For(int count, Action<int, int> body)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        void Work(int worker)
        {
            try
            {
                for (int index; failure is null && (index = Interlocked.Increment(ref next)) < count;)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    body(index, worker);
                }
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }

        Task[] others = [.. Enumerable.Range(1, Math.Max(0, Math.Min(Threads, count) - 1)).Select(worker => Task.Run(() => Work(worker)))];
        Work(0);
        Task.WaitAll(others, CancellationToken.None);
        failure?.Throw();
    }
}
