using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Input;

internal static class StationInput
{
    /// <summary>The stations of an argument: our objects, rows, paths, or a mixture.</summary>
    public static StationList Read(SeismicCmdlet cmdlet, object[] value, string source = "-Station")
    {
        var options = new ReadOptions { Importer = "Import-SeismicStation", Warn = cmdlet.WriteWarning };
        var stations = new StationSet(source, options);
        Row? row = null;
        int number = 0;
        foreach (object item in ObjectRow.Flatten(value))
        {
            number++;
            if (ObjectRow.Unwrap(item) is SeismicStation station)
            {
                stations.Add(station);
            }
            else if (Paths.NamedBy(cmdlet, item) is { } files)
            {
                foreach (string file in files)
                {
                    StationFile.Read(file, StationFormat.Auto, options).ForEach(stations.Add);
                }
            }
            else
            {
                StationTable.Add(row = ObjectRow.Of(item, source, number, options, row), stations);
            }
        }

        return new StationList(stations.Finish());
    }
}
