using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.IO.Models;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.New, "VelocityModel", DefaultParameterSetName = nameof(Depth))]
[OutputType(typeof(VelocityModel))]
public sealed class NewVelocityModelCommand : SeismicCmdlet
{
    [Parameter(Mandatory = true, ParameterSetName = nameof(Depth))]
    [NumberArgument]
    public double[]? Depth { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Top))]
    [NumberArgument]
    public double[]? Top { get; set; }

    [Parameter(Mandatory = true)]
    [NumberArgument]
    public double[] Vp { get; set; } = [];

    [Parameter]
    [NumberArgument]
    [ValidateNotNullOrEmpty]
    public double[]? Vs { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(1.01, 10.0)]
    public double? VpVs { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Name { get; set; } = "model";

    [Parameter]
    public ModelGeometry? Geometry { get; set; }

    private protected override void End()
    {
        double[] depths = Depth ?? Top!;
        if (Vp.Length != depths.Length || (Vs is not null && Vs.Length != depths.Length))
        {
            throw new SeismicDataException($"Each depth needs its speeds: -{ParameterSetName} has {depths.Length} values, -Vp {Vp.Length}"
                + (Vs is null ? "." : $", -Vs {Vs.Length}."));
        }

        NodeList rows = new(new(Name) { VpVs = VpVs, Geometry = Geometry, Text = new() { Warn = WriteWarning } });
        for (int index = 0; index < depths.Length; index++)
        {
            rows.Add(depths[index], Vp[index], Vs?[index], $"Model '{Name}', row {index + 1}");
        }

        WriteObject(Top is null ? rows.AsNodes(nameof(Depth)) : rows.AsLayers(nameof(Top)));
    }
}
