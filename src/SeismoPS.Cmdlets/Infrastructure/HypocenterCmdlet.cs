using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Location;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>A cmdlet that works out more about piped hypocenters, in parallel.</summary>
public abstract class HypocenterCmdlet : SeismicCmdlet
{
    private OrderedWork<Hypocenter> work = null!;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int ThrottleLimit { get; set; }

    /// <summary>The work of one thread. An array that it returns is written item by item.</summary>
    private protected abstract Func<Hypocenter, object> NewWorker();

    private protected sealed override void Begin() => work = new(this, Work(ThrottleLimit).Threads, 16, "hypocenter", NewWorker);

    private protected sealed override void Process()
    {
        object whole = InputObject.BaseObject is Hypocenter ? InputObject : InputObject.Properties["Hypocenters"]?.Value ?? InputObject;
        foreach (object item in ObjectRow.Flatten(new[] { whole }))
        {
            if (ObjectRow.Unwrap(item) is Hypocenter hypocenter)
            {
                work.Add(hypocenter);
            }
            else
            {
                WriteDataError(
                    $"{MyInvocation.MyCommand.Name} needs a hypocenter as Invoke-Hypocenter returns it. "
                    + "A saved or selected copy has lost its picks and model: locate the event again.",
                    item);
            }
        }
    }

    private protected sealed override void End() => work.Finish();
}
