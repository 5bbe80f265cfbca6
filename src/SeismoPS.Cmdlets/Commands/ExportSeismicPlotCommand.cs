using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Output;
using SeismoPS.IO.Plots;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "SeismicPlot", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportSeismicPlotCommand : DrawingCmdlet
{
    [Parameter(Position = 1)]
    public PlotKind Kind { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Station { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object[]? Model { get; set; }

    [Parameter]
    [ValidateRange(0.0, 360.0)]
    public double? Azimuth { get; set; }

    [Parameter]
    [ValidateRange(0.0, 100.0)]
    public double? ReductionVelocity { get; set; }

    private protected override string[] Extensions => [".svg"];

    private protected override void AddParameters()
    {
        if (Model is not null)
        {
            Data.TryAdd(ModelInput.ReadLayers(this, Model));
        }

        if (Station is not null)
        {
            Data.AddAll(StationInput.Read(this, Station).All);
        }
    }

    private protected override string Draw()
    {
        Figure figure = new Plotter(Data, new(Azimuth, ReductionVelocity)).Draw(Kind);
        figure.Title = Title ?? figure.Title;
        return figure.ToSvg();
    }
}
