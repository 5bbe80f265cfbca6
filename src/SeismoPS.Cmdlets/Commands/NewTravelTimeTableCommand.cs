using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.IO.Models.Stored;
using SeismoPS.Rays;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.New, "TravelTimeTable", SupportsShouldProcess = true)]
[OutputType(typeof(TravelTimeTable))]
public sealed class NewTravelTimeTableCommand : SeismicCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "LP")]
    public string Path { get; set; } = "";

    [Parameter(Mandatory = true)]
    public object[] Station { get; set; } = [];

    [Parameter(Mandatory = true)]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object[] Model { get; set; } = [];

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.001, 100)]
    public double? Spacing { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.0, 1000)]
    public double? Margin { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(-10.0, 800)]
    public double? MinDepth { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(-10.0, 800)]
    public double? MaxDepth { get; set; }

    [Parameter]
    [ValidateSet("P", "S")]
    public string[] Phase { get; set; } = ["P", "S"];

    [Parameter]
    [NumberArgument]
    [ValidateRange(1.01, 10.0)]
    public double? VpVs { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int ThrottleLimit { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    private protected override void End()
    {
        string path = Paths.Literal(this, Path);
        Wave[] waves = [.. Phase.Select(phase => Enum.Parse<Wave>(phase, ignoreCase: true))];
        TableOptions options = new() { Spacing = Spacing, Margin = Margin, MinDepth = MinDepth, MaxDepth = MaxDepth, Waves = waves };
        TablePlan plan = new(ReadSource(), StationInput.Read(this, Station).All, options);
        TableWriter writer = new(plan, path, NoClobber);
        foreach (string warning in plan.Warnings)
        {
            WriteWarning(warning);
        }

        if (ShouldProcess(path, $"Write {writer.Summary}"))
        {
            WriteInformation(new HostInformationMessage { Message = $"Writing {writer.Summary}." }, ["PSHOST"]);
            WriteObject(new TravelTimeTable(writer.Write(Work(ThrottleLimit))));
        }
    }

    private ITableSource ReadSource()
    {
        switch (ModelInput.ReadAny(this, Model, VpVs))
        {
            case VelocityGrid grid:
                return grid.Volume;
            case VelocityModel { Geometry: ModelGeometry.Flat } model:
                return new LayeredSource(LayeredEarth.For(model));
            case VelocityModel model:
                WriteWarning($"A table lies in a flat Earth, so model '{model.Name}' is taken as flat.");
                return new LayeredSource(LayeredEarth.For(new(model.Name, model.Nodes, ModelGeometry.Flat)));
            case var table:
                throw new SeismicDataException($"'{table}' is already a table. -Model takes the speeds to make one from.");
        }
    }
}
