using SeismoPS.Earth;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>Reads the station corrections of a text file in any format.</summary>
internal static class CorrectionFile
{
    public static List<StationCorrection> Read(string path)
    {
        using var lines = TextLines.Open(path);
        return CorrectionTable.Read(lines, ReadOptions.Default);
    }
}
