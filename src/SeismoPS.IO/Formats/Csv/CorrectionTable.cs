using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>Tables of station corrections.</summary>
internal static class CorrectionTable
{
    /// <summary>Seconds. No station is so late; a larger value is in another unit.</summary>
    private const double Largest = 100;

    private static readonly Column Correction =
        new("Correction", "delay stationcorrection stationdelay stationterm corr term static") { Unit = "s", IsSmall = true };
    private static readonly Column StandardError = new("StandardError", "stderr sigma error uncertainty") { Unit = "s", IsSmall = true };
    private static readonly Column PickCount = new("PickCount", "picks count n");
    private static readonly Column Region = new("Region");
    private static readonly Column RegionLatitude = new("RegionLatitude") { IsSmall = true };
    private static readonly Column RegionLongitude = new("RegionLongitude") { IsSmall = true };
    private static readonly Column RegionDepth = new("RegionDepth") { Unit = "km", IsSmall = true };
    private static readonly Column Note = new("Note");

    public static List<StationCorrection> Read(TextLines lines, ReadOptions options) =>
        [.. TableReader.Open(lines, options, Columns.Station, Columns.Phase, Correction).Rows().Select(FromRow)];

    public static StationCorrection FromRow(Row row)
    {
        ReadOnlySpan<char> code = row.RequireText(Columns.Station), network = row.Text(Columns.Network);
        if (!row.Has(Columns.Network))
        {
            StationCode.Split(ref network, ref code);
        }

        Origin? centre = row.Number(RegionLatitude) is { } latitude
            ? Origins.Checked(null, latitude, row.RequireNumber(RegionLongitude), row.Number(RegionDepth), row.Fault)
            : null;
        return Checked(network.ToString(), code.ToString(), row.RequireText(Columns.Phase), row.RequireNumber(Correction), row.Fault) with
        {
            StandardError = row.Number(StandardError),
            PickCount = (int)(row.Number(PickCount) ?? 0),
            Region = row.Text(Region),
            RegionLatitude = centre?.Latitude,
            RegionLongitude = centre?.Longitude,
            RegionDepth = centre?.Depth,
            Note = row.Text(Note),
        };
    }

    public static StationCorrection Checked(string? network, string station, string phase, double seconds, Func<string, SeismicDataException> fault) =>
        phase is not ("P" or "p" or "S" or "s") ? throw fault($"a correction is for the wave P or S, not '{Excerpt.Of(phase)}'")
        : Math.Abs(seconds) > Largest ? throw fault($"the correction is more than {Largest} s; corrections are in seconds")
        : new StationCorrection(network, station, phase is "P" or "p" ? Wave.P : Wave.S, seconds);

    public static void Write(TextWriter writer, IReadOnlyList<StationCorrection> corrections)
    {
        var csv = new CsvWriter(writer);
        csv.Header(
            "Network", "Station", "Phase", "Correction", "StandardError", "PickCount", "Region", "RegionLatitude", "RegionLongitude", "RegionDepth", "Note");
        foreach (StationCorrection item in corrections)
        {
            csv.Text(item.Network).Text(item.Station).Text(item.Phase).Number(item.Correction).Number(item.StandardError).Number(item.PickCount)
                .Text(item.Region).Number(item.RegionLatitude).Number(item.RegionLongitude).Number(item.RegionDepth).Text(item.Note).EndRow();
        }
    }
}
