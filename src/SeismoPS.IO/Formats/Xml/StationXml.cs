using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Xml;

/// <summary>FDSN StationXML, at the level of station epochs. Channels and responses are passed over.</summary>
internal static class StationXml
{
    public static void Read(TextLines lines, StationSet stations)
    {
        using var xml = new XmlCursor(lines);
        xml.Open("FDSNStationXML", "StationXML");
        foreach (string _ in xml.Children().Where(name => name == "Network"))
        {
            string? network = xml.Attribute("code");
            foreach (string __ in xml.Children().Where(name => name == "Station"))
            {
                stations.Options.Work.Cancellation.ThrowIfCancellationRequested();
                Add(xml, network, stations);
            }
        }

        xml.Close();
    }

    private static void Add(XmlCursor xml, string? network, StationSet stations)
    {
        static void Throw(SeismicDataException error) => throw error;
        string code = xml.Attribute("code") ?? "";
        (UtcTime? start, UtcTime? end) = (xml.Time(xml.Attribute("startDate"), Throw), xml.Time(xml.Attribute("endDate"), Throw));
        double? latitude = null, longitude = null, elevation = null;
        foreach (string name in xml.Children())
        {
            latitude = name == "Latitude" ? xml.Number(Throw) : latitude;
            longitude = name == "Longitude" ? xml.Number(Throw) : longitude;
            elevation = name == "Elevation" ? xml.Number(Throw) : elevation;
        }

        if (latitude is null || longitude is null)
        {
            throw xml.Fault($"station '{Excerpt.Of(code)}' has no latitude or no longitude");
        }

        stations.Add(xml.Fault, network, code, latitude.Value, longitude.Value, elevation ?? 0, start, end);
    }
}
