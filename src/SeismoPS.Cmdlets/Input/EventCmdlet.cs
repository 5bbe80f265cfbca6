using System.Management.Automation;
using System.Text;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Input;

/// <summary>A cmdlet that takes events: from files, or piped as events, hypocenters, pick rows or files.</summary>
public abstract class EventCmdlet : SeismicCmdlet
{
    [Parameter(Position = 0)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Path { get; set; }

    [Parameter]
    [Alias("PSPath", "LP")]
    [ValidateNotNullOrEmpty]
    public string[]? LiteralPath { get; set; }

    /// <summary>The only parameter that binds from the pipeline, which keeps the binder's cost for each object low.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public EventFormat Format { get; set; }

    [Parameter]
    public DateOrder DateOrder { get; set; }

    [Parameter]
    public WeightScale WeightScale { get; set; }

    [Parameter]
    [EncodingArgument]
    public Encoding? Encoding { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int ThrottleLimit { get; set; }

    /// <summary>Whether files were named or a pipeline leads here, even an empty one.</summary>
    private protected bool HasInput => Path is not null || LiteralPath is not null || InputObject is not null || MyInvocation.ExpectingInput;

    private PipedEvents Source => field ??= new(this, Options, Format, Deliver);

    private ReadOptions Options => new()
    {
        Encoding = Encoding,
        DateOrder = DateOrder,
        WeightScale = WeightScale,
        Importer = MyInvocation.MyCommand.Name,
        Work = Work(ThrottleLimit),
        Warn = WriteWarning,
        Reject = WriteDataError,
    };

    /// <summary>Takes each event, in input order. Bad input thrown here costs one non-terminating error.</summary>
    private protected abstract void OnEvent(SeismicEvent e);

    private protected virtual void AfterEvents()
    {
    }

    private protected sealed override void Process()
    {
        if (InputObject is not null)
        {
            Source.Add(InputObject);
        }
    }

    private protected sealed override void End()
    {
        Source.Finish();
        Paths.ForEach(this, Path, LiteralPath, Source.ReadFile);
        AfterEvents();
    }

    private void Deliver(SeismicEvent item)
    {
        Cancellation.ThrowIfCancellationRequested();
        try
        {
            OnEvent(item);
        }
        catch (SeismicDataException error)
        {
            WriteDataError(error.Message, item);
        }
    }
}
