using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.Networks;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "SeismicNetwork", DefaultParameterSetName = NetworkSet)]
[OutputType(typeof(NetworkQuality))]
public sealed class MeasureSeismicNetworkCommand : NetworkCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public override object[]? Station { get; set; }

    [Parameter(ParameterSetName = nameof(Region))]
    [ValidateRange(2, 1000)]
    public int GridSize { get; set; } = 21;

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.01, 0.9999)]
    public double ConfidenceLevel { get; set; } = 0.9;

    private protected override void End()
    {
        SeismicStation[] stations = ReadNetwork();
        NetworkSurvey survey = stations.Length > 0 ? new(stations, ReadRecording(), ConfidenceLevel) : throw new SeismicDataException("There are no stations to measure.");
        if (survey.Geometry.IsDegenerate)
        {
            WriteWarning("The network is degenerate: its stations lie on one great circle, so it cannot tell a source from its mirror image.");
        }

        (double Latitude, double Longitude)[] places = [.. Sources?.Grid(GridSize) ?? [(survey.Middle.Latitude, survey.Middle.Longitude)]];
        int done = 0;
        foreach (double depth in Depth)
        {
            foreach ((double latitude, double longitude) in places)
            {
                Cancellation.ThrowIfCancellationRequested();
                ShowProgress("Measuring", (double)done++ / places.Length / Depth.Length);
                Attempt(null, () => WriteObject(survey.Measure(latitude, longitude, depth)));
            }
        }
    }
}
