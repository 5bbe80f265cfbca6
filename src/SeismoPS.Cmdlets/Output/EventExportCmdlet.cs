using System.Management.Automation;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Output;

/// <summary>Writes events as they come. One that the format cannot hold costs one non-terminating error.</summary>
public abstract class EventExportCmdlet : ExportCmdlet
{
    private EventWriter? events;
    private long written;

    [Parameter]
    public EventExportFormat Format { get; set; }

    /// <summary>Whether a table has a row for each event rather than for each pick.</summary>
    private protected abstract bool IsCatalog { get; }

    private protected sealed override void Prepare() => Format = Format == EventExportFormat.Auto ? EventWriter.FormatOf(Path) : Format;

    private protected override long Finish(TextWriter writer)
    {
        Over(writer).Finish();
        foreach (string loss in Over(writer).Losses)
        {
            WriteWarning(loss);
        }

        return written;
    }

    private protected void Write(EventRecord record, TextWriter writer)
    {
        try
        {
            Over(writer).Write(record);
            written++;
        }
        catch (SeismicDataException error)
        {
            WriteDataError($"Event '{Excerpt.Of(record.Event.EventId)}' is not written. {error.Message}", record.Event);
        }
    }

    private EventWriter Over(TextWriter writer) => events ??= EventWriter.Create(Format, writer, IsCatalog, CodeWidth);
}
