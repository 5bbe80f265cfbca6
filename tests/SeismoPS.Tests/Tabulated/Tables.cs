using SeismoPS.Earth;
using SeismoPS.IO.Models.Stored;
using SeismoPS.Rays;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.Tests.Tabulated;

/// <summary>A small network with tables in a folder of its own, and models whose times are known.</summary>
internal sealed class Tables(double latitude = 36, double longitude = -117.8) : IDisposable
{
    private static readonly Vector3 Gradient = new(0.02, -0.01, 0.06);

    private readonly List<StoredTable> opened = [];

    public DirectoryInfo Folder { get; } = Directory.CreateTempSubdirectory("seismops-");

    public GeoPoint Centre { get; } = GeoPoint.FromDegrees(latitude, longitude);

    public SeismicStation[] Stations => field ??= [Station("A", -8.3, 4.1, 730), Station("B", 7.7, -6.2, 0), Station("C", 1.25, 5.9, -1180)];

    public static RayBatch Trace(TravelTimeModel model, SourcePoint source, IReadOnlyList<SeismicStation> stations, string phase = "P")
    {
        RayTracer tracer = model.CreateTracer();
        tracer.Bind([.. stations.Select(station => new Receiver(station, model.FindPhase(phase)))]);
        RayBatch rays = new(stations.Count);
        tracer.Trace(source, rays, curvature: true);
        return rays;
    }

    public SeismicStation Station(string code, double east, double north, double elevation)
    {
        GeoPoint place = Centre.Move(east, north);
        return new(null, code, place.Latitude, place.Longitude, elevation);
    }

    public SourcePoint Source(double east, double north, double depth) => new(Centre.Move(east, north), depth);

    /// <summary>Seeded sources within the stations' rectangle, down to 12 km.</summary>
    public IEnumerable<SourcePoint> Sources(int count)
    {
        Random random = new(1);
        return Enumerable.Range(0, count).Select(_ => Source((16 * random.NextDouble()) - 8, (12 * random.NextDouble()) - 6, 12 * random.NextDouble()));
    }

    /// <summary>A speed that is linear in space, on a grid in km.</summary>
    public GridVolume Tilted() => Grid([-5, 40], TiltedSpeed);

    /// <summary>The closed form for a linear speed, whose rays are circles.</summary>
    public double TiltedTime(SourcePoint source, SeismicStation station)
    {
        double g = Gradient.Length, distance = source.DistanceTo(new(station.Place, station.Depth));
        return Math.Acosh(1 + (g * g * distance * distance / (2 * TiltedSpeed(source.Place, source.Depth) * TiltedSpeed(station.Place, station.Depth)))) / g;
    }

    /// <summary>A 1-D model as a 3-D grid, which the eikonal solver must then cross.</summary>
    public GridVolume AsGrid(VelocityModel model) => new(
        model.Name,
        new SimulpsFrame(latitude, longitude, 0),
        [-50, 50],
        [-50, 50],
        [.. model.Nodes.Select(node => node.Depth)],
        [.. model.Nodes.SelectMany(node => Enumerable.Repeat(node.Vp, 4))],
        [.. model.Nodes.SelectMany(node => Enumerable.Repeat(node.Vs, 4))]);

    public StoredTable Make(ITableSource source, double spacing, Wave[] waves = null, string name = "net.table", int threads = 1)
    {
        TablePlan plan = new(source, Stations, new() { Spacing = spacing, Margin = 3, MaxDepth = 16, Waves = waves ?? [Wave.P] });
        opened.Add(new TableWriter(plan, Path.Combine(Folder.FullName, name), noClobber: false).Write(new(threads)));
        return opened[^1];
    }

    /// <summary>The rms and the largest of the table's errors, ms.</summary>
    public (double Rms, double Largest) Errors(StoredTable table, Func<SourcePoint, SeismicStation, double> truth, string phase = "P")
    {
        double[] errors = [.. Sources(1000).SelectMany(
            source => Trace(table, source, Stations, phase).Time.Zip(Stations, (time, station) => 1000 * Math.Abs(time - truth(source, station))))];
        table.Close();
        return (Math.Sqrt(errors.Average(error => error * error)), errors.Max());
    }

    public void Dispose()
    {
        opened.ForEach(table => table.Close());
        Folder.Delete(recursive: true);
    }

    private double TiltedSpeed(GeoPoint place, double depth)
    {
        (double east, double north) = Centre.OffsetTo(place);
        return 5 + Gradient.Dot(new(east, north, depth));
    }

    private GridVolume Grid(double[] depths, Func<GeoPoint, double, double> speed)
    {
        SimulpsFrame frame = new(latitude, longitude, 0);
        double[] axis = [.. Enumerable.Range(-15, 31).Select(step => 2.0 * step)];
        double[] vp = [.. from z in depths from y in axis from x in axis
            let at = frame.Degrees(x, y) select speed(GeoPoint.FromDegrees(at.Latitude, at.Longitude), z)];
        return new("tilted", frame, axis, axis, depths, vp, [.. vp.Select(value => value / 1.75)]);
    }
}
