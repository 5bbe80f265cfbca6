using SeismoPS.Earth;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Formats.HypoDD;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>The formats in which stations are read.</summary>
public enum StationFormat
{
    Auto,
    Csv,
    HypoDD,
}

/// <summary>Reads the stations of a file in any format.</summary>
internal static class StationFile
{
    public static List<SeismicStation> Read(string path, StationFormat format, ReadOptions options)
    {
        using var lines = TextLines.Open(path, options);
        var stations = new StationSet(lines.Name, options);
        if (format == StationFormat.HypoDD || (format == StationFormat.Auto && lines.PeekLines(1).Exists(StationDat.Recognises)))
        {
            StationDat.Read(lines, stations);
        }
        else
        {
            StationTable.Read(lines, stations);
        }

        return stations.Finish();
    }
}
