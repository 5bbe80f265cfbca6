using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.HypoDD;

/// <summary>hypoDD's station list: label, latitude, longitude and perhaps the elevation.</summary>
internal static class StationDat
{
    /// <summary>Version 2 may add the number of a model. Whole degrees in such a line would be degrees and minutes.</summary>
    public static bool Recognises(string line) =>
        Words.Of(line) is { Length: >= 3 and <= 5 } words && Words.AreNumbers(words.AsSpan(1)) && (words.Length < 5 || words[1].Contains('.'));

    public static void Read(TextLines lines, StationSet stations)
    {
        while (lines.Next())
        {
            var words = new Words(lines.Current, lines);
            if (words.Next() is not ([] or ['#' or '*', ..]) and var label)
            {
                (double latitude, double longitude) = (words.Number("latitude"), words.Number("longitude"));
                stations.Add(lines.Fault, null, label.ToString(), latitude, longitude, stations.WithoutUnit(words.OptionalNumber("elevation") ?? 0));
            }
        }
    }

    public static string Label(string station) => Fields.Word(station, "station code", 7);

    /// <summary>Elevations are whole metres, so that none can be taken for km.</summary>
    public static void Write(TextWriter writer, IReadOnlyList<SeismicStation> stations)
    {
        foreach (SeismicStation station in Fields.OneForEachCode(stations))
        {
            writer.WriteLine(FormattableString.Invariant(
                $"{Label(station.Station),-7} {station.Latitude,10:F6} {station.Longitude,11:F6} {Fields.Number(station.Elevation, 6, 0, "elevation")}"));
        }
    }
}
