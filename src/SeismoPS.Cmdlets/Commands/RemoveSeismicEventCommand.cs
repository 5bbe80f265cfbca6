using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Store;
using SeismoPS.IO.Store;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Remove, "SeismicEvent", SupportsShouldProcess = true)]
[OutputType(typeof(StoreUpdate))]
public sealed class RemoveSeismicEventCommand : SeismicCmdlet
{
    private readonly List<string> names = [];

    [Parameter(Mandatory = true, Position = 0)]
    public string Store { get; set; } = "";

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    [EventIdArgument]
    [ArgumentCompleter(typeof(StoreCompleter))]
    public string[] EventId { get; set; } = [];

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? RefreshLimit { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? TimeoutSeconds { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int ThrottleLimit { get; set; }

    private protected override void Process() => names.AddRange(EventId);

    private protected override void End() =>
        StoreChange.Run(this, Paths.Literal(this, Store), StoreAccess.Write, $"Remove {Wording.Count(names.Distinct().Count(), "event")}",
            Work(ThrottleLimit), TimeoutSeconds, writer =>
        {
            writer.Remove(names);
            return writer.Finish(limit: RefreshLimit);
        });
}
