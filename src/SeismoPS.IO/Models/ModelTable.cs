using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.IO.Models;

/// <summary>A model as rows, from a file or the pipeline. The columns of the first tell whether they are nodes, layers or a 3-D grid.</summary>
internal sealed class ModelTable(ModelOptions options)
{
    private static readonly Column Top =
        new("Top", "layertop topdepth depthtop depthtotop topoflayer depthtotopoflayer ztop") { Unit = "km", IsSmall = true };
    private static readonly Column Thickness = new("Thickness", "layerthickness thick") { Unit = "km", IsSmall = true };
    private static readonly Column Vp =
        new("Vp", "pvelocity pwavevelocity velocityp pvel velp pspeed vptop vpv alpha velocity vel speed") { Unit = "km/s", IsSmall = true };

    private static readonly Column Vs = new("Vs", "svelocity swavevelocity velocitys svel vels sspeed vstop vsv beta") { Unit = "km/s", IsSmall = true };
    private static readonly Column Ratio = new("VpVs", "vpvsratio") { IsSmall = true };

    private readonly NodeList nodes = new(options);
    private GridBuilder? grid;
    private Column? vertical;
    private double depthReached;

    public static bool IsHeader(Header header) => header.Has(Vp) && !header.IsRepeated(Vp) && VerticalOf(header) is not null;

    /// <returns>A <see cref="VelocityModel"/> or a <see cref="VelocityGrid"/>.</returns>
    public static object Read(TableReader table, ModelOptions options)
    {
        table.RefuseRepeated(Columns.Depth, Top, Thickness, Vs, Ratio, Columns.Latitude, Columns.Longitude);
        if (Array.Find(table.Header.Names, name => Header.Key(name) is "km" or "kms" or "ms" or "kmsec") is { } unit)
        {
            throw table.Lines.Fault(
                $"'{Excerpt.Of(unit)}' stands as a column of its own. Join each unit to its name, as in Vp(km/s), or separate the columns with commas");
        }

        ModelTable model = new(options);
        foreach (Row row in table.Rows())
        {
            model.Add(row);
        }

        return model.Finish(table.Lines.Name);
    }

    /// <summary>Says why no line is a model's header; null if none comes near.</summary>
    public static SeismicDataException? ExplainHeader(TextLines lines) => TableReader.Likeliest(lines, Columns.Depth, Top, Thickness, Vp, Vs) switch
    {
        null => null,
        var header when header.IsRepeated(Vp) => new($"{lines.Name}: two columns hold Vp; rename or remove one. The columns are {header}."),
        var header => new($"{lines.Name}: a model's table needs the columns Depth (or Top) and Vp; its columns are {header}."),
    };

    public static void Write(TextWriter writer, VelocityModel model)
    {
        CsvWriter csv = new(writer);
        csv.Header(Columns.Depth.Name, Vp.Name, Vs.Name);
        foreach (VelocityNode node in model.Nodes)
        {
            csv.Number(node.Depth).Number(node.Vp).Number(node.Vs).EndRow();
        }
    }

    public static void Write(TextWriter writer, GridVolume volume)
    {
        CsvWriter csv = new(writer);
        csv.Header(Columns.Latitude.Name, Columns.Longitude.Name, Columns.Depth.Name, Vp.Name, Vs.Name);
        foreach (GridNode node in Enumerable.Range(0, volume.NodeCount).Select(volume.Node))
        {
            csv.Number(node.Latitude).Number(node.Longitude).Number(node.Depth).Number(node.Vp).Number(node.Vs).EndRow();
        }
    }

    public void Add(Row row)
    {
        vertical ??= Start(row);
        double vp = row.RequireNumber(Vp);
        double? vs = row.Number(Vs) ?? (vp / row.Number(Ratio));
        if (grid is not null)
        {
            (double latitude, double longitude) = Coordinates.FromRow(row);
            grid.Add(latitude, longitude, row.RequireNumber(Columns.Depth), vp, vs, () => row.Place);
        }
        else if (vertical == Thickness)
        {
            // The half-space is given an empty or zero thickness.
            nodes.Add(double.IsNaN(depthReached) ? throw row.Fault("a layer follows one with no thickness") : depthReached, vp, vs, row.Place);
            depthReached = Math.Round(depthReached + (row.Number(Thickness) ?? double.NaN), 9);
        }
        else
        {
            nodes.Add(row.RequireNumber(vertical), vp, vs, row.Place);
        }
    }

    public object Finish(string source) => grid?.Finish(source) ?? (object)(vertical == Columns.Depth ? nodes.AsNodes(source) : nodes.AsLayers(source));

    private static Column? VerticalOf(Header header) => Array.Find([Top, Columns.Depth, Thickness], header.Has);

    private Column Start(Row row)
    {
        if (row.Has(Columns.Depth) && (row.Has(Top) || row.Has(Thickness)))
        {
            throw row.Fault($"Depth means nodes joined linearly and {(row.Has(Top) ? Top : Thickness)} means constant layers; keep one of the two columns");
        }

        grid = row.Has(Columns.Latitude) || row.Has(Columns.Longitude) ? new(options) : null;
        return VerticalOf(row.Header) ?? throw row.Fault($"a model needs a Depth or a Top column; the columns are {row.Header}");
    }
}
