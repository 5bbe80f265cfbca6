using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.HypoDD;

/// <summary>hypoDD's station list: label, latitude, longitude and perhaps the elevation.</summary>
internal static class StationDat
{
    public static bool Recognises(string line) => Words.Of(line) is { Length: 3 or 4 } words && Words.AreNumbers(words.AsSpan(1));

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
}
