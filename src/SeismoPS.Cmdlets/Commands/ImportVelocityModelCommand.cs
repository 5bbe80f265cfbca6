using System.Management.Automation;
using System.Text;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.IO.Models;
using SeismoPS.IO.Models.Stored;
using SeismoPS.Rays.Spherical;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Import, "VelocityModel", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(VelocityModel), typeof(VelocityGrid), typeof(TravelTimeTable))]
public sealed class ImportVelocityModelCommand : SeismicCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    public ModelFormat Format { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(1.01, 10.0)]
    public double? VpVs { get; set; }

    [Parameter]
    public ModelGeometry? Geometry { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(-89.0, 89.0)]
    public double? OriginLatitude { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(-180.0, 360.0)]
    public double? OriginLongitude { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(-360.0, 360.0)]
    public double Rotation { get; set; }

    [Parameter]
    [EncodingArgument]
    public Encoding? Encoding { get; set; }

    private protected override void Process()
    {
        foreach (string pattern in Path ?? [])
        {
            if (BuiltInModels.Find(pattern) is { } builtIn)
            {
                WriteObject(ModelInput.Adapt(builtIn, Options(builtIn.Name)));
            }
            else
            {
                Paths.ForEach(this, [pattern], null, Import);
            }
        }

        Paths.ForEach(this, null, LiteralPath, Import);
    }

    private void Import(string file) => WriteObject(ModelFile.Read(file, Format, Options(System.IO.Path.GetFileNameWithoutExtension(file))));

    private ModelOptions Options(string defaultName) => new(Name ?? defaultName)
    {
        VpVs = VpVs,
        Geometry = Geometry,
        Frame = OriginLatitude is { } latitude && OriginLongitude is { } longitude ? new(latitude, longitude, Rotation) : null,
        Text = new() { Encoding = Encoding, Importer = MyInvocation.MyCommand.Name, Warn = WriteWarning, Work = Work(1) },
    };
}
