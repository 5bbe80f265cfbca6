using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>Tables of stations. FDSN text is one, with bars between the cells.</summary>
internal static class StationTable
{
    public static Column[] Required { get; } = [Columns.Station, Columns.Latitude, Columns.Longitude];

    public static bool Accepts(Header header) => Array.TrueForAll(Required, header.Has);

    public static void Read(TextLines lines, StationSet stations)
    {
        var table = TableReader.Open(lines, stations.Options, Required);
        Column[] known = [.. Required, Columns.Network, Columns.StartTime, Columns.EndTime];
        if (!table.Has(Columns.Elevation) && table.Header.Names.Count(name => name.Length > 0) > known.Count(table.Has))
        {
            stations.Options.Warn?.Invoke($"{lines.Name} has no Elevation column, so its stations stand at sea level. Its columns are {table.Header}.");
        }

        Add(table.Rows(), stations);
    }

    public static void Add(IEnumerable<Row> rows, StationSet stations)
    {
        foreach (Row row in rows)
        {
            Add(row, stations);
        }
    }

    public static void Add(Row row, StationSet stations)
    {
        ReadOnlySpan<char> code = row.RequireText(Columns.Station), network = row.Text(Columns.Network);
        if (!row.Has(Columns.Network) || !network.IsEmpty)
        {
            StationCode.Split(ref network, ref code);
        }

        (double latitude, double longitude) = Coordinates.FromRow(row);
        double elevation = row.Number(Columns.Elevation) ?? 0;
        if (row.Header.UnitOf(Columns.Elevation) is null)
        {
            elevation = stations.WithoutUnit(elevation);
        }

        stations.Add(row.Fault, network.ToString(), code.ToString(), latitude, longitude, elevation, row.Time(Columns.StartTime), row.Time(Columns.EndTime));
    }

    public static void Write(TextWriter writer, IReadOnlyList<SeismicStation> stations)
    {
        var csv = new CsvWriter(writer);
        string elevation = StationSet.MayBeKilometres(stations.Select(station => station.Elevation)) ? "Elevation(m)" : "Elevation";
        csv.Header("Network", "Station", "Latitude", "Longitude", elevation, "StartTime", "EndTime");
        foreach (SeismicStation station in stations)
        {
            csv.Text(station.Network).Text(station.Station).Number(station.Latitude).Number(station.Longitude).Number(station.Elevation)
                .Time(station.StartTime).Time(station.EndTime).EndRow();
        }
    }
}
