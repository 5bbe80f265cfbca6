using SeismoPS.Earth;
using SeismoPS.IO.Models;
using static SeismoPS.Tests.Models.ModelText;

namespace SeismoPS.Tests.Models;

public sealed class ModelReadingTests
{
    private static readonly VelocityNode[] TwoLayers = [new(0, 5, 2.5), new(12.5, 5, 2.5), new(12.5, 6.4, 3.2)];

    [Theory]
    [InlineData("Depth,Vp,Vs\n0,5,2.5\n12.5,5,2.5\n12.5,6.4,3.2\n")]
    [InlineData("Top,Vp,Vs\n0,5,2.5\n12.5,6.4,3.2")]
    [InlineData("Top,Vp,Vs\n0,5,\n12.5,6.4,\n")]
    [InlineData("Top,Bottom,Vp,Vp/Vs\n0,12.5,5,2\n12.5,,6.4,2\n")]
    [InlineData("Thickness,Vp\n12.5,5\n,6.4\n")]
    [InlineData("\uFEFFModèle de 2019\r\n\r\nS velocity;P velocity;Layer top\r\n2,5;5;0\r\n;;\r\n3,2;6,4;12,5\r\n")]
    [InlineData("top (m)\tVP (m/s)\tVS (m/s)\n0\t5000\t2500\n12500\t6400\t3200\n")]
    [InlineData("# top vp vs\n 0  5  2.5\n 12.5  6.4  3.2\n")]
    [InlineData("0 5 2.5\n12.5 5 2.5\n12.5 6.4 3.2\n")]
    [InlineData("# depth vp vs\n/* two\nlayers */ 0 5 2.5 2.7 600 300\n12.5 5 2.5 2.7 // base\nmantle\n12.5 6.4 3.2 3.3 # top\n")]
    [InlineData("crust (3 nodes) 1990\n2 waves\n0 5 2.5 2.7\n12.5 5 2.5 2.7\n12.5 6.4 3.2 2.9\n")]
    [InlineData("crust\ndepth P vel. S vel. density\n0 5 2.5 2.7\n12.5 5 2.5 2.7\n12.5 6.4 3.2 2.9\n")]
    [InlineData("ABC COAST RANGE\n 5.00 0.00\n 6.4012.50\n")]
    [InlineData("\n  500    0\n  640 1250\n\n")]
    [InlineData("typed by hand\n5.0 0\n6.4 12.5 lower crust\n")]
    [InlineData("5.0 0.0\n6.4 12.5\n")]
    [InlineData(" title\n 2  vel,depth,vdamp\n 5.00   0.00  1.000  P\n 6.40  12.50  1.000\n 2\n 2.50  0.00  1.000  S\n 3.20  12.50  1.000\n\n")]
    [InlineData("1\n  2\n 5.00   0.00  001.00\n 6.40  12.50  001.00\n")]
    [InlineData("CONTROL 1 54321\n#LAYER 0 1 0 0.5 0 2 0\nLAYER 0 5 0 2.5 0 2.7 0\nLAYER\t12.5 6.4 0 3.2 0 2.7 0\nVGTYPE P\n")]
    [InlineData("LAYER 0 5 0 0 0 2.7 0\nLAYER 12.5 6.4 0 0 0 2.7 0\n")]
    public void EveryFormGivesTheSameModel(string text) => Assert.Equal(TwoLayers, Layers(text, new("model") { VpVs = 2 }).Nodes);

