using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Velest;

/// <param name="codeWidth">The columns for a station code in the VELEST that will read the file.</param>
internal sealed class CnvWriter(TextWriter writer, int codeWidth) : TextEventWriter(writer)
{
    private const int PicksPerLine = 6;

    protected override void Format(EventRecord record)
    {
        // Travel times count from the origin as it is written, so that its rounding does not move the picks.
        (Origin origin, UtcTime time) = RequireOrigin(record, microseconds: 10_000);
        if (Calendar.FullYear(time.DateTime.Year % 100) != time.DateTime.Year)
        {
            throw new SeismicDataException("The format's two-digit year holds only 1950 to 2049.");
        }

        string place = $"{Fields.Lettered(origin.Latitude, 7, "NS")} {Fields.Lettered(origin.Longitude, 8, "EW")}";
        string size = $"{Fields.Number(origin.Depth ?? 0, 7, 2, "depth")}  {Fields.Number(record.Event.Magnitude ?? 0, 5, 2, "magnitude")}";
        Line($"{time.ToString("yyMMdd HHmm ss.ff")} {place} {size}  {EventDraft.NameMark} {OneLineName(record)}");
        foreach ((Reading Reading, char Wave)[] picks in FirstArrivals(record).Chunk(PicksPerLine))
        {
            Line($"{string.Concat(picks.Select(pick => Group(pick.Reading, pick.Wave, time)))}");
        }

        Line($"");
    }

    private string Group(Reading reading, char wave, UtcTime origin) =>
        $"{StaFile.Code(reading.Label.Station, codeWidth)}{wave}{Weights.ToCode(reading)}"
        + Fields.Number(reading.Time.SecondsSince(origin), 6, 2, "travel time");
}
