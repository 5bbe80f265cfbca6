using SeismoPS.Earth;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Formats.Hypo71;
using SeismoPS.IO.Formats.HypoDD;
using SeismoPS.IO.Formats.Json;
using SeismoPS.IO.Formats.NonLinLoc;
using SeismoPS.IO.Formats.Velest;
using SeismoPS.IO.Formats.Xml;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>The formats in which stations are read.</summary>
public enum StationFormat
{
    Auto,
    Csv,
    HypoDD,
    StationXml,
    FdsnText,
    Hypo71,
    HypoInverse,
    NonLinLoc,
    Velest,
    Json,
}

/// <summary>The formats in which stations are written.</summary>
public enum StationExportFormat
{
    Auto,
    Csv,
    HypoDD,
    NonLinLoc,
    Velest,
    GeoJson,
}

/// <summary>Reads and writes the stations of a file in any format.</summary>
internal static class StationFile
{
    /// <summary>A NonLinLoc control file has its stations below pages of other statements.</summary>
    private const int LinesSearched = 5_000;

    public static List<SeismicStation> Read(string path, StationFormat format, ReadOptions options)
    {
        using var lines = TextLines.Open(path, options);
        return Read(lines, format, options);
    }

    public static List<SeismicStation> Read(TextLines lines, StationFormat format, ReadOptions options)
    {
        Action<TextLines, StationSet> read = (format == StationFormat.Auto ? Detect(lines) : format) switch
        {
            StationFormat.HypoDD => StationDat.Read,
            StationFormat.StationXml => StationXml.Read,
            StationFormat.Hypo71 => StationCards.Hypo71.Read,
            StationFormat.HypoInverse => HypoInverseLayout(lines).Read,
            StationFormat.NonLinLoc => ControlStatements.ReadStations,
            StationFormat.Velest => StaFile.ReadStations,
            StationFormat.Json => (_, set) => StationTable.Add(new JsonRows(lines, options).Read(), set),
            _ => StationTable.Read,
        };
        var stations = new StationSet(lines.Name, options);
        read(lines, stations);
        List<SeismicStation> all = stations.Finish();
        _ = all.Exists(station => lines.WarnIfGuessed(station.Station, options));
        return all;
    }

    public static StationExportFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => StationExportFormat.Csv,
        ".dat" => StationExportFormat.HypoDD,
        ".in" or ".nll" => StationExportFormat.NonLinLoc,
        ".sta" => StationExportFormat.Velest,
        ".geojson" or ".json" => StationExportFormat.GeoJson,
        _ => throw EventWriter.UnknownExtension(path, ".csv, .dat, .in, .sta or .geojson"),
    };

    public static void Write(TextWriter writer, StationExportFormat format, IReadOnlyList<SeismicStation> stations, int codeWidth = StaFile.UsualCodeWidth)
    {
        Action<TextWriter, IReadOnlyList<SeismicStation>> write = format switch
        {
            StationExportFormat.HypoDD => StationDat.Write,
            StationExportFormat.NonLinLoc => ControlStatements.WriteStations,
            StationExportFormat.Velest => (_, _) => StaFile.Write(writer, stations, [], codeWidth),
            StationExportFormat.GeoJson => GeoJsonWriter.WriteStations,
            _ => StationTable.Write,
        };
        write(writer, stations);
    }

    private static StationCards HypoInverseLayout(TextLines lines) =>
        lines.PeekLines(Limits.LinesAboveHeader).SelectMany(line => StationCards.HypoInverse.Where(layout => layout.Recognises(line, lines)))
            .FirstOrDefault(StationCards.HypoInverse[0]);

    /// <summary>By the first line that only one format could have. Fixed columns are tried before words, since their fields can look like words.</summary>
    private static StationFormat Detect(TextLines lines)
    {
        if (XmlCursor.IsXml(lines) || JsonRows.IsJson(lines))
        {
            return XmlCursor.IsXml(lines) ? StationFormat.StationXml : StationFormat.Json;
        }

        foreach (string line in lines.PeekLines(Limits.LinesAboveHeader))
        {
            StationFormat format = line.Length > Limits.LineLength || TableReader.IsHeader(line, StationTable.Accepts) ? StationFormat.Csv
                : line is ['#' or '*', ..] ? StationFormat.Auto
                : StaFile.Recognises(line) ? StationFormat.Velest
                : ControlStatements.IsStation(line) ? StationFormat.NonLinLoc
                : StationCards.Hypo71.Recognises(line, lines) ? StationFormat.Hypo71
                : Array.Exists(StationCards.HypoInverse, layout => layout.Recognises(line, lines)) ? StationFormat.HypoInverse
                : StationDat.Recognises(line) ? StationFormat.HypoDD
                : StationFormat.Auto;
            if (format != StationFormat.Auto)
            {
                return format == StationFormat.HypoDD && IsControlFile(lines) ? StationFormat.NonLinLoc : format;
            }
        }

        return IsControlFile(lines) ? StationFormat.NonLinLoc
            : TableReader.Likeliest(lines, StationTable.Required) is not null || lines.Peek().IsWhiteSpace() ? StationFormat.Csv
            : throw new SeismicDataException(
                $"{lines.Name} is not in a known format of stations. A table needs a header with Station, Latitude and Longitude; "
                + "for any other file, give Import-SeismicStation -Format to learn which line is at fault.");
    }

    private static bool IsControlFile(TextLines lines) =>
        lines.Peek().Contains("SRCE", StringComparison.Ordinal) && lines.PeekLines(LinesSearched).Exists(ControlStatements.IsStation);
}
