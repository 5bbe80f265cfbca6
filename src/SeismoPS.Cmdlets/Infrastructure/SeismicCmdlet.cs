using System.Diagnostics;
using System.Management.Automation;
using SeismoPS.Earth;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>What all cmdlets share: Ctrl+C, progress, and the turning of bad input into error records.</summary>
public abstract class SeismicCmdlet : PSCmdlet, IDisposable
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(400);
    private readonly CancellationTokenSource stop = new();
    private long lastProgress = Stopwatch.GetTimestamp();
    private bool progressShown;

    internal CancellationToken Cancellation => stop.Token;

    /// <summary>How often <see cref="Attempt"/> has failed, as for a file that cannot be read.</summary>
    internal int FailedAttempts { get; private set; }

    /// <summary>How often <see cref="WriteDataError"/> has been called, as for a damaged event.</summary>
    internal int DataErrors { get; private set; }

    public void Dispose()
    {
        // Select-Object -First ends a pipeline without StopProcessing; workers must still stop.
        stop.Cancel();
        Release();
        GC.SuppressFinalize(this);
    }

    /// <summary>Threads, Ctrl+C and progress for the engine. A limit of 0 means all cores.</summary>
    internal WorkOptions Work(int throttleLimit = 0) =>
        new(throttleLimit > 0 ? Math.Min(throttleLimit, Environment.ProcessorCount) : Environment.ProcessorCount, ShowProgress, Cancellation);

    /// <summary>Runs the work for one item. Bad input costs one non-terminating error, and the result is false.</summary>
    internal bool Attempt(object? target, Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception error) when (IsUsersToMend(error))
        {
            FailedAttempts++;
            WriteError(Record(error, target));
            return false;
        }
    }

    internal void WriteDataError(string message, object? target)
    {
        DataErrors++;
        WriteError(Record(new SeismicDataException(message), target));
    }

    /// <summary>Shows progress a few times a second, and not at all for short work. A negative share is unknown.</summary>
    internal void ShowProgress(string step, double share)
    {
        if (Stopwatch.GetElapsedTime(lastProgress) >= ProgressInterval)
        {
            WriteProgress(new ProgressRecord(0, MyInvocation.MyCommand.Name, step) { PercentComplete = share < 0 ? -1 : (int)Math.Min(100 * share, 100) });
            (lastProgress, progressShown) = (Stopwatch.GetTimestamp(), true);
        }
    }

    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    /// <summary>Frees files and other resources. Runs even when the pipeline is stopped.</summary>
    private protected virtual void Release()
    {
    }

    protected sealed override void BeginProcessing() => Guard(static cmdlet => cmdlet.Begin());

    protected sealed override void ProcessRecord() => Guard(static cmdlet => cmdlet.Process());

    protected sealed override void EndProcessing()
    {
        Guard(static cmdlet => cmdlet.End());
        if (progressShown)
        {
            WriteProgress(new ProgressRecord(0, MyInvocation.MyCommand.Name, "Done") { RecordType = ProgressRecordType.Completed });
        }
    }

    protected sealed override void StopProcessing() => stop.Cancel();

    private static bool IsUsersToMend(Exception error) => error is SeismicDataException or IOException or UnauthorizedAccessException;

    private static ErrorRecord Record(Exception error, object? target) => error switch
    {
        FileNotFoundException or DirectoryNotFoundException => new(error, "FileNotFound", ErrorCategory.ObjectNotFound, target),
        UnauthorizedAccessException => new(error, "AccessDenied", ErrorCategory.PermissionDenied, target),
        IOException => new(error, "FileError", ErrorCategory.ResourceUnavailable, target),
        _ => new(error, "InvalidData", ErrorCategory.InvalidData, target),
    };

    /// <summary>Bad input that no <see cref="Attempt"/> caught leaves nothing to go on with.</summary>
    private void Guard(Action<SeismicCmdlet> stage)
    {
        try
        {
            stage(this);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception error) when (IsUsersToMend(error))
        {
            ThrowTerminatingError(Record(error, null));
        }
    }
}
