using SeismoPS.Earth;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Formats.NonLinLoc;
using SeismoPS.IO.Formats.Velest;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>The formats in which station corrections are written.</summary>
public enum CorrectionExportFormat
{
    Auto,
    Csv,
    NonLinLoc,
    Velest,
}

/// <summary>Reads and writes the station corrections of a text file in any format. In all of them a late station has a positive value.</summary>
internal static class CorrectionFile
{
    public static List<StationCorrection> Read(string path, Action<string> warn)
    {
        using var lines = TextLines.Open(path);
        List<StationCorrection> corrections = Read(lines);
        ReadOptions options = new() { Warn = warn };
        _ = corrections.Exists(correction => lines.WarnIfGuessed(correction.Station, options));
        return corrections;
    }

    public static List<StationCorrection> Read(TextLines lines)
    {
        List<string> head = lines.PeekLines(int.MaxValue);
        return head.Take(Limits.LinesAboveHeader).Any(StaFile.Recognises) ? StaFile.ReadCorrections(lines)
            : head.Exists(ControlStatements.IsDelay) ? ControlStatements.ReadDelays(lines)
            : head.Count > 0 && TableReader.Likeliest(lines, Columns.Station, Columns.Phase) is null ? throw new SeismicDataException(
                $"{lines.Name} holds no corrections. They are read from a table with the columns Station, Phase and Correction, "
                + "from NonLinLoc's LOCDELAY statements, or from a station file of VELEST.")
            : CorrectionTable.Read(lines, ReadOptions.Default);
    }

    public static CorrectionExportFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => CorrectionExportFormat.Csv,
        ".in" or ".nll" or ".delay" or ".stat" => CorrectionExportFormat.NonLinLoc,
        ".sta" => CorrectionExportFormat.Velest,
        _ => throw EventWriter.UnknownExtension(path, ".csv, .in or .sta"),
    };

    /// <param name="stations">Only VELEST's file needs them.</param>
    public static void Write(
        TextWriter writer, CorrectionExportFormat format, IReadOnlyList<StationCorrection> corrections, IReadOnlyList<SeismicStation> stations,
        int codeWidth = StaFile.UsualCodeWidth)
    {
        switch (format)
        {
            case CorrectionExportFormat.NonLinLoc: ControlStatements.WriteDelays(writer, corrections); break;
            case CorrectionExportFormat.Velest: StaFile.Write(writer, stations, corrections, codeWidth); break;
            default: CorrectionTable.Write(writer, corrections); break;
        }
    }
}
