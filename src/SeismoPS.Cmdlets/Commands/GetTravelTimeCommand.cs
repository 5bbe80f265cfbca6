using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;
using SeismoPS.Location;
using SeismoPS.Rays;
using static System.FormattableString;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "TravelTime")]
[OutputType(typeof(TravelTimeResult))]
public sealed class GetTravelTimeCommand : SeismicCmdlet
{
    private static readonly Column DepthColumn = new(nameof(Depth)) { Unit = "km" }, DistanceColumn = new(nameof(Distance)) { Unit = "km" };
    private static readonly Column DegreesColumn = new(nameof(Degrees)) { IsSmall = true }, ElevationColumn = new(nameof(Elevation)) { Unit = "m" };
    private static readonly Column LatitudeColumn = new(nameof(Latitude)) { IsSmall = true }, AzimuthColumn = new(nameof(Azimuth)) { IsSmall = true };
    private static readonly Column PhaseColumn = new(nameof(Phase));

    private LayeredEarth earth = null!;
    private Row? row;
    private int rows;
    private bool tooFarForFlat;

    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object[] Model { get; set; } = [];

    [Parameter]
    [NumberArgument]
    public double[]? Depth { get; set; }

    [Parameter]
    [NumberArgument]
    public double[]? Distance { get; set; }

    [Parameter]
    [NumberArgument]
    public double[]? Degrees { get; set; }

    [Parameter]
    [NumberArgument]
    public double[]? Elevation { get; set; }

    [Parameter]
    [ArgumentCompleter(typeof(PhaseCompleter))]
    [ValidateNotNullOrEmpty]
    public string[]? Phase { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    [Parameter]
    public SwitchParameter IncludePath { get; set; }

    [Parameter]
    public SwitchParameter NamedBranch { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(-90.0, 90.0)]
    public double? Latitude { get; set; }

    [Parameter]
    [NumberArgument]
    public double? Azimuth { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(1.01, 10.0)]
    public double? VpVs { get; set; }

    [Parameter]
    public ModelGeometry? Geometry { get; set; }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected override void Begin()
    {
        if (Distance is not null && Degrees is not null)
        {
            throw new SeismicDataException("Give -Distance or -Degrees, not both.");
        }

        if (Latitude is null != Azimuth is null && !MyInvocation.ExpectingInput && InputObject is null)
        {
            throw new SeismicDataException("The ellipticity correction needs both -Latitude and -Azimuth.");
        }

        earth = LayeredEarth.For(ModelInput.ReadLayers(this, Model, VpVs, Geometry));
    }

    private protected override void Process() => Attempt(InputObject, () =>
    {
        // A parameter that is given outranks the column of the same name.
        row = InputObject is null ? null : ObjectRow.Of(InputObject, "the input", ++rows, previous: row);
        double[]? Cell(Column column) => row?.Number(column) is { } value ? [value] : null;
        SeismicDataException Missing(Column column, string remedy) => row?.Missing(column) ?? new SeismicDataException(remedy);
        double[] depths = Depth ?? Cell(DepthColumn) ?? throw Missing(DepthColumn, "Give the source's -Depth in km.");
        double[] distances = Distance ?? InKilometres(Degrees) ?? Cell(DistanceColumn) ?? InKilometres(Cell(DegreesColumn))
            ?? throw Missing(DistanceColumn, "Give -Distance in km, or -Degrees.");
        IEnumerable<RayRequest> requests =
            from phase in Phase ?? [row?.Text(PhaseColumn) ?? "P"]
            from depth in depths
            from elevation in Elevation ?? Cell(ElevationColumn) ?? [0]
            from distance in distances
            select new RayRequest(phase, depth, distance, elevation)
            {
                All = All,
                IncludePath = IncludePath,
                NamedBranch = NamedBranch,
                Latitude = Latitude ?? Cell(LatitudeColumn)?[0],
                Azimuth = Azimuth ?? Cell(AzimuthColumn)?[0],
            };
        foreach (RayRequest request in requests)
        {
            Attempt(InputObject, () => WriteObject(Trace(request), enumerateCollection: true));
            tooFarForFlat |= FlatRange.IsExceeded(earth, request.Distance);
        }
    });

    private protected override void End()
    {
        if (tooFarForFlat)
        {
            WriteWarning(FlatRange.Warning);
        }
    }

    private static double[]? InKilometres(double[]? degrees) => degrees?.Select(angle => angle * GeoPoint.KilometresPerDegree).ToArray();

    private IReadOnlyList<TravelTimeResult> Trace(RayRequest request) => earth.Rays(request) is { Count: > 0 } rays ? rays
        : throw new SeismicDataException(Invariant(
            $"Phase {request.Phase} does not exist at {request.Distance:0.###} km ({request.Distance / GeoPoint.KilometresPerDegree:0.###}°) from a depth of {request.Depth} km in model '{earth.Name}'."));
}
