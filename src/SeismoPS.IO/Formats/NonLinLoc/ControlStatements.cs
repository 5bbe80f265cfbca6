using SeismoPS.Earth;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.NonLinLoc;

/// <summary>The statements of a NonLinLoc control file that give stations (GTSRCE, LOCSRCE) and their delays (LOCDELAY). Others are passed over.</summary>
internal static class ControlStatements
{
    public const int LongestLabel = 63;

    public static bool IsStation(string line) => Words.Of(line) is ["GTSRCE" or "LOCSRCE", ..];

    public static bool IsDelay(string line) => Words.Of(line) is ["LOCDELAY", ..];

    public static void ReadStations(TextLines lines, StationSet stations)
    {
        while (lines.Next())
        {
            var words = new Words(lines.Current, lines);
            if (words.Next() is not ("GTSRCE" or "LOCSRCE"))
            {
                continue;
            }

            string label = words.Text("label").ToString();
            int parts = words.Text("kind of position") switch
            {
                "LATLON" => 1,
                "LATLONDM" => 2,
                "LATLONDS" => 3,
                var kind => throw lines.Fault($"a position of the kind '{Excerpt.Of(kind)}' has no latitude and longitude; give it as LATLON"),
            };
            (double latitude, double longitude) = (Angle(ref words, parts, "latitude", "NS", lines), Angle(ref words, parts, "longitude", "EW", lines));
            double depth = words.Number("depth");
            stations.Add(lines.Fault, null, label, latitude, longitude, Math.Round((words.Number("elevation") - depth) * 1000, 6));
        }
    }

    /// <summary>A statistics file lists residuals first and total corrections last, so a later delay replaces an earlier one.</summary>
    public static List<StationCorrection> ReadDelays(TextLines lines)
    {
        Dictionary<(string, string), StationCorrection> delays = [];
        while (lines.Next())
        {
            var words = new Words(lines.Current, lines);
            if (words.Next() is "LOCDELAY")
            {
                (string station, string phase, int count) = (words.Text("station").ToString(), words.Text("phase").ToString(), words.Integer("count"));
                delays[(station, phase)] = CorrectionTable.Checked(null, station, phase, words.Number("delay"), lines.Fault) with { PickCount = count };
            }
        }

        return [.. delays.Values];
    }

    public static void WriteStations(TextWriter writer, IReadOnlyList<SeismicStation> stations)
    {
        foreach (SeismicStation station in Fields.OneForEachCode(stations))
        {
            string label = Fields.Word(station.Station, "station code", LongestLabel);
            writer.WriteLine(FormattableString.Invariant(
                $"GTSRCE {label,-6} LATLON {station.Latitude,10:F6} {station.Longitude,11:F6} 0.0 {station.Elevation / 1000,8:F4}"));
        }
    }

    public static void WriteDelays(TextWriter writer, IReadOnlyList<StationCorrection> corrections)
    {
        foreach (StationCorrection item in Fields.OneForEachCode(corrections))
        {
            string label = Fields.Word(item.Station, "station code", LongestLabel);
            writer.WriteLine(FormattableString.Invariant($"LOCDELAY {label,-6} {item.Phase} {item.PickCount,6} {item.Correction,8:F4}"));
        }
    }

    private static double Angle(ref Words words, int parts, string what, string hemispheres, TextLines lines)
    {
        double degrees = 0;
        for (int part = 0; part < parts; part++)
        {
            degrees += words.Number(what) / Math.Pow(60, part);
        }

        int side = parts == 1 ? 0 : hemispheres.IndexOf(char.ToUpperInvariant(words.Text("hemisphere")[0]));
        return side < 0 ? throw lines.Fault($"the {what} has no {hemispheres[0]} or {hemispheres[1]}") : side == 0 ? degrees : -degrees;
    }
}
