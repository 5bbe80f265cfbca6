using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "VelocityInversion")]
[OutputType(typeof(InversionResult))]
public sealed class InvokeVelocityInversionCommand : JointCmdlet
{
    [Parameter]
    [ValidateSet("P", "S")]
    [ValidateNotNullOrEmpty]
    public string[]? Phase { get; set; }

    [Parameter]
    [ValidateRange(10, 1000)]
    public int NodeCount { get; set; } = InversionOptions.DefaultNodeCount;

    [Parameter]
    [NumberArgument]
    [ValidateRange(1e-9, 1e3)]
    public double? Bound { get; set; }

    [Parameter]
    public SwitchParameter FixSurfaceVelocity { get; set; }

    [Parameter]
    public SwitchParameter NoCorrections { get; set; }

    [Parameter]
    public SwitchParameter SmoothStart { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.0, 10.0)]
    public double? ShotError { get; set; }

    [Parameter]
    public SwitchParameter AppraiseOnly { get; set; }

    private protected override (object Result, IEnumerable<string> Warnings) Solve(EventGroup group, LocationRun run)
    {
        InversionResult result = new VelocityInversion(group, run, new(Options)
        {
            Waves = Phase?.Select(name => Enum.Parse<Wave>(name, ignoreCase: true)).ToArray(),
            NodeCount = NodeCount,
            Bound = Bound,
            FixSurface = FixSurfaceVelocity,
            NoCorrections = NoCorrections,
            SmoothStart = MyInvocation.BoundParameters.ContainsKey(nameof(SmoothStart)) ? SmoothStart.IsPresent : null,
            ShotError = ShotError,
            AppraiseOnly = AppraiseOnly,
        }).Solve();
        return (result, result.Warnings);
    }
}
