using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>A row for each pick. The origin stands on every row of its event, so that the rows can be sorted and filtered.</summary>
internal sealed class PickTableWriter : EventWriter
{
    private readonly CsvWriter csv;
    private readonly HashSet<string> names = [];

    public PickTableWriter(TextWriter writer)
    {
        csv = new CsvWriter(writer);
        csv.Header(
            "EventId", "Network", "Station", "Phase", "Time", "Uncertainty", "Use", "OriginTime", "EventLatitude", "EventLongitude", "EventDepth",
            "Magnitude");
    }

    public override void Write(EventRecord record)
    {
        if (!names.Add(record.Event.EventId))
        {
            throw new SeismicDataException("An earlier event has the same name, and the table would make one event of the two.");
        }

        foreach (Reading reading in record.Event.Readings)
        {
            WriteRow(record, reading);
        }

        if (record.Event.Readings.Length == 0)
        {
            WriteRow(record, null);
        }
    }

    private void WriteRow(EventRecord record, Reading? pick)
    {
        (PickLabel? label, Origin? origin) = (pick?.Label, record.Origin);
        csv.Text(record.Event.EventId).Text(label?.Network).Text(label?.Station).Text(label?.Phase).Time(pick?.Time).Number(pick?.Uncertainty)
            .Text(label?.Use.ToString()).Time(origin?.Time ?? record.Event.OriginTime)
            .Number(origin?.Latitude).Number(origin?.Longitude).Number(origin?.Depth).Number(record.Event.Magnitude).EndRow();
    }
}
