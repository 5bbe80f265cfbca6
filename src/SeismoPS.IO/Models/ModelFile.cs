using SeismoPS.Earth;
using SeismoPS.IO.Models.Stored;
using SeismoPS.IO.Tables;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.IO.Models;

/// <summary>Reads and writes velocity models in any format.</summary>
internal static class ModelFile
{
    /// <summary>The LAYER statements of a control file may follow pages of comments.</summary>
    private const int LinesToDetect = 2000;

    /// <returns>A <see cref="VelocityModel"/>, a <see cref="VelocityGrid"/> or a <see cref="TravelTimeTable"/>.</returns>
    public static object Read(string path, ModelFormat format, ModelOptions options)
    {
        if (File.Exists(path) && StoredTable.IsTable(path))
        {
            return new TravelTimeTable(StoredTable.Open(path));
        }

        using var lines = TextLines.Open(path, options.Text);
        return Read(lines, format, options);
    }

    public static object Read(TextLines lines, ModelFormat format, ModelOptions options)
    {
        List<string> head = lines.PeekLines(LinesToDetect);
        ModelFormat known = format == ModelFormat.Auto ? Unmistakable(head, lines.Name) : format;
        if (known is ModelFormat.Auto or ModelFormat.Csv && TableReader.Find(lines, ModelTable.IsHeader, options.Text) is { } table)
        {
            return ModelTable.Read(table, options);
        }

        return (known == ModelFormat.Auto ? Headerless(head) : known) switch
        {
            ModelFormat.Nd => TauPModel.Read(lines, hasTitles: false, options),
            ModelFormat.Tvel => TauPModel.Read(lines, hasTitles: true, options),
            ModelFormat.Velest => VelestModel.Read(lines, options),
            ModelFormat.Hypoinverse => HypoinverseModel.Read(lines, options),
            ModelFormat.NonLinLoc => NonLinLocModel.Read(lines, options),
            ModelFormat.Simulps => SimulpsModel.Read(lines, options),
            _ when head.TrueForAll(string.IsNullOrWhiteSpace) => throw new SeismicDataException($"{lines.Name} is empty."),
            _ => throw ModelTable.ExplainHeader(lines) ?? new SeismicDataException(
                $"{lines.Name} is not a velocity model in a known format. A table needs a header, Depth,Vp,Vs or Top,Vp,Vs; for another kind of file, "
                + "Import-VelocityModel -Format tells what is wrong with it."),
        };
    }

    /// <summary>The format that a file's extension asks for.</summary>
    public static ModelFormat FormatFor(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => ModelFormat.Csv,
        ".nd" => ModelFormat.Nd,
        ".tvel" => ModelFormat.Tvel,
        ".mod" => ModelFormat.Velest,
        _ => throw new SeismicDataException(
            $"The name '{Path.GetFileName(path)}' does not tell the format. End it in .csv, .nd, .tvel or .mod, or give -Format."),
    };

    public static void Write(TextWriter writer, object model, ModelFormat format, Action<string>? warn = null)
    {
        switch (model, format)
        {
            case (VelocityModel layers, ModelFormat.Csv):
                ModelTable.Write(writer, layers);
                break;
            case (VelocityModel layers, ModelFormat.Nd or ModelFormat.Tvel):
                TauPModel.Write(writer, layers, hasTitles: format == ModelFormat.Tvel);
                break;
            case (VelocityModel layers, ModelFormat.Velest):
                VelestModel.Write(writer, layers, warn);
                break;
            case (VelocityGrid { Volume.Frame: GeographicFrame } grid, ModelFormat.Csv):
                ModelTable.Write(writer, grid.Volume);
                break;
            default:
                throw new SeismicDataException(model switch
                {
                    VelocityModel => $"Models are not written as {format}. Choose Csv, Nd, Tvel or Velest.",
                    VelocityGrid { Volume.Frame: GeographicFrame } => $"Model '{model}' is a 3-D grid, which only CSV can hold.",
                    VelocityGrid => $"The nodes of '{model}' lie on no grid of latitudes and longitudes, so a table of them could not be read back. "
                        + "Pipe its Nodes to Export-Csv.",
                    _ => $"{model} holds travel times, not speeds.",
                });
        }
    }

    /// <summary>Formats whose titles or comments may look like the header of a table.</summary>
    private static ModelFormat Unmistakable(List<string> head, string name) =>
        NonLinLocModel.Recognises(head) ? ModelFormat.NonLinLoc
        : SimulpsModel.Recognises(head) ? ModelFormat.Simulps
        : VelestModel.Recognises(head) ? ModelFormat.Velest
        : TauPModel.IsNd(head) && TauPModel.HasLabels(head) ? ModelFormat.Nd
        : Path.GetExtension(name).ToLowerInvariant() is ".nd" or ".tvel" or ".crh" ? Headerless(head)
        : ModelFormat.Auto;

    private static ModelFormat Headerless(List<string> head) =>
        TauPModel.IsNd(head) ? ModelFormat.Nd
        : TauPModel.IsTvel(head) ? ModelFormat.Tvel
        : HypoinverseModel.Recognises(head) ? ModelFormat.Hypoinverse
        : ModelFormat.Auto;
}
