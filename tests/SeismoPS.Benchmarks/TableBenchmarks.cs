using SeismoPS.Earth;
using SeismoPS.IO.Models.Stored;
using SeismoPS.Rays;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.Benchmarks;

/// <summary>Filling a field of a million nodes, and a ray from a stored table beside one through 21 layers.</summary>
public class TableBenchmarks
{
    private const int StationCount = 12, Rays = 2 * StationCount, Steps = 8;

    private static readonly GeoPoint Centre = GeoPoint.FromDegrees(36, -118);

    private readonly string path = Path.Combine(Path.GetTempPath(), $"seismops-{Guid.NewGuid():N}.table");
    private readonly RayBatch batch = new(Rays);
    private readonly Random random = new(1);
    private TablePlan? million;
    private StoredTable? table;
    private RayTracer? fromTable, throughLayers;

    [GlobalSetup]
    public void Prepare()
    {
        double[] vp = [.. from depth in new[] { -2, 23 } from north in new[] { -40, 40 } from west in new[] { -40, 40 }
            select 5 + (0.06 * depth) - (0.01 * north) - (0.02 * west)];
        GridVolume grid = new("tilted", new SimulpsFrame(36, -118, 0), [-40, 40], [-40, 40], [-2, 23], vp, [.. vp.Select(speed => speed / 1.75)]);
        SeismicStation[] stations = [.. Enumerable.Range(0, StationCount).Select(n => (n, Place: Near(20)))
            .Select(site => new SeismicStation(null, $"S{site.n}", site.Place.Latitude, site.Place.Longitude, 0))];

        // 143 x 143 x 49 nodes.
        million = new(grid, stations[..1], new() { Spacing = 0.5, Margin = 34.99, Waves = [Wave.P] });
        table = new TableWriter(new(grid, stations, new() { Spacing = 1 }), path, noClobber: true).Write(WorkOptions.Serial);
        VelocityModel layers =
            VelocityModel.FromLayers("layers", [.. Enumerable.Range(0, 21).Select(n => new VelocityNode(n, 4 + (0.15 * n), 2.3 + (0.09 * n)))]);
        RayTracer Bound(TravelTimeModel model)
        {
            RayTracer tracer = model.CreateTracer();
            tracer.Bind([.. from station in stations from wave in Enum.GetNames<Wave>() select new Receiver(station, model.FindPhase(wave)!)]);
            return tracer;
        }

        (fromTable, throughLayers) = (Bound(table), Bound(LayeredEarth.For(layers)));
    }

    [GlobalCleanup]
    public void Remove()
    {
        table?.Close();
        File.Delete(path);
    }

    [Benchmark]
    public void FillAMillionNodes() => million!.Fill(static (_, _) => { }, WorkOptions.Serial);

    [Benchmark(OperationsPerInvoke = Rays * Steps)]
    public void RayFromTable() => Converge(fromTable!);

    [Benchmark(OperationsPerInvoke = Rays * Steps)]
    public void RayThrough21Layers() => Converge(throughLayers!);

    private GeoPoint Near(double reach) => Centre.Move(reach * ((2 * random.NextDouble()) - 1), reach * ((2 * random.NextDouble()) - 1));

    /// <summary>Sources as a locator tries them: anywhere at first, then in ever shorter steps.</summary>
    private void Converge(RayTracer tracer)
    {
        SourcePoint source = new(Near(15), 2 + (12 * random.NextDouble()));
        for (double step = 3, n = 0; n < Steps; n++, step /= 3)
        {
            tracer.Trace(source, batch);
            source = source.Move(step, -step, step);
        }
    }
}
