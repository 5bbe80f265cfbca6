using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>Events from rows that are picks, or that are the origins of a catalog.</summary>
internal static class EventRows
{
    /// <summary>A catalog may have an id and a type, which a picker's table would use for its station and phase.</summary>
    public static bool IsCatalog(Header header) =>
        header.Has(Columns.Latitude) && header.Has(Columns.Longitude) && !header.Has(Columns.StationForSure) && !header.Has(Columns.Elevation)
        && (header.Has(Columns.OriginTime) || TimeCells.AreIn(header, Columns.Time) || header.Has(Columns.EventId))
        && (!PickRowParser.Accepts(header) || header.Has(Columns.Depth));

    /// <summary>The event of a catalog's row, without picks.</summary>
    public static EventDraft FromCatalog(Row row)
    {
        var draft = new EventDraft(row.Text(Origins.Name));
        try
        {
            (draft.Origin, draft.Magnitude) = (Origins.FromRow(row).Origin, row.Number(Columns.Magnitude));
            draft.SuggestedId = draft.Origin.Time is null ? "event" : null;
        }
        catch (SeismicDataException error)
        {
            draft.Fault = error.Message;
        }

        return draft;
    }

    public static IEnumerable<EventDraft> Read(IEnumerable<Row> rows, string source, ReadOptions options)
    {
        var picks = new PickCollector();
        foreach (Row row in rows)
        {
            options.Work.Cancellation.ThrowIfCancellationRequested();
            if (row.Has(Columns.Picks) && !row.Has(Columns.Station))
            {
                throw row.Fault("the events have their picks inside them. Pipe such a file through ConvertFrom-Json; Export-Csv keeps no picks");
            }

            if (IsCatalog(row.Header))
            {
                yield return FromCatalog(row);
            }
            else
            {
                picks.Add(row);
            }
        }

        foreach (EventDraft draft in picks.Finish(source, options))
        {
            yield return draft;
        }
    }
}
