using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Output;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "SeismicEvent", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportSeismicEventCommand : EventExportCmdlet
{
    private PipedEvents? piped;

    private protected override bool IsCatalog => false;

    private protected override void Take(PSObject item, TextWriter writer)
    {
        piped ??= new PipedEvents(
            this,
            new ReadOptions { Importer = "Import-SeismicEvent", Work = Work(), Warn = WriteWarning, Reject = WriteDataError },
            EventFormat.Auto,
            whole => Write(EventRecord.Of(whole), writer));
        piped.Add(item);
    }

    private protected override long Finish(TextWriter writer)
    {
        piped?.Finish();
        return base.Finish(writer);
    }
}
