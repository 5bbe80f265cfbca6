using CsCheck;
using SeismoPS.Earth;
using SeismoPS.IO.Models;
using SeismoPS.Rays.Tabulated;
using SeismoPS.Tests.Spherical;
using static SeismoPS.Tests.Models.ModelText;

namespace SeismoPS.Tests.Models;

public sealed class GridReadingTests
{
    /// <summary>Vp is 5, plus 0.1 for a step in x, 0.3 for one in y and 5 for one in z. Some fields touch.</summary>
    internal const string Simulps = """
         1.0  3  2  2
        -100.0   0.0  10.0
        -200.0-100.0
           0.0  20.0
          2  2  2
          0  0  0
         5.00 5.10 5.20
         5.30 5.40 5.50
        10.0010.1010.20
        10.3010.4010.50
         2.00 2.00 2.00
         2.00 2.00 2.00
         1.60 1.60 1.60
         1.60 1.60 1.75

        """;

    private static readonly string[] Rows =
        [.. from depth in new[] { 0, 3, 10 } from latitude in new[] { -17, -16 } from longitude in new[] { 178, 180, -179 }
            select $"{latitude},{longitude},{depth},{Speed(latitude, longitude, depth)}"];

    internal static string Table => TableOf(Rows);

    internal static ModelOptions Placed { get; } = new("model") { Frame = new(40, 15, 0) };

    [Fact]
    public void RowsInAnyOrderWithUnevenStepsCrossTheDateLine() => Gen.Int.Each(
        seed => Assert.Equal(Speed(-16.3, -179.4, 4), SpeedAt((VelocityGrid)Read(TableOf(Shuffled(seed))), GeoPoint.FromDegrees(-16.3, -179.4), 4), 1e-9),
        count: 20);

    [Fact]
    public void TheSpeedsAtItsFacesContinueOutward() =>
        Assert.Equal(Speed(-16, 178, 10), SpeedAt((VelocityGrid)Read(Table), GeoPoint.FromDegrees(-10, 170), 50), 1e-9);

    [Fact]
    public void AGridComesBackFromCsv()
    {
        var grid = (VelocityGrid)Read(Table);
        Assert.Equal("3 x 2 x 3", grid.Shape);
        Assert.Equal(grid.Nodes, ((VelocityGrid)Read(Write(grid, ModelFormat.Csv))).Nodes);
    }

    [Theory]
    [InlineData(0, "latitude -17, longitude 178, depth 0 is missing")]
    [InlineData(8, "latitude -17, longitude -179, depth 3 is missing")]
    [InlineData(17, "latitude -16, longitude -179, depth 10 is missing")]
    public void AMissingNodeIsNamed(int index, string message) => Assert.Contains(message, Refusal(TableOf(Rows.Where((_, i) => i != index))));

    [Theory]
    [InlineData("-16.0000000001,-180,3,6", "latitude -16, longitude 180, depth 3 is given twice")]
    [InlineData("178,-17,3,6", "line 20: latitude 178 is outside")]
    [InlineData("-17,178,5,6000", "line 20: Vp is 6000")]
    public void ABadNodeIsNamed(string row, string message) => Assert.Contains(message, Refusal(TableOf([.. Rows, row])));

    [Fact]
    public void SimulpsRunsThroughXThenYThenDepth()
    {
        var grid = (VelocityGrid)Read(Simulps, Placed);
        Assert.Equal([5, 5.1, 5.2, 5.3, 5.4, 5.5, 10, 10.1, 10.2, 10.3, 10.4, 10.5], grid.Nodes.Select(node => node.Vp));
        Assert.Equal((20, 6), (grid.Nodes[^1].Depth, grid.Nodes[^1].Vs));
        Assert.Equal(5.4, SpeedAt(grid, GeoPoint.FromDegrees(grid.Nodes[4].Latitude, grid.Nodes[4].Longitude), 0), 1e-5);
        Assert.Contains("could not be read back", Assert.Throws<SeismicDataException>(() => Write(grid, ModelFormat.Csv)).Message);
    }

    [Theory]
    [InlineData(0, 10, 0, 270)]
    [InlineData(0, 0, 10, 0)]
    [InlineData(30, 0, 10, 330)]
    [InlineData(30, -10, 0, 60)]
    public void SimulpsCountsXToTheWestAndTurnsAnticlockwise(double rotation, double x, double y, double azimuth)
    {
        (SimulpsFrame frame, GeoPoint origin) = (new(40, 15, rotation), GeoPoint.FromDegrees(40, 15));
        (double latitude, double longitude) = frame.Degrees(x, y);
        var place = GeoPoint.FromDegrees(latitude, longitude);

        // The short-distance conversion is good to about a metre here, and bends with the parallels.
        Assert.Equal(10, origin.DistanceTo(place), 0.002);
        Assert.Equal(0, Math.IEEERemainder(origin.AzimuthTo(place) - azimuth, 360), 0.05);
        Assert.Equal(x, frame.Coordinates(place).X, 1e-9);
        Assert.Equal(y, frame.Coordinates(place).Y, 1e-9);
    }

    [Theory]
    [InlineData(" 1.60 1.60 1.75", " 1.60 1.60", "the file has 23 in all")]
    [InlineData("2.00", "3.90", "must be Vp/Vs")]
    [InlineData(" 5.40", " 0.00", "node at x 0, y -100, z 0")]
    [InlineData(" 5.40", " 5.4x", "line 8: '5.4x' is not a number")]
    [InlineData("   0.0  10.0", "  10.0   0.0", "line 2: the nodes in x are not in ascending order")]
    [InlineData("   0.0  10.0", "   0.0", "promises 3 nodes in x")]
    [InlineData(" 1.0  3  2  2", " 1.0999999999", "more than the limit")]
    public void ABadSimulpsFileIsExplained(string sound, string damaged, string message) =>
        Assert.Contains(message, Refusal(Simulps.Replace(sound, damaged), Placed));

    [Fact]
    public void SimulpsNeedsItsOrigin() => Assert.Contains("-OriginLatitude", Refusal(Simulps));

    private static double Speed(double latitude, double longitude, double depth) => 22 + latitude + ((longitude + 360) % 360) - 178 + depth;

    private static string[] Shuffled(int seed)
    {
        string[] rows = [.. Rows];
        new Random(seed).Shuffle(rows);
        return rows;
    }

    private static string TableOf(IEnumerable<string> rows) => "Latitude,Longitude,Depth,Vp\n" + string.Join('\n', rows);

    private static double SpeedAt(VelocityGrid grid, GeoPoint place, double depth) =>
        1 / grid.Volume.Column(place, Wave.P).EquivalentSlowness(depth - 1e-6, depth + 1e-6, 0);
}
