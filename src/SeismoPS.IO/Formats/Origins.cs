using System.Globalization;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>Origins from any format, and tables of them.</summary>
internal static class Origins
{
    private static readonly Column Name = new("EventId", string.Join(' ', Columns.EventId.Keys) + " id name shot shotid publicid");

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

        return cause is null ? new Origin(time, latitude, GeoPoint.WrapLongitude(longitude), depth) : throw fault(cause.ToString(CultureInfo.InvariantCulture));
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
        foreach (Row row in TableReader.Open(lines, null, Name, Columns.Latitude, Columns.Longitude).Rows())
        {
            Add(origins, row);
        }
    }

    /// <summary>Adds the row's origin under its name, which must be there and must not mean another origin already.</summary>
    public static void Add(Dictionary<string, Origin> origins, Row row)
    {
        (string? id, Origin origin) = FromRow(row);
        if (!origins.TryAdd(id ?? throw row.Missing(Name), origin) && origins[id] != origin)
        {
            throw row.Fault($"event '{Excerpt.Of(id)}' has a second, different origin");
        }
    }
}
