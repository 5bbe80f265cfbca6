using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using SeismoPS.Relocation;

namespace SeismoPS.Cmdlets.Input;

/// <summary>What a -Region argument means: a number of clusters, a table of centres, or a table that gives each event its region.</summary>
internal static class RegionInput
{
    private const int MaxClusters = 1000;
    private static readonly Column Name = new("Region", "name cluster"), EventId = new("EventId", "event evid");

    public static Func<Member[], string[]>? Read(SeismicCmdlet cmdlet, object[]? value)
    {
        if (value is null)
        {
            return null;
        }

        if (value is [var only] && ObjectRow.Unwrap(only) is { } number && (number is ValueType || int.TryParse(number as string, out _)))
        {
            return int.TryParse(number.ToString(), out int count) && count is >= 1 and <= MaxClusters ? SourceRegions.ByClustering(count)
                : throw new SeismicDataException($"-Region takes a whole number of regions from 1 to {MaxClusters}, or a table.");
        }

        Dictionary<string, string> byEvent = [];
        Dictionary<string, Origin> centres = [];
        foreach (Row row in Rows(cmdlet, value))
        {
            string region = row.RequireText(Name);
            if (!(row.Has(EventId) ? byEvent.TryAdd(row.RequireText(EventId), region) : centres.TryAdd(region, Origins.FromRow(row).Origin)))
            {
                throw row.Fault($"'{row.Text(EventId) ?? region}' comes twice");
            }
        }

        return byEvent.Count > 0 == centres.Count > 0
            ? throw new SeismicDataException("-Region takes rows of EventId and Region, or rows of Region, Latitude, Longitude and Depth.")
            : byEvent.Count > 0 ? SourceRegions.ByTable(byEvent) : SourceRegions.ByCentres(centres);
    }

    private static IEnumerable<Row> Rows(SeismicCmdlet cmdlet, object[] value) => ObjectRow.Flatten(value).SelectMany((item, index) =>
        Paths.NamedBy(cmdlet, item)?.SelectMany(FileRows) ?? [ObjectRow.Of(item, "-Region", index + 1)]);

    private static IEnumerable<Row> FileRows(string path)
    {
        using var lines = TextLines.Open(path);
        foreach (Row row in TableReader.Open(lines, null, Name).Rows())
        {
            yield return row;
        }
    }
}
