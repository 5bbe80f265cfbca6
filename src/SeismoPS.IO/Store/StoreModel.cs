using SeismoPS.Earth;
using SeismoPS.IO.Models.Stored;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;

namespace SeismoPS.IO.Store;

/// <summary>The model of a store. It keeps a 1-D model whole, and of a travel-time table only where it is and its fingerprint.</summary>
internal sealed class StoreModel
{
    private TravelTimeModel? times;

    private StoreModel(string name) => Name = name;

    public string Name { get; }

    public VelocityModel? Layers { get; private init; }

    public string? TablePath { get; private init; }

    public string? Fingerprint { get; private init; }

    public static StoreModel Of(TravelTimeModel model) =>
        model is StoredTable table ? new(table.Name) { TablePath = table.Path, Fingerprint = table.Fingerprint, times = table } : OfLayers(model.Layers!);

    /// <summary>A built-in model is taken for itself, since its travel times may be prepared already.</summary>
    public static StoreModel OfLayers(VelocityModel layers) =>
        new(layers.Name) { Layers = BuiltInModels.Find(layers.Name) is { } builtIn && AreEqual(builtIn, layers) ? builtIn : layers };

    public static StoreModel OfTable(string name, string path, string fingerprint) => new(name) { TablePath = path, Fingerprint = fingerprint };

    public bool GivesSameTimesAs(StoreModel other) => Layers is null || other.Layers is null ? Fingerprint == other.Fingerprint : AreEqual(Layers, other.Layers);

    /// <param name="done">Has a table let go of its file.</param>
    public TravelTimeModel Open(CancellationToken done)
    {
        if (times is null && Layers is null)
        {
            StoredTable table = File.Exists(TablePath) ? StoredTable.Open(TablePath)
                : throw new FileNotFoundException(
                    $"The store's travel-time table '{TablePath}' is gone. Give its new place to Update-StationCorrection as -Model.", TablePath);
            done.Register(table.Close);
            times = table.Fingerprint == Fingerprint ? table : throw new SeismicDataException(
                $"The travel-time table '{TablePath}' is no longer the one that the store was solved with. "
                + "Give it to Update-StationCorrection as -Model to solve all events with it.");
        }

        return times ??= LayeredEarth.For(Layers!);
    }

    private static bool AreEqual(VelocityModel one, VelocityModel other) => one.Geometry == other.Geometry && one.Nodes.SequenceEqual(other.Nodes);
}
