using System.Management.Automation;
using System.Text;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Import, "SeismicStation", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(SeismicStation))]
public sealed class ImportSeismicStationCommand : SeismicCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    public StationFormat Format { get; set; }

    [Parameter]
    public ElevationUnit ElevationUnit { get; set; }

    [Parameter]
    public DecimalMark DecimalMark { get; set; }

    [Parameter]
    public DateOrder DateOrder { get; set; }

    [Parameter]
    [EncodingArgument]
    public Encoding? Encoding { get; set; }

    private protected override void Process()
    {
        var options = new ReadOptions
        {
            ElevationUnit = ElevationUnit,
            DecimalMark = DecimalMark,
            DateOrder = DateOrder,
            Encoding = Encoding,
            Importer = MyInvocation.MyCommand.Name,
            Work = Work(1),
            Warn = WriteWarning,
        };
        Paths.ForEach(this, Path, LiteralPath, file => WriteObject(StationFile.Read(file, Format, options), enumerateCollection: true));
    }
}
