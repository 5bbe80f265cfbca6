using System.Management.Automation;
using SeismoPS.Cmdlets.Output;
using SeismoPS.IO.Reports;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "SeismicReport", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportSeismicReportCommand : DrawingCmdlet
{
    private protected override string[] Extensions => [".html", ".htm"];

    private protected override void AddParameters()
    {
    }

    private protected override string Draw() => Report.Write(Data, Title);
}
