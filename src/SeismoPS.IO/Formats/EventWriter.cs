using SeismoPS.Earth;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Formats.HypoDD;
using SeismoPS.IO.Formats.Json;
using SeismoPS.IO.Formats.NonLinLoc;
using SeismoPS.IO.Formats.Velest;
using SeismoPS.IO.Formats.Xml;

namespace SeismoPS.IO.Formats;

/// <summary>The formats in which events and hypocenters are written.</summary>
public enum EventExportFormat
{
    Auto,
    Csv,
    QuakeML,
    HypoDD,
    NonLinLoc,
    Velest,
    GeoJson,
}

/// <summary>Writes events one by one. One that the format cannot hold is an error, and leaves nothing of itself in the file.</summary>
internal abstract class EventWriter
{
    /// <summary>What the format could not keep, for the user.</summary>
    public virtual IEnumerable<string> Losses => [];

    public static EventExportFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => EventExportFormat.Csv,
        ".xml" or ".qml" or ".quakeml" => EventExportFormat.QuakeML,
        ".pha" => EventExportFormat.HypoDD,
        ".obs" => EventExportFormat.NonLinLoc,
        ".cnv" => EventExportFormat.Velest,
        ".geojson" or ".json" => EventExportFormat.GeoJson,
        _ => throw UnknownExtension(path, ".csv, .xml, .pha, .obs, .cnv or .geojson"),
    };

    public static SeismicDataException UnknownExtension(string path, string known) =>
        new($"The name '{Path.GetFileName(path)}' does not tell the format. End it in {known}, or give -Format.");

    /// <param name="catalog">Whether a table has a row for each event rather than for each pick.</param>
    public static EventWriter Create(EventExportFormat format, TextWriter writer, bool catalog, int codeWidth = StaFile.UsualCodeWidth) => format switch
    {
        EventExportFormat.QuakeML => new QuakeMLWriter(writer),
        EventExportFormat.HypoDD => new PhaWriter(writer),
        EventExportFormat.NonLinLoc => new ObservationWriter(writer),
        EventExportFormat.Velest => new CnvWriter(writer, codeWidth),
        EventExportFormat.GeoJson => new GeoJsonWriter(writer),
        _ => catalog ? new CatalogWriter(writer) : new PickTableWriter(writer),
    };

    public abstract void Write(EventRecord record);

    public virtual void Finish()
    {
    }

    protected static SeismicDataException NoOrigin() => new("The format needs an origin, and the event has none. Locate it with Invoke-Hypocenter first.");
}
