using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Location;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "ConfidenceRegion")]
[OutputType(typeof(ConfidenceRegion))]
public sealed class GetConfidenceRegionCommand : HypocenterCmdlet
{
    [Parameter]
    [NumberArgument]
    [ValidateRange(0.01, 0.9999)]
    public double? ConfidenceLevel { get; set; }

    [Parameter]
    [ValidateRange(30, 100_000)]
    public int SampleCount { get; set; } = 120;

    private protected override Func<Hypocenter, object> NewWorker() => new RegionFinder(ConfidenceLevel, SampleCount).Find;
}
