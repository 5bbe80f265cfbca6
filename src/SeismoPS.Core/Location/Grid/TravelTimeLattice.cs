using SeismoPS.Earth;
using SeismoPS.Rays;
using static System.FormattableString;

namespace SeismoPS.Location.Grid;

/// <summary>Travel times from a fixed lattice of sources to every receiver, computed once for all events (Sambridge and Kennett 1986).</summary>
internal sealed class TravelTimeLattice
{
    /// <summary>Node counts are padded to this, for vectors of floats.</summary>
    public const int Padding = 16;

    /// <summary>Stands for a ray that does not exist: late enough to count as a gross error.</summary>
    private const float Missing = 1e4f;

    private const int DefaultSide = 36;
    private const int ReceiversAtOnce = 16;

    /// <summary>A whole-Earth lattice is coarse, and only this many first arrivals of an event are needed to choose a cell.</summary>
    private const int GlobalPicks = 40;

    private readonly Dictionary<Receiver, float[]> times = [];
    private readonly GeoPoint[] places;

    private TravelTimeLattice(SearchVolume volume, TravelTimeModel model, double? spacing, int receivers)
    {
        Volume = volume;
        (double east, double north) = volume.Size;
        double height = volume.Bottom - volume.Top;
        Spacing = spacing ?? (Math.Max(east, north) / (model.IsGlobal ? 2 * DefaultSide : DefaultSide));
        double columns = Math.Ceiling(east / Spacing) + 1, rows = Math.Ceiling(north / Spacing) + 1;
        double levels = height == 0 ? 1 : spacing is null ? (model.IsGlobal ? 3 : 8) : Math.Ceiling(height / Spacing) + 1;
        double nodes = columns * rows * levels, bytes = nodes * 4 * (receivers + 8), room = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2.0;
        if (bytes > room || nodes > 1e9)
        {
            throw new SeismicDataException(Invariant(
                $"A lattice of {nodes:0} nodes for {receivers} stations and phases needs {bytes / 1e9:0.0} GB, and {room / 1e9:0.0} GB can be spared. ")
                + "Give a larger -GridSpacing, a smaller -SearchBox or a shallower -MaxDepth.");
        }

        (Columns, Rows) = ((int)columns, (int)rows);
        places = [.. Enumerable.Range(0, Columns * Rows).Select(i => model.Confine(volume.PlaceAt(i % Columns / (columns - 1), i / Columns / (rows - 1))))];

        // Unless the user spaces them, levels crowd toward the top, where times change fastest.
        Depths = [.. Enumerable.Range(0, (int)levels).Select(k => volume.Top + (height * (spacing is null ? Math.Pow((k + 0.7) / levels, 1.8) : k / Math.Max(1, levels - 1))))];
    }

    public SearchVolume Volume { get; }

    /// <summary>Km between neighbouring epicentres.</summary>
    public double Spacing { get; }

    public int Columns { get; }

    public int Rows { get; }

    public double[] Depths { get; }

    public int Nodes => places.Length * Depths.Length;

    public int PaddedNodes => (Nodes + Padding - 1) / Padding * Padding;

    /// <summary>The lattice for these events' receivers.</summary>
    /// <param name="box">South, north, west and east in degrees; by default the box comes from the recording stations.</param>
    /// <returns>Null if no event has a usable pick.</returns>
    public static TravelTimeLattice? Build(LocationRun run, IEnumerable<SeismicEvent> events, double[]? box, double? spacing, WorkOptions work)
    {
        PickResolver resolver = new(run);
        IEnumerable<Receiver> Usable(SeismicEvent e) =>
            e.Readings.Select(reading => resolver.Resolve(reading)).Where(target => target.Reason is null).Select(target => new Receiver(target.Station!, target.Phase!));
        Receiver[] receivers = [.. events.SelectMany(e => run.Model.IsGlobal ? Thin([.. Usable(e)]) : Usable(e)).Distinct()];
        if (receivers.Length == 0)
        {
            return null;
        }

        TravelTimeLattice lattice = new(SearchVolume.Around([.. receivers.Select(receiver => receiver.Station)], run, box), run.Model, spacing, receivers.Length);
        foreach (Receiver receiver in receivers)
        {
            lattice.times[receiver] = new float[lattice.PaddedNodes];
        }

        Receiver[][] groups = [.. receivers.Chunk(ReceiversAtOnce)];
        work.For(groups.Length, (group, worker) =>
        {
            lattice.Fill(run.Model.CreateTracer(), groups[group], work.Cancellation);
            work.Report(worker, "Filling the lattice", (group + 1.0) / groups.Length);
        });
        return lattice;
    }

    public float[]? TimesTo(Receiver receiver) => times.GetValueOrDefault(receiver);

    public SourcePoint Node(int index) => new(places[index % places.Length], Depths[index / places.Length]);

    private static IEnumerable<Receiver> Thin(Receiver[] all)
    {
        Receiver[] first = all.Count(receiver => receiver.Phase.Name == "P") >= 4 ? [.. all.Where(receiver => receiver.Phase.Name == "P")] : all;
        return first.Where((_, i) => i % ((first.Length + GlobalPicks - 1) / GlobalPicks) == 0);
    }

    private void Fill(RayTracer tracer, Receiver[] group, CancellationToken cancellation)
    {
        RayBatch rays = new(group.Length);
        float[][] columns = [.. group.Select(receiver => times[receiver])];
        tracer.Bind(group);
        for (int node = 0; node < Nodes; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            tracer.Trace(Node(node), rays);
            for (int i = 0; i < group.Length; i++)
            {
                columns[i][node] = double.IsNaN(rays.Time[i]) ? Missing : (float)rays.Time[i];
            }
        }
    }
}
