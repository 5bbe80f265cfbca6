using MathNet.Numerics.LinearAlgebra;
using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;
using SeismoPS.Rays.Flat;
using SeismoPS.Relocation;

namespace SeismoPS.Benchmarks;

/// <summary>Each kernel of ours beside the plain or library version that it stands in for.</summary>
public class KernelBenchmarks
{
    private const int Picks = 40, Terms = 200;

    private static readonly GeoPoint Centre = GeoPoint.FromDegrees(36, -118);

    private readonly Random random = new(1);
    private readonly RayBatch batch = new(Picks);
    private readonly RayTracer kernel, oneByOne, gradients;
    private readonly Locator locator;
    private readonly SeismicEvent[] events;
    private readonly double[][] rows;
    private readonly Matrix<double> matrix;
    private int next;

    public KernelBenchmarks()
    {
        StationList stations = new(Enumerable.Range(0, Picks / 2).Select(n => (n, Place: Near(50)))
            .Select(site => new SeismicStation(null, $"S{site.n}", site.Place.Latitude, site.Place.Longitude, 0)));
        VelocityNode[] Nodes(int count) => [.. Enumerable.Range(0, count).Select(n => 26.0 * n / count).Select(z => new VelocityNode(z, 4 + Math.Sqrt(z / 3), 2.3 + Math.Sqrt(z / 9)))];
        FlatEarth layers = new(VelocityModel.FromLayers("layers", Nodes(21)));
        RayTracer Bound(FlatEarth earth, bool allowKernel)
        {
            FlatTracer tracer = new(earth, allowKernel);
            tracer.Bind([.. from station in stations.All from wave in Enum.GetNames<Wave>() select new Receiver(station, earth.FindPhase(wave)!)]);
            return tracer;
        }

        (kernel, oneByOne, gradients) = (Bound(layers, true), Bound(layers, false), Bound(new(new("gradients", Nodes(160))), false));
        LocationRun run = new(layers, stations, new());
        SyntheticEvents source = new(run, ["P", "S"], 1) { Noise = (0.03, 0.06) };
        (locator, events) = (new(run), [.. Enumerable.Range(0, 500).Select(_ => Source()).Select(at => source.Make("e", new(default(UtcTime), at.Place.Latitude, at.Place.Longitude, at.Depth)))]);

        MathNet.Numerics.Control.UseSingleThread();
        Matrix<double> root = Matrix<double>.Build.Random(2 * Terms, Terms, 1);
        matrix = root.TransposeThisAndMultiply(root);
        rows = matrix.ToRowArrays();
    }

    [Benchmark(OperationsPerInvoke = Picks)]
    public void RayByKernel() => kernel.Trace(Source(), batch);

    [Benchmark(OperationsPerInvoke = Picks)]
    public void RayOneByOne() => oneByOne.Trace(Source(), batch);

    [Benchmark(OperationsPerInvoke = Picks)]
    public void RayThrough160Gradients() => gradients.Trace(Source(), batch);

    [Benchmark]
    public Hypocenter LocateOneEvent() => locator.Locate(events[next++ % events.Length]);

    [Benchmark]
    public object CholeskyOfOurs() => new Cholesky(rows);

    [Benchmark]
    public object CholeskyOfMathNet() => matrix.Cholesky();

    private GeoPoint Near(double reach) => Centre.Move(reach * ((2 * random.NextDouble()) - 1), reach * ((2 * random.NextDouble()) - 1));

    private SourcePoint Source() => new(Near(20), 2 + (14 * random.NextDouble()));
}
