using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.New, "SyntheticEvent")]
[OutputType(typeof(SeismicEvent))]
public sealed class NewSyntheticEventCommand : SeismicCmdlet
{
    private SyntheticEvents source = null!;
    private int rows;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    [Parameter(Mandatory = true)]
    public object[] Station { get; set; } = [];

    [Parameter(Mandatory = true)]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object[] Model { get; set; } = [];

    [Parameter]
    public object[]? Correction { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(PhaseCompleter))]
    [ValidateNotNullOrEmpty]
    public string[] Phase { get; set; } = ["P", "S"];

    [Parameter]
    [NumberArgument]
    [ValidateCount(1, 2)]
    [ValidateRange(0.0, 1000.0)]
    public double[] Noise { get; set; } = [0];

    [Parameter]
    public int? Seed { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.0, 1.0)]
    public double PickProbability { get; set; } = 1;

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.001, 1e6)]
    public double? MaxDistance { get; set; }

    [Parameter]
    public SwitchParameter NamedBranch { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(1.01, 10.0)]
    public double? VpVs { get; set; }

    [Parameter]
    public ModelGeometry? Geometry { get; set; }

    private protected override void Begin()
    {
        LocationSettings settings = new() { MaxDistance = MaxDistance, NamedBranch = NamedBranch };
        LocationRun run = new(ModelInput.Read(this, Model, VpVs, Geometry), StationInput.Read(this, Station), settings, CorrectionInput.Read(this, Correction));
        source = new(run, Phase.Distinct(), Seed) { Noise = (Noise[0], Noise[^1]), PickProbability = PickProbability };
    }

    private protected override void Process()
    {
        foreach (object item in ObjectRow.Flatten(new[] { InputObject }))
        {
            Attempt(item, () =>
            {
                IEnumerable<(string, Origin)> origins = Paths.NamedBy(this, item) is null ? [OriginInput.ReadOne(item, ++rows)]
                    : OriginInput.Read(this, [item], "the input").Select(pair => (pair.Key, pair.Value));
                foreach ((string eventId, Origin origin) in origins)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    Attempt(item, () => WriteObject(source.Make(eventId, origin)));
                }
            });
        }
    }
}
