using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.Networks;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>The sources, the model and the picks by which a network is judged.</summary>
public abstract class NetworkCmdlet : SeismicCmdlet
{
    private protected const string NetworkSet = "Network";
    private const string SourceSet = "Source";

    private readonly List<object> stationItems = [];

    public abstract object[]? Station { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(ModelCompleter))]
    [ValidateNotNullOrEmpty]
    public object[] Model { get; set; } = [BuiltInModels.Iasp91.Name];

    [Parameter(Mandatory = true, ParameterSetName = SourceSet)]
    [NumberArgument]
    [ValidateRange(-90.0, 90.0)]
    public double? Latitude { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = SourceSet)]
    [NumberArgument]
    [ValidateRange(-180.0, 360.0)]
    public double? Longitude { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Region))]
    [NumberArgument]
    [ValidateCount(4, 4)]
    public double[]? Region { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateNotNullOrEmpty]
    [ValidateRange(-9.0, 800.0)]
    public double[] Depth { get; set; } = [10];

    [Parameter]
    [ArgumentCompleter(typeof(PhaseCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Phase { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateCount(1, 2)]
    [ValidateRange(1e-6, 1000.0)]
    public double[]? Uncertainty { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.001, 1e6)]
    public double? MaxDistance { get; set; }

    [Parameter]
    public SwitchParameter KnownDepth { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(1.01, 10.0)]
    public double? VpVs { get; set; }

    [Parameter]
    public ModelGeometry? Geometry { get; set; }

    private protected SourceRegion? Sources =>
        Region is [var south, var north, var west, var east] ? new(south, north, west, east)
        : (Latitude, Longitude) is ({ } latitude, { } longitude) ? new(latitude, latitude, longitude, longitude)
        : null;

    private protected sealed override void Process() => stationItems.AddRange(Station ?? []);

    private protected Recording ReadRecording()
    {
        TravelTimeModel model = ModelInput.Read(this, Model, VpVs, Geometry);
        Recording recording = new(model, Phase) { MaxDistance = MaxDistance, DepthIsFixed = KnownDepth };
        recording.Uncertainty = Uncertainty is null ? recording.Uncertainty : (Uncertainty[0], Uncertainty[^1]);
        return recording;
    }

    private protected SeismicStation[] ReadNetwork() => stationItems.Count == 0 ? [] : ReadSites([.. stationItems], "-Station");

    /// <summary>A station that has moved counts once, where it stood last.</summary>
    private protected SeismicStation[] ReadSites(object[] value, string source) =>
        [.. StationInput.Read(this, value, source).All.GroupBy(station => (station.Network, station.Station)).Select(epochs => epochs.OrderBy(epoch => epoch.StartTime).Last())];
}
