using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Output;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "StationCorrection", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportStationCorrectionCommand : ExportCmdlet
{
    private readonly List<object> items = [];
    private IReadOnlyList<SeismicStation> stations = [];

    [Parameter]
    public CorrectionExportFormat Format { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Station { get; set; }

    private protected override void Prepare()
    {
        Format = Format == CorrectionExportFormat.Auto ? CorrectionFile.FormatOf(Path) : Format;
        if (Format == CorrectionExportFormat.Velest)
        {
            stations = StationInput.Read(this, Station ?? throw new SeismicDataException("VELEST keeps corrections in its station file. Give -Station.")).All;
        }
    }

    private protected override void Take(PSObject item, TextWriter writer) => items.Add(item);

    private protected override long Finish(TextWriter writer)
    {
        IReadOnlyList<StationCorrection> corrections = CorrectionInput.Read(this, [.. items], "the input");
        CorrectionFile.Write(writer, Format, corrections, stations, CodeWidth);
        return corrections.Count;
    }
}
