using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.Networks;
using SeismoPS.Rays;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Optimize, "SeismicNetwork", DefaultParameterSetName = NetworkSet)]
[OutputType(typeof(SeismicStation))]
public sealed class OptimizeSeismicNetworkCommand : NetworkCmdlet
{
    [Parameter(Position = 0, ValueFromPipeline = true)]
    public override object[]? Station { get; set; }

    [Parameter(Mandatory = true)]
    [Alias("Count")]
    [ValidateRange(1, 500)]
    public int Add { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Candidate { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.01, 1e6)]
    public double? Radius { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int ThrottleLimit { get; set; }

    private protected override void End()
    {
        Recording recording = ReadRecording();
        NetworkDesign design = new(ReadNetwork(), recording, Work(ThrottleLimit))
        {
            Candidates = Candidate is null ? null : ReadSites(Candidate, "-Candidate"),
            Radius = Radius,
        };
        IEnumerable<GeoPoint>? places = Sources?.Cells(NetworkDesign.SourcesPerSide) ?? (recording.Model.IsGlobal ? null : design.Interior());
        string[] aboutSources = [nameof(Depth), nameof(Phase), nameof(Uncertainty), nameof(MaxDistance), nameof(KnownDepth), nameof(Radius)];
        if (places is null && aboutSources.FirstOrDefault(MyInvocation.BoundParameters.ContainsKey) is { } unused)
        {
            throw new SeismicDataException($"-{unused} needs sources: give -Latitude and -Longitude, or -Region. Without them only the stations' geometry counts.");
        }

        WriteObject(
            places is null ? design.ForWholeEarth(Add) : design.ForSources(Add, [.. places.SelectMany(place => Depth.Select(depth => new SourcePoint(place, depth)))]),
            enumerateCollection: true);
    }
}
