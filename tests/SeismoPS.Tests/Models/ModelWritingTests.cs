using System.Globalization;
using CsCheck;
using SeismoPS.Earth;
using SeismoPS.IO.Models;
using SeismoPS.Rays.Spherical;
using SeismoPS.Tests.Spherical;
using static SeismoPS.Tests.Models.ModelText;

namespace SeismoPS.Tests.Models;

public sealed class ModelWritingTests
{
    private static readonly Gen<VelocityModel> AnyModel =
        Gen.Select(Gen.OneOf(Gen.Const(0.0), Gen.Double[0.001, 9]), Gen.Double[1, 14], Gen.Double[0, 0.7]).Array[1, 20].Select(rows =>
            new VelocityModel(
                "any", [.. rows.Select((row, i) => new VelocityNode(rows.Take(i + 1).Sum(above => above.Item1) - 3, row.Item2, row.Item2 * row.Item3))]));

    private static readonly Gen<VelocityModel> AnyLayers =
        Gen.Select(Gen.Int[1, 900], Gen.Int[400, 1300], Gen.Int[100, 390]).Array[1, 20].Select(rows => VelocityModel.FromLayers(
            "layers", [.. rows.Select((row, i) =>
                new VelocityNode((rows.Take(i + 1).Sum(above => above.Item1) - 300) / 100.0, row.Item2 / 100.0, row.Item3 / 100.0))]));

    [Theory]
    [InlineData(ModelFormat.Csv)]
    [InlineData(ModelFormat.Nd)]
    [InlineData(ModelFormat.Tvel)]
    public void NodesComeBackToTheLastBitUnderAnyCulture(ModelFormat format) => AnyModel.Each(
        model =>
        {
            CultureInfo.CurrentCulture = new("sv-SE");
            Assert.Equal(model.Nodes, Layers(Write(model, format)).Nodes);
        },
        count: 200);

    [Fact]
    public void LayersComeBackFromVelest() => AnyLayers.Each(
        model =>
        {
            VelocityModel back = Layers(Write(model, ModelFormat.Velest, Assert.Fail));
            Assert.All(model.Nodes, node =>
                Assert.All(Enum.GetValues<Wave>(), wave => Assert.Equal(model.SpeedAt(wave, node.Depth), back.SpeedAt(wave, node.Depth))));
        },
        count: 200);

    [Fact]
    public void VelestGetsItsColumns() => Assert.Equal(
        [
            " crust",
            "  2        vel,depth,vdamp,phase (f5.2,5x,f7.2,2x,f7.3,3x,a1)",
            " 5.00       -2.00    1.000            P-VELOCITY MODEL",
            "10.12      12.125    1.000",
            "  2",
            "2.875       -2.00    1.000            S-VELOCITY MODEL",
            " 4.00      12.125    1.000",
            "",
        ],
        Write(VelocityModel.FromLayers("crust", [new(-2, 5, 2.875), new(12.125, 10.123, 4)]), ModelFormat.Velest).Split('\n'));

    [Fact]
    public void GradientsBecomeLayersWithTheSameVerticalTime()
    {
        List<string> warnings = [];
        VelocityModel back = Layers(Write(new VelocityModel("smooth", [new(0, 3, 1.5), new(30, 7.5, 3.75)]), ModelFormat.Velest, warnings.Add));
        double time = back.Nodes.Zip(back.Nodes.Skip(1), (top, bottom) => (bottom.Depth - top.Depth) / top.Vp).Sum();

        // Speeds are written to three decimals.
        Assert.Equal(Math.Log(7.5 / 3) / 0.15, time, 1e-3);
        Assert.InRange(back.Jumps().Length, 15, 40);
        Assert.Contains("no gradients", Assert.Single(warnings));
    }

    [Fact]
    public void AWholeEarthGetsTauPsLabelsAndIsRefusedByVelest()
    {
        string[] lines = Write(BuiltInModels.Iasp91, ModelFormat.Nd).Split('\n');
        string DepthBelow(string label) => lines[Array.IndexOf(lines, label) + 1][..9].Trim();
        Assert.Equal(["35", "2889", "5153.9"], new[] { "mantle", "outer-core", "inner-core" }.Select(DepthBelow));
        Assert.Throws<SeismicDataException>(() => Write(BuiltInModels.Iasp91, ModelFormat.Velest));
    }

    [Fact]
    public void DamagedFilesGiveAModelOrAnErrorThatNamesThem()
    {
        Gen<string> sound = Gen.OneOf(
            Gen.Select(AnyLayers, Gen.OneOf(ModelFormat.Csv, ModelFormat.Nd, ModelFormat.Tvel, ModelFormat.Velest), (model, format) => Write(model, format)),
            Gen.OneOf("title\n 5.00 0.00\n 6.4012.50\n", "LAYER 0 5 0.1 2.5 0 2.7 0\nLAYER 12 6.4 0.01 3.2 0.01 2.7 0\n", GridReadingTests.Simulps,
                GridReadingTests.Table));
        Gen<(double At, int Lost, string Added)> harm =
            Gen.Select(Gen.Double.Unit, Gen.OneOf(Gen.Int[0, 3], Gen.Int[0, 200]),
                Gen.OneOf("", "\n", "-", ".", ",", "\"", " ", "0", "9999999", "e300", "NaN", "/*", "é"));
        Gen.Select(sound, harm.Array[1, 3], Gen.Frequency((3, Gen.Const(ModelFormat.Auto)), (1, Gen.Enum<ModelFormat>()))).Each(
            (text, harms, format) =>
            {
                foreach ((double share, int lost, string added) in harms)
                {
                    int at = (int)(share * text.Length);
                    text = text[..at] + added + text[Math.Min(at + lost, text.Length)..];
                }

                if (Record.Exception(() => Read(text, GridReadingTests.Placed, format)) is { } error)
                {
                    Assert.StartsWith("file", Assert.IsType<SeismicDataException>(error).Message);
                }
            },
            count: 3000);
    }
}
