using SeismoPS.Earth;
using SeismoPS.IO.Models.Stored;
using SeismoPS.Rays;
using SeismoPS.Rays.Tabulated;
using Xunit.Abstractions;

namespace SeismoPS.Tests.Tabulated;

/// <summary>The errors that these tests print are the table in docs/models.md; the limits are about half as much again.</summary>
public sealed class TableAccuracyTests(ITestOutputHelper output) : IDisposable
{
    private static readonly VelocityModel Layers =
        VelocityModel.FromLayers("layers", [new(0, 4, 2.3), new(2.13, 5.5, 3.2), new(6.37, 6.1, 3.5), new(11, 7.8, 4.5)]);

    private readonly Tables tables = new();

    public void Dispose() => tables.Dispose();

    [Fact]
    public void AUniformMediumIsExactWhereverTheStationsLieBetweenNodes()
    {
        StoredTable table = tables.Make(tables.AsGrid(new("uniform", [new(0, 5, 3)])), 1);

        // Single precision holds 4 s to a quarter of a microsecond, and the march adds a few such roundings.
        Assert.InRange(tables.Errors(table, (source, station) => source.DistanceTo(new(station.Place, station.Depth)) / 5).Largest, 0, 0.003);
    }

    [Theory]
    [InlineData(2, 3.5, 15)]
    [InlineData(1, 1.5, 7.5)]
    [InlineData(0.5, 0.4, 2)]
    [InlineData(0.25, 0.08, 0.5)]
    public void ATiltedGradientAgreesWithItsClosedForm(double spacing, double rms, double largest) =>
        AssertErrors(tables.Errors(tables.Make(tables.Tilted(), spacing), tables.TiltedTime), rms, largest);

    [Theory]
    [InlineData(2, 105, 410)]
    [InlineData(1, 50, 220)]
    [InlineData(0.5, 15, 75)]
    [InlineData(0.25, 4.5, 30)]
    public void TheSolverAgreesWithRaysAcrossJumps(double spacing, double rms, double largest) =>
        AssertErrors(tables.Errors(tables.Make(tables.AsGrid(Layers), spacing), RayTime), rms, largest);

    [Theory]
    [InlineData(2, 24, 160)]
    [InlineData(1, 10, 75)]
    [InlineData(0.5, 4.5, 40)]
    [InlineData(0.25, 1.8, 20)]
    public void ALayeredModelAgreesWithItsRays(double spacing, double rms, double largest) =>
        AssertErrors(tables.Errors(tables.Make(new LayeredSource(LayeredEarth.For(Layers)), spacing), RayTime), rms, largest);

    [Theory]
    [InlineData(-17, 179.99)]
    [InlineData(85, 10)]
    public void STimesHoldOnTheDateLineAndNearAPole(double latitude, double longitude)
    {
        using Tables there = new(latitude, longitude);
        StoredTable table = there.Make(there.Tilted(), 1, [Wave.P, Wave.S]);

        // 1.75 times the limit for P at this spacing.
        Assert.InRange(there.Errors(table, (source, station) => 1.75 * there.TiltedTime(source, station), "S").Rms, 0, 1.75 * 1.5);
    }

    [Fact]
    public void TimesBesideAStationAreGoodToAPartInAThousand()
    {
        StoredTable table = tables.Make(tables.Tilted(), 1);
        SeismicStation station = tables.Stations[2];
        SourcePoint at = new(station.Place, station.Depth);
        foreach (double distance in new[] { 0.001, 0.03, 0.4, 1.3 })
        {
            SourcePoint source = at.Move(0.6 * distance, -0.48 * distance, 0.64 * distance);
            Assert.Equal(1, Tables.Trace(table, source, [station]).Time[0] / tables.TiltedTime(source, station), 1e-3);
        }

        RayBatch onTop = Tables.Trace(table, at, [station]);
        Assert.Equal(0, onTop.Time[0], 1e-9);
        Assert.True(double.IsFinite(onTop.East[0] + onTop.Down[0] + onTop.EastEast[0] + onTop.DownDown[0]));
    }

    [Fact]
    public void AHeadWaveBelowTheFloorIsNotMissed()
    {
        VelocityModel model = VelocityModel.FromLayers("basin", [new(0, 3, 1.5), new(17, 8, 4)]);
        SourcePoint source = tables.Source(10, -8, 16);
        SeismicStation station = tables.Stations[0];
        TravelTimeResult ray = LayeredEarth.For(model).Rays(new("P", 16, source.Place.DistanceTo(station.Place), station.Elevation))[0];
        Assert.Equal(17, ray.BottomDepth);

        // The direct wave is 0.7 s later; the limit is that for a jump at this spacing.
        Assert.Equal(ray.TravelTime, Tables.Trace(tables.Make(tables.AsGrid(model), 0.25), source, [station]).Time[0], 0.03);
    }

    [Fact]
    public void RoughMediaGiveTimesBetweenThoseOfTheirExtremeSpeeds()
    {
        Random random = new(3);
        double[] axis = [.. Enumerable.Range(-15, 31).Select(step => 1.1 * step)];
        double[] speeds = [.. Enumerable.Range(0, 31 * 31 * 31).Select(_ => random.Next(2) == 0 ? 0.3 : 8)];
        StoredTable table = tables.Make(new GridVolume("rough", new SimulpsFrame(36, -117.8, 20), axis, axis, axis, speeds, speeds), 0.5);
        foreach (SourcePoint source in tables.Sources(300))
        {
            Assert.All(
                Tables.Trace(table, source, tables.Stations).Time.Zip(tables.Stations, (time, station) =>
                    source.DistanceTo(new(station.Place, station.Depth)) / time),
                speed => Assert.InRange(speed, 0.3, 8));
        }
    }

    private static double RayTime(SourcePoint source, SeismicStation station) =>
        LayeredEarth.For(Layers).Rays(new("P", source.Depth, source.Place.DistanceTo(station.Place), station.Elevation))[0].TravelTime;

    private void AssertErrors((double Rms, double Largest) errors, double rms, double largest)
    {
        output.WriteLine($"rms {errors.Rms:0.00} ms, largest {errors.Largest:0.00} ms");
        Assert.InRange(errors.Rms, 0, rms);
        Assert.InRange(errors.Largest, 0, largest);
    }
}
