using System.Globalization;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>Origins from any format, and tables of them.</summary>
internal static class Origins
{
    public static Column Name { get; } = new("EventId", string.Join(' ', Columns.EventId.Keys) + " id name shot shotid publicid");

    /// <summary>The origin, if it is on Earth; otherwise the error that <paramref name="fault"/> makes of the cause.</summary>
    public static Origin Checked(UtcTime? time, double latitude, double longitude, double? depth, Func<string, SeismicDataException> fault)
    {
        FormattableString? cause = null;
        if (Math.Abs(latitude) > 90)
        {
            cause = $"latitude {latitude} is outside -90..90; latitude and longitude may be swapped";
        }
        else if (longitude is < -180 or > 360)
        {
            cause = $"longitude {longitude} is outside -180..360";
        }
        else if (depth is < -100 or > GeoPoint.MeanRadius)
        {
            cause = $"depth {depth} km is not in the Earth; depths are km below sea level";
        }

        return cause is null
            ? new Origin(time, latitude, GeoPoint.WrapLongitude(longitude), depth)
            : throw fault(cause.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>The name is null if the row has none.</summary>
    public static (string? EventId, Origin Origin) FromRow(Row row)
    {
        Column time = row.Has(Columns.OriginTime) ? Columns.OriginTime : Columns.Time;
        TimeCells.CheckZone(row, time);
        (double latitude, double longitude) = Coordinates.FromRow(row);
        double? depth = row.Number(Columns.Depth);
        return depth > 1000 && row.Header.UnitOf(Columns.Depth) is null
            ? throw row.Fault("the depth is more than 1000, so it may be in metres. Name the column Depth(m) or Depth(km)")
            : (row.Text(Name), Checked(TimeCells.Read(row, time, needsSeconds: false), latitude, longitude, depth, row.Fault));
    }

    public static void AddFile(Dictionary<string, Origin> origins, string path)
    {
        using var lines = TextLines.Open(path);
        if (TableReader.Likeliest(lines, Name, Columns.Latitude, Columns.Longitude) is not null && EventFile.TryDetect(lines) is null or EventFormat.Csv)
        {
            foreach (Row row in TableReader.Open(lines, null, Name, Columns.Latitude, Columns.Longitude).Rows())
            {
                Add(origins, row);
            }

            return;
        }

        foreach (SeismicEvent item in EventFile.Read(lines, EventFormat.Auto, ReadOptions.Default))
        {
            SeismicDataException Fault(string cause) => new($"{path}: {cause}.");
            Add(origins, item.EventId, item.Origin ?? throw Fault($"event '{Excerpt.Of(item.EventId)}' has no origin"), Fault);
        }
    }

    /// <summary>Adds the row's origin under its name, which must be there and must not mean another origin already.</summary>
    public static void Add(Dictionary<string, Origin> origins, Row row)
    {
        (string? id, Origin origin) = FromRow(row);
        Add(origins, id ?? throw row.Missing(Name), origin, row.Fault);
    }

    private static void Add(Dictionary<string, Origin> origins, string id, Origin origin, Func<string, SeismicDataException> fault)
    {
        if (!origins.TryAdd(id, origin) && origins[id] != origin)
        {
            throw fault($"event '{Excerpt.Of(id)}' has a second, different origin");
        }
    }
}