    [Theory]
    [InlineData("Depth,Vp\n0,5\n10,6000\n", "line 3: Vp is 6000, which looks like m/s")]
    [InlineData("Top,Vp,Vs\n0,5,3\n4,6,3.5\n10,3.9,7\n", "line 4: Vs 7 is not below Vp 3.9")]
    [InlineData("Top,Vp\n0,5\n10,6\n4,7\n", "line 4: depth 4 comes after 10")]
    [InlineData("Depth,Vp\n0,5\n30000,6\n", "line 3: depth 30000 is outside the Earth")]
    [InlineData("Depth,Vp\n0,5\n10,six\n", "line 3: Vp 'six' is not a number")]
    [InlineData("Depth,Vp\n0,5\n10,\n", "line 3: Vp is empty")]
    [InlineData("Depth,Vp,Vs\n0,5,3\n10,6\n", "line 3: Vs is missing here")]
    [InlineData("Depth,Top,Vp\n0,0,5\n", "keep one of the two")]
    [InlineData("Depth,Vp,Vp\n0,5,3\n", "two columns hold Vp")]
    [InlineData("Depth,Density\n0,2.7\n", "its columns are Depth, Density")]
    [InlineData("Depth (km) Vp (km/s) Vs (km/s)\n0 5 3\n", "'(km)' stands as a column")]
    [InlineData("Thickness,Vp\n,5\n3,6\n", "line 3: a layer follows one with no thickness")]
    [InlineData("Depth,Vp\n", "holds no depths")]
    [InlineData(" \n", "is empty")]
    [InlineData("0 5\n10 6\n", "not a velocity model in a known format")]
    [InlineData("one title\n0 5 3\n10 6 3.5\n", "not a velocity model in a known format")]
    [InlineData("0 5 3\n10 6\n", "line 2: the line ends before the S speed")]
    [InlineData("0 5 3\n/* 10 6 3\n", "never closed")]
    [InlineData("title\n 5.00 0.00\n 6.00\n", "line 3: '6.00' is not a speed and the depth")]
    [InlineData("title\n 5.00 0.00\n 6.00   25\n", "line 3: '6.00   25' is not a speed and the depth of a layer's top, each with a decimal point")]
    [InlineData("title\n 3\n 5.0 0 1\n 6.0 9 1\n 3\n 3.0 0 1\n", "line 5: the block ends after 2 of its 3 layers")]
    [InlineData("title\n 1\n 5.0 0 1\n 6.0 9 1\n", "line 4: this layer is beyond the count")]
    [InlineData("title\n 2\n 5.0 9 1\n 6.0 0 1\n", "line 4: depth 0 comes after 9")]
    [InlineData("LAYER 5 5 0 3 0 2 0\nLAYER 0 6 0 3 0 2 0\n", "line 2: depth 0 comes after 5")]
    public void ABadModelIsRefusedWithItsLineAndCause(string text, string message) => Assert.Contains(message, Refusal(text));

    [Fact]
    public void TooManyNodesAreRefusedAtTheLimit() =>
        Assert.Contains("line 5002: the model has more than the limit", Refusal("Depth,Vp\n" + string.Concat(Enumerable.Repeat("1,5\n", 6000))));

    [Fact]
    public void VelestsTwoWavesMayHaveDifferentLayers() => Assert.Equal(
        [new(-2, 5, 2.8), new(4, 5, 2.8), new(4, 5, 3.1), new(10, 5, 3.1), new VelocityNode(10, 6, 3.1)],
        Layers("t\n 2\n 5.0 -2 1\n 6.0 10 1\n 2\n 2.8 -2 1\n 3.1 4 1\n").Nodes);

    [Fact]
    public void NonLinLocsGradientsRunFromEachTop()
    {
        List<string> warnings = [];
        VelocityModel model = Layers("LAYER 0 4 0.1 2 0.05 2.7 0\nLAYER 10 6 0.01 3.5 0.005 2.7 0\n", new("model") { Text = new() { Warn = warnings.Add } });
        Assert.Equal(4.5, model.SpeedAt(Wave.P, 5), 1e-12);
        Assert.Equal(4, model.SpeedAt(Wave.S, 110), 1e-12);
        Assert.Contains("followed to 210 km", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("Top,Vp\n0,3\n500,4.5\n3000,6\n", null, "are they metres?")]
    [InlineData("Top,Vp,Vs\n0,5,3\n", 1.8, "-VpVs is not used")]
    public void DoubtsAreWarnedOf(string text, double? ratio, string message)
    {
        List<string> warnings = [];
        Layers(text, new("model") { VpVs = ratio, Text = new() { Warn = warnings.Add } });
        Assert.Contains(message, Assert.Single(warnings));
    }

    [Fact]
    public void AModelThatReachesTheCentreIsSphericalUnlessTold()
    {
        const string Text = "0 8 4\n6371 11 5\n";
        Assert.Equal(ModelGeometry.Spherical, Layers(Text).Geometry);
        Assert.Equal(ModelGeometry.Flat, Layers(Text, new("model") { Geometry = ModelGeometry.Flat }).Geometry);
    }

    [Fact]
    public void ANamedFormatOverridesTheContent() =>
        Assert.Equal(new(0, 5, 3), Assert.Single(((VelocityModel)Read("1 2 3\n4 5 6\n0 5 3 2.7\n", format: ModelFormat.Tvel)).Nodes));
}
