using System.Collections;
using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.IO.Models;
using SeismoPS.IO.Models.Stored;
using SeismoPS.IO.Tables;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.Cmdlets.Input;

/// <summary>What a -Model argument means: one of our objects, rows, a path, or the name of a built-in model.</summary>
internal static class ModelInput
{
    private const string Source = "-Model";

    /// <summary>The travel times of a 1-D model or a stored table.</summary>
    public static TravelTimeModel Read(SeismicCmdlet cmdlet, object[] value, double? vpVs = null, ModelGeometry? geometry = null) =>
        ReadAny(cmdlet, value, vpVs, geometry) switch
        {
            VelocityModel model => LayeredEarth.For(model),
            TravelTimeTable table => Use(cmdlet, table.Table),
            var grid => throw new SeismicDataException(
                $"Model '{grid}' is a 3-D grid. Make its travel times once with New-TravelTimeTable, and give that table as -Model."),
        };

    /// <summary>For a cmdlet that needs speed as a function of depth.</summary>
    public static VelocityModel ReadLayers(SeismicCmdlet cmdlet, object[] value, double? vpVs = null, ModelGeometry? geometry = null) =>
        ReadAny(cmdlet, value, vpVs, geometry) switch
        {
            VelocityModel model => model,
            var other => throw new SeismicDataException(
                $"{cmdlet.MyInvocation.MyCommand.Name} needs a 1-D model, and '{other}' is a {(other is VelocityGrid ? "3-D grid" : "travel-time table")}."),
        };

    /// <summary>Has the table let go of its file as soon as the cmdlet ends, however it ends, so that the next command may replace it.</summary>
    public static StoredTable Use(SeismicCmdlet cmdlet, StoredTable table)
    {
        cmdlet.Cancellation.Register(table.Close);
        return table;
    }

    /// <returns>A <see cref="VelocityModel"/>, a <see cref="VelocityGrid"/> or a <see cref="TravelTimeTable"/>.</returns>
    public static object ReadAny(SeismicCmdlet cmdlet, IEnumerable value, double? vpVs = null, ModelGeometry? geometry = null)
    {
        ModelOptions options = new("model")
        {
            VpVs = vpVs,
            Geometry = geometry,
            Text = new() { Importer = "Import-VelocityModel", Warn = cmdlet.WriteWarning, Work = cmdlet.Work(1) },
        };
        object[] items = [.. ObjectRow.Flatten(value)];
        return items switch
        {
            [] => throw new SeismicDataException($"{Source} is empty."),
            [var item] => FromItem(cmdlet, item, options),
            _ when items.Any(item => ObjectRow.Unwrap(item) is string or FileSystemInfo or VelocityModel or VelocityGrid or TravelTimeTable) =>
                throw new SeismicDataException($"{Source} takes one model, and was given {items.Length} items."),
            _ => FromRows(items, options),
        };
    }

    /// <summary>A model that already exists, with the name and geometry that are asked for.</summary>
    public static VelocityModel Adapt(VelocityModel model, ModelOptions options)
    {
        options.WarnIfRatioIsUnused(model.Name);
        return options.Name == model.Name && (options.Geometry ?? model.Geometry) == model.Geometry ? model
            : new(options.Name, model.Nodes, options.Geometry ?? model.Geometry);
    }

    private static object FromItem(SeismicCmdlet cmdlet, object item, ModelOptions options)
    {
        object? plain = ObjectRow.Unwrap(item);
        if ((plain is string name ? BuiltInModels.Find(name) : plain as VelocityModel) is { } model)
        {
            return Adapt(model, options with { Name = model.Name });
        }

        object found = plain switch
        {
            VelocityGrid or TravelTimeTable => plain,
            string word when word.All(char.IsLetterOrDigit) && !Path.Exists(Paths.Literal(cmdlet, word)) =>
                throw new FileNotFoundException($"'{word}' is neither a file nor a built-in model ({string.Join(", ", BuiltInModels.Names)}).", word),
            string pattern => FromFile(Paths.Single(cmdlet, pattern), options),
            FileSystemInfo or PathInfo => FromFile(Paths.NamedBy(cmdlet, item)![0], options),
            _ => FromProperties(cmdlet, item, options),
        };
        if (found is TravelTimeTable or VelocityGrid && options.Geometry == ModelGeometry.Spherical)
        {
            throw new SeismicDataException($"'{found}' lies in a flat Earth; -Geometry cannot change that.");
        }

        if (found is TravelTimeTable || plain is VelocityGrid)
        {
            options.WarnIfRatioIsUnused($"{found}");
        }

        // The file may have been replaced since the object was made.
        return plain is TravelTimeTable table ? new TravelTimeTable(StoredTable.Open(table.Path, table.Fingerprint)) : found;
    }

    private static object FromFile(string path, ModelOptions options) =>
        ModelFile.Read(path, ModelFormat.Auto, options with { Name = Path.GetFileNameWithoutExtension(path) });

    /// <summary>The result of an inversion, one of our objects after JSON, CLIXML or a job, or a single row.</summary>
    private static object FromProperties(SeismicCmdlet cmdlet, object item, ModelOptions options)
    {
        object? Property(string name) =>
            ObjectRow.Unwrap(ObjectRow.Unwrap(item) is IDictionary table ? table[name] : PSObject.AsPSObject(item).Properties[name]?.Value);
        return (Property("Model"), Property(nameof(VelocityModel.Nodes)), Property(nameof(TravelTimeTable.Fingerprint))) switch
        {
            (VelocityModel model, _, _) => FromItem(cmdlet, model, options),
            (_, IList nodes, _) => FromRows([.. ObjectRow.Flatten(nodes)], options with
            {
                Name = Property(nameof(VelocityModel.Name))?.ToString() ?? options.Name,
                Geometry = options.Geometry
                    ?? (Enum.TryParse($"{Property(nameof(VelocityModel.Geometry))}", out ModelGeometry kept) && Enum.IsDefined(kept) ? kept : null),
            }),
            (_, string, _) =>
                throw new SeismicDataException($"{Source} has lost its nodes, as a model does in Export-Csv. Save models with Export-VelocityModel."),
            (_, _, string fingerprint) when Property(nameof(TravelTimeTable.Path)) is string path =>
                new TravelTimeTable(StoredTable.Open(Paths.Literal(cmdlet, path), fingerprint)),
            _ => FromRows([item], options),
        };
    }

    private static object FromRows(object[] items, ModelOptions options)
    {
        ModelTable table = new(options);
        Row? row = null;
        for (int index = 0; index < items.Length; index++)
        {
            options.Text.Work.Cancellation.ThrowIfCancellationRequested();
            table.Add(row = ObjectRow.Of(items[index], Source, index + 1, options.Text, row));
        }

        return table.Finish(Source);
    }
}
