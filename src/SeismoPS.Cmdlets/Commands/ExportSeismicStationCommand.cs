using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Output;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "SeismicStation", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportSeismicStationCommand : ExportCmdlet
{
    private readonly List<object> items = [];

    [Parameter]
    public StationExportFormat Format { get; set; }

    private protected override void Prepare() => Format = Format == StationExportFormat.Auto ? StationFile.FormatOf(Path) : Format;

    private protected override void Take(PSObject item, TextWriter writer) => items.Add(item);

    private protected override long Finish(TextWriter writer)
    {
        IReadOnlyList<SeismicStation> stations = items.Count == 0 ? [] : StationInput.Read(this, [.. items], "the input").All;
        StationFile.Write(writer, Format, stations, CodeWidth);
        return stations.Count;
    }
}
