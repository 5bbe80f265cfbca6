using SeismoPS.Earth;
using SeismoPS.IO.Models.Stored;
using SeismoPS.Rays;

namespace SeismoPS.Tests.Tabulated;

public sealed class TableTracerTests : IDisposable
{
    private readonly Tables tables = new(70, 20);
    private readonly StoredTable table;

    public TableTracerTests() => table = tables.Make(tables.Tilted(), 1);

    public void Dispose() => tables.Dispose();

    [Fact]
    public void SlopesAreThoseOfTheTimes()
    {
        const double Step = 1e-3;
        foreach (SourcePoint source in tables.Sources(100))
        {
            RayBatch rays = Trace(source);
            void Check(double[] slopes, Vector3 way)
            {
                (RayBatch ahead, RayBatch behind) = (Trace(Moved(source, way * Step)), Trace(Moved(source, way * -Step)));

                // Rounding of a few nanoseconds, over the step.
                Assert.All(Enumerable.Range(0, 3), i => Assert.Equal((ahead.Time[i] - behind.Time[i]) / (2 * Step), slopes[i], 1e-5));
            }

            Check(rays.East, new(1, 0, 0));
            Check(rays.North, new(0, 1, 0));
            Check(rays.Down, new(0, 0, 1));
        }
    }

    [Fact]
    public void SecondDerivativesFollowTheClosedForm()
    {
        const double Step = 0.05;
        Vector3 east = new(Step, 0, 0), north = new(0, Step, 0), down = new(0, 0, Step);
        SeismicStation station = tables.Stations[0];
        List<double> errors = [];
        foreach (SourcePoint source in tables.Sources(200))
        {
            double Time(Vector3 offset) => tables.TiltedTime(Moved(source, offset), station);
            double Second(Vector3 a, Vector3 b) => (Time(a + b) - Time(a - b) - Time(b - a) + Time((a + b) * -1)) / (4 * Step * Step);
            RayBatch rays = Trace(source);
            double[] found = [rays.EastEast[0], rays.EastNorth[0], rays.NorthNorth[0], rays.EastDown[0], rays.NorthDown[0], rays.DownDown[0]];
            double[] exact = [Second(east, east), Second(east, north), Second(north, north), Second(east, down), Second(north, down), Second(down, down)];
            errors.Add(found.Zip(exact, (a, b) => Math.Abs(a - b)).Max() / exact.Max(Math.Abs));
        }

        // Newton's method needs them only roughly; they are worst on the planes of nodes through the station.
        Assert.InRange(errors.Order().ElementAt(100), 0, 0.02);
        Assert.InRange(errors.Max(), 0, 0.3);
    }

    [Fact]
    public void SlopesAreContinuousFromCellToCell()
    {
        (RayBatch above, RayBatch below) = (Trace(tables.Source(1, 2, 4.5 - 1e-7)), Trace(tables.Source(1, 2, 4.5 + 1e-7)));
        Assert.Equal(above.Down[0], below.Down[0], 1e-7);
        Assert.Equal(above.East[0], below.East[0], 1e-7);
    }

    [Fact]
    public void EveryConfinedSourceHasTimesAndNoneFarOutside()
    {
        GeoPoint inside = tables.Centre.Move(2, 3);
        Assert.Equal(inside, table.Confine(inside));
        Assert.Equal((-1.0, 16.0), table.DepthRange);
        Assert.Equal(double.NaN, Trace(new(inside, 17)).Time[0]);
        foreach (GeoPoint outside in new[] { tables.Centre.Move(40, 1), tables.Centre.Move(-300, -900), new GeoPoint(tables.Centre.Up * -1) })
        {
            GeoPoint confined = table.Confine(outside);
            Assert.Equal(double.NaN, Trace(new(outside, 5)).Time[0]);
            Assert.Equal(confined, table.Confine(confined));
            Assert.InRange(confined.DistanceTo(tables.Centre), 7, 18);
            Assert.InRange(Trace(new(confined, table.DepthRange.Top)).Time[0], 0.1, 8);
            Assert.InRange(Trace(new(confined, table.DepthRange.Bottom)).Time[2], 0.1, 8);
        }
    }

    [Fact]
    public void PhasesAreFirstArrivalsOfTheWavesThatItHolds()
    {
        Assert.All(new[] { "p", "Pg", "Pn", "P*" }, name => Assert.Same(table.FindPhase("P"), table.FindPhase(name)));
        Assert.All(new[] { "S", "PmP", "" }, name => Assert.Null(table.FindPhase(name)));
        Assert.Null(table.FindPhase("Pn", namedBranch: true));
        Assert.NotNull(table.FindPhase("P", namedBranch: true));
    }

    [Fact]
    public void AMovedOrMissingStationIsNamed()
    {
        table.CheckStation(tables.Station("a", -8.301, 4.1, 730.5));
        Assert.Contains("A is 100 m from where", Assert.Throws<SeismicDataException>(() => table.CheckStation(tables.Station("A", -8.2, 4.1, 730))).Message);
        Assert.Contains("B is 30 m from where", Assert.Throws<SeismicDataException>(() => table.CheckStation(tables.Station("B", 7.7, -6.2, 30))).Message);
        Assert.Contains("D is not in the table", Assert.Throws<SeismicDataException>(() => table.CheckStation(tables.Station("D", 0, 0, 0))).Message);
    }

    [Fact]
    public void TracingAllocatesNothing()
    {
        RayTracer tracer = table.CreateTracer();
        tracer.Bind([.. tables.Stations.Select(station => new Receiver(station, table.FindPhase("P")))]);
        (RayBatch rays, SourcePoint source) = (new(3), tables.Source(1, 1, 5));
        tracer.Trace(source, rays, curvature: true);
        long before = GC.GetAllocatedBytesForCurrentThread();
        tracer.Trace(source, rays, curvature: true);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static SourcePoint Moved(SourcePoint source, Vector3 offset) => source.Move(offset.X, offset.Y, offset.Z);

    private RayBatch Trace(SourcePoint source) => Tables.Trace(table, source, tables.Stations);
}
