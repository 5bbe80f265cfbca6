using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Output;
using SeismoPS.Earth;
using SeismoPS.IO.Plots;
using SeismoPS.IO.Reports;
using SeismoPS.IO.Store;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "SeismicReport", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportSeismicReportCommand : DrawingCmdlet
{
    private StoreHistory? history;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Store { get; set; }

    private protected override string[] Extensions => [".html", ".htm"];

    private protected override void AddParameters()
    {
        if (Store is null)
        {
            return;
        }

        if (Data.Suggested != PlotKind.Auto)
        {
            throw new SeismicDataException("A report is about a store or about piped results, not both.");
        }

        StoredCatalog catalog;
        using (StoreFile file = StoreFile.Open(Paths.Literal(this, Store), StoreAccess.Read, Data.Work))
        {
            catalog = new(file, null, new(), Data.Work);
            history = new(file, catalog.Revision.Number);
        }

        catalog.Locate(hypocenter => Data.TryAdd(hypocenter), WriteWarning);
        Data.AddAll(Data.Hypocenters.Count > 0 ? catalog.Revision.Corrections.Select(each => each.Correction)
            : throw new SeismicDataException($"The store '{Store}' has no events to report on."));
    }

    private protected override string Draw() => Report.Write(Data, Title, history);
}
