using System.Globalization;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Input;

internal static class OriginInput
{
    /// <summary>The origins of an argument, by event: events, hypocenters, rows, or paths of tables.</summary>
    public static IReadOnlyDictionary<string, Origin> Read(SeismicCmdlet cmdlet, object[] value, string source = "-Known")
    {
        Dictionary<string, Origin> origins = [];
        Row? row = null;
        int number = 0;
        foreach (object item in ObjectRow.Flatten(value))
        {
            number++;
            if (Paths.NamedBy(cmdlet, item) is not { } files)
            {
                Origins.Add(origins, row = ObjectRow.Of(item, source, number, previous: row));
                continue;
            }

            foreach (string file in files)
            {
                Origins.AddFile(origins, file);
            }
        }

        return origins;
    }

    /// <summary>One origin. A row without an EventId is named by its number.</summary>
    public static (string EventId, Origin Origin) ReadOne(object row, int number, string source = "the input")
    {
        (string? id, Origin origin) = Origins.FromRow(ObjectRow.Of(row, source, number));
        return (id ?? number.ToString(CultureInfo.InvariantCulture), origin);
    }
}
