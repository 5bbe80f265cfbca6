using System.Collections;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Tables;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Cmdlets.Input;

/// <summary>Makes events of whatever is piped in. Whole events go on at once; pick rows wait for the end, since they may come in any order.</summary>
internal sealed class PipedEvents(SeismicCmdlet cmdlet, ReadOptions options, EventFormat format, Action<SeismicEvent> deliver)
{
    private const string Source = "the input";
    private PickCollector? picks;
    private ObjectRow? previous;
    private long number;

    public void Add(object item)
    {
        number++;
        switch (ObjectRow.Unwrap(item))
        {
            case SeismicEvent whole:
                deliver(whole);
                break;
            case Hypocenter found:
                deliver(new SeismicEvent(found.EventId, found.Event.Readings, EventRecord.OriginOf(found), found.Magnitude));
                break;
            case PmelResult joint:
                Add(joint.Hypocenters.ToArray());
                break;
            case InversionResult fit:
                Add(fit.Hypocenters.ToArray());
                break;
            case Pick pick:
                (picks ??= new()).Add(pick.EventId, pick.Reading);
                break;
            case IList list:
                number--;
                foreach (object inner in ObjectRow.Flatten(list))
                {
                    Add(inner);
                }

                break;
            case string pattern:
                Paths.ForEach(cmdlet, [pattern], null, ReadFile);
                break;
            case FileSystemInfo or System.Management.Automation.PathInfo:
                Paths.ForEach(cmdlet, null, [.. Paths.NamedBy(cmdlet, item)!], ReadFile);
                break;
            default:
                AddRow(previous = ObjectRow.Of(item, Source, number, options, previous));
                break;
        }
    }

    public void Finish()
    {
        if (picks is not null)
        {
            Deliver(picks.Finish("The input", options));
        }
    }

    public void ReadFile(string path)
    {
        foreach (SeismicEvent item in EventFile.Read(path, format, options))
        {
            deliver(item);
        }
    }

    private void Deliver(IEnumerable<EventDraft> drafts)
    {
        foreach (SeismicEvent item in EventDrafts.Finish(drafts, "The input", options))
        {
            deliver(item);
        }
    }

    private void AddRow(ObjectRow row)
    {
        if (row.Has(Columns.Picks) && !row.Has(Columns.Station))
        {
            Deliver([Revive(row)]);
        }
        else if (EventRows.IsCatalog(row.Header))
        {
            Deliver([EventRows.FromCatalog(row)]);
        }
        else
        {
            (picks ??= new()).Add(row);
        }
    }

    /// <summary>An event that has been through JSON, CLIXML or a job, or that the user has built.</summary>
    private EventDraft Revive(ObjectRow row)
    {
        if (row.Value(Columns.Picks) is string)
        {
            throw row.Fault("this event has lost its picks, as it does in Export-Csv. Save events with Export-SeismicEvent");
        }

        var draft = new EventDraft(row.Text(Columns.EventId));
        try
        {
            draft.Origin = row.Number(Columns.Latitude) is null ? null : Origins.FromRow(row).Origin;
            (draft.Time, draft.Magnitude) = (row.Time(Columns.OriginTime), row.Number(Columns.Magnitude));
            var labels = new LabelPool();
            Row? pickRow = null;
            foreach (object item in ObjectRow.Flatten(new[] { row.Value(Columns.Picks) }))
            {
                pickRow = ObjectRow.Of(item, $"the picks in row {number} of {Source}", draft.Count + 1, options, pickRow);
                draft.Add(new PickRowParser(pickRow, labels).Read(pickRow).Unpack(labels));
            }
        }
        catch (SeismicDataException error)
        {
            draft.Fault = error.Message;
        }

        return draft;
    }
}
