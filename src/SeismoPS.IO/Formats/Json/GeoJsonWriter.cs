using System.Buffers;
using System.Text;
using System.Text.Json;
using SeismoPS.Earth;

namespace SeismoPS.IO.Formats.Json;

/// <summary>A collection of point features (RFC 7946), one to a line.</summary>
internal sealed class GeoJsonWriter : EventWriter
{
    private readonly TextWriter writer;
    private readonly ArrayBufferWriter<byte> buffer = new();
    private string separator = "\n";

    public GeoJsonWriter(TextWriter writer)
    {
        this.writer = writer;
        writer.Write("""{"type":"FeatureCollection","features":[""");
    }

    public static void WriteStations(TextWriter writer, IReadOnlyList<SeismicStation> stations)
    {
        var features = new GeoJsonWriter(writer);
        foreach (SeismicStation station in stations)
        {
            features.Feature(station.Latitude, station.Longitude, station.Elevation, [
                ("Network", station.Network), ("Station", station.Station), ("Elevation_m", station.Elevation),
                ("StartTime", station.StartTime), ("EndTime", station.EndTime)]);
        }

        features.Finish();
    }

    public override void Write(EventRecord record)
    {
        Origin origin = record.Origin ?? throw NoOrigin();
        Feature(origin.Latitude, origin.Longitude, origin.Depth * -1000, [
            ("EventId", record.Event.EventId), ("OriginTime", origin.Time), ("Depth", origin.Depth), ("Magnitude", record.Event.Magnitude),
            .. record.Quality?.Named() ?? []]);
    }

    public override void Finish() => writer.WriteLine("\n]}");

    /// <param name="height">Metres, which the standard makes the third coordinate.</param>
    private void Feature(double latitude, double longitude, double? height, (string Name, object? Value)[] properties)
    {
        buffer.ResetWrittenCount();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            json.WriteStartObject("geometry");
            json.WriteString("type", "Point");
            json.WriteStartArray("coordinates");
            json.WriteNumberValue(Math.Round(longitude, 7));
            json.WriteNumberValue(Math.Round(latitude, 7));
            if (height is not null)
            {
                json.WriteNumberValue(Math.Round(height.Value, 2) + 0);
            }

            json.WriteEndArray();
            json.WriteEndObject();
            json.WriteStartObject("properties");
            foreach ((string name, object? value) in properties)
            {
                if (value is double number && double.IsFinite(number))
                {
                    json.WriteNumber(name, Math.Round(number, 6));
                }
                else
                {
                    json.WriteString(name, value is double ? null : value?.ToString());
                }
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        writer.Write(separator + Encoding.UTF8.GetString(buffer.WrittenSpan));
        separator = ",\n";
    }
}
