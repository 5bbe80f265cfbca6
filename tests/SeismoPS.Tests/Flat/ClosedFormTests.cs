using CsCheck;
using SeismoPS.Earth;
using SeismoPS.Rays;
using SeismoPS.Tests.Location;
using SeismoPS.Tests.Spherical;
using static SeismoPS.Tests.Flat.FlatModels;

namespace SeismoPS.Tests.Flat;

/// <summary>Times are held to a microsecond, the resolution of a pick.</summary>
public class ClosedFormTests
{
    private const double Microsecond = 1e-6;

    private static readonly Gen<(double Depth, double Distance, double Receiver)> Ends = Gen.Select(Gen.Double[-2, 40], Gen.Double[0.1, 150], Gen.Double[-3, 12]);

    [Fact]
    public void AHalfSpaceHasStraightRays() => Ends.Each(
        (depth, x, receiver) =>
        {
            TravelTimeResult ray = Nodes((0, 5)).Ray(depth, x, receiver);
            double z = depth - receiver, r = double.Hypot(x, z), cube = 5 * r * r * r;
            Assert.Equal(r / 5, ray.TravelTime, Microsecond);
            Assert.Equal(x / (5 * r), ray.RayParameter, 1e-7);
            Assert.Equal(z / (5 * r), ray.DepthDerivative, 1e-7);
            Assert.Equal(double.RadiansToDegrees(Math.Atan2(x, -z)), ray.TakeoffAngle, 1e-4);
            if (Math.Abs(z) > 0.01)
            {
                Assert.Equal(z * z / cube, ray.SecondDerivativeXX, 1e-6 / r);
                Assert.Equal(-x * z / cube, ray.SecondDerivativeXZ, 1e-6 / r);
                Assert.Equal(x * x / cube, ray.SecondDerivativeZZ, 1e-6 / r);
                Assert.Equal(double.RadiansToDegrees(Math.Atan2(x, z)), ray.IncidenceAngle, 1e-4);
                Assert.Equal(r, ray.Spreading.Value, 1e-5 * r);
            }
        },
        count: 300);

    [Theory]
    [InlineData(0.06)]
    [InlineData(1e-4)]
    [InlineData(1e-8)]
    [InlineData(1e-13)]
    [InlineData(-1e-9)]
    public void AGradientHoweverSmallHasCircularRays(double gradient)
    {
        VelocityModel model = Nodes((-10, 5 - (10 * gradient)), (150, 5 + (150 * gradient)));
        Ends.Each(
            (depth, x, receiver) =>
            {
                double mean = Math.Sqrt((5 + (gradient * depth)) * (5 + (gradient * receiver))), chord = double.Hypot(x, depth - receiver);
                Assert.Equal(2 / gradient * Math.Asinh(gradient * chord / (2 * mean)), model.Ray(depth, x, receiver).TravelTime, Microsecond);
            },
            count: 200);
    }

    [Fact]
    public void ATurningRayBottomsAndSpreadsAsItsCircleDoes()
    {
        // Speed would vanish 100 km above the surface, and that is where the circle has its centre.
        TravelTimeResult ray = Nodes((0, 5), (100, 10)).Ray(0, 80);
        double radius = double.Hypot(100, 40);
        Assert.Equal("Turning", ray.Branch);
        Assert.Equal(radius - 100, ray.BottomDepth, 1e-6);
        Assert.Equal(80 * radius / 100, ray.Spreading.Value, 1e-4);
    }

    /// <summary>Fermat's principle over the point at which a straight leg meets a circular one. A branch too short to be found gains less than 0.1 ms.</summary>
    [Theory]
    [InlineData(0.02)]
    [InlineData(0.12)]
    public void RaysToAHillTurnInTheGradientBelowIt(double gradient)
    {
        VelocityModel model = Nodes((0, 5), (12, 5 + (12 * gradient)));
        foreach ((double height, double x) in from height in new[] { 0.001, 0.03, 0.2, 1 } from x in Enumerable.Range(1, 40) select (height, (double)x))
        {
            double least = Enumerable.Range(0, 2001).Select(i => x * i * i / 4e6).Min(leg => (double.Hypot(leg, height) / 5) + (2 / gradient * Math.Asinh(gradient * (x - leg) / 10)));
            Assert.Equal(least, model.Ray(0, x, -height).TravelTime, 1e-4);
        }
    }

    [Fact]
    public void TheHeadWaveOvertakesTheDirectWave()
    {
        VelocityModel model = Survey.Layers((0, 6), (30, 8));
        double Head(double x) => (x / 8) + (50 * Math.Sqrt((1.0 / 36) - (1.0 / 64)));
        IReadOnlyList<TravelTimeResult> All(double x) => LayeredEarth.For(model).Rays(new("P", 10, x) { All = true });
        Assert.Equal(["Direct"], All(50).Select(ray => ray.Branch));
        Assert.Equal(["Direct", "Head"], All(100).Select(ray => ray.Branch));
        Assert.Equal(["Head", "Direct"], All(200).Select(ray => ray.Branch));
        Assert.Equal(Head(100), All(100)[1].TravelTime, Microsecond);
        Assert.Equal(Head(200), model.Ray(10, 200).TravelTime, Microsecond);
        Assert.Equal(double.RadiansToDegrees(Math.Asin(0.75)), model.Ray(10, 200).TakeoffAngle, 1e-6);
        Assert.Null(model.Ray(10, 200).Spreading);
    }

    [Fact]
    public void ADiffractedWaveFillsTheShadowOfASlowZone()
    {
        // The ray that grazes the lid's floor comes up at twice this distance.
        double cosine = Math.Sqrt(1 - (25.0 / 36)), reach = 60 * cosine, grazing = 10 * Math.Log((1 + cosine) * 6 / 5);
        TravelTimeResult ray = Nodes((0, 5), (10, 6), (10, 5.2)).Ray(0, 120);
        Assert.Equal("Diffracted", ray.Branch);
        Assert.Equal((2 * grazing) + ((120 - (2 * reach)) / 6), ray.TravelTime, Microsecond);
    }

    [Fact]
    public void AWaveRunsAlongAFastLidAboveBothEnds() =>
        Assert.Equal((100 / 6.0) + (7 * Math.Sqrt((1.0 / 16) - (1.0 / 36))), Survey.Layers((0, 6), (2, 4)).Ray(8, 100, receiver: 3).TravelTime, Microsecond);

    [Fact]
    public void AVerticalRayTakesTheSumOfItsLayers()
    {
        TravelTimeResult ray = Survey.Crust.Ray(12, 0, receiver: -1);
        Assert.Equal((4 / 4.8) + (6 / 5.6) + (3 / 6.1), ray.TravelTime, Microsecond);
        Assert.Equal((0, 180, 0), (ray.RayParameter, ray.TakeoffAngle, ray.IncidenceAngle));
        Assert.Equal(1 / ((4 * 4.8) + (6 * 5.6) + (3 * 6.1)), ray.SecondDerivativeXX, 1e-9);
        Assert.Equal(0, Survey.Crust.Ray(2, 0, receiver: 2).TravelTime);
    }

    [Fact]
    public void NamedBranchesAreTheirOwnRays()
    {
        var earth = LayeredEarth.For(Survey.Layers((0, 6), (15, 6.7), (30, 8)));
        double Slowness(string phase, bool named) => earth.Rays(new(phase, 5, 300) { NamedBranch = named }).Single().RayParameter;
        Assert.Equal(1 / 8.0, Slowness("Pg", named: false), 1e-9);
        Assert.Equal(300 / double.Hypot(300, 5) / 6, Slowness("Pg", named: true), 1e-9);
        Assert.Equal(1 / 6.7, Slowness("Pb", named: true), 1e-9);
        Assert.Equal(1.73 / 8, Slowness("Sn", named: true), 1e-9);
        Assert.Empty(earth.Rays(new("Pn", 5, 20) { NamedBranch = true }));
    }

    [Fact]
    public void NoShearWaveCrossesWater()
    {
        VelocityModel sea = new("sea", [new(0, 1.5, 0), new(2, 1.5, 0), new(2, 5, 3)]);
        Assert.Empty(LayeredEarth.For(sea).Rays(new("S", 10, 6)));
        Assert.Equal(10 / 3.0, sea.Ray(10, 6, receiver: 2, "S").TravelTime, Microsecond);
    }

    /// <summary>Any stack of layers, slow ones too, against Snell's law solved by bisection and every head wave in turn.</summary>
    [Fact]
    public void TheFirstArrivalInAnyStackIsTheLeastOfItsRays() => Gen.Select(Gen.Double[3, 8].Array[6], Ends).Each(
        (speeds, ends) =>
        {
            (double upper, double lower) = (Math.Min(ends.Depth, ends.Receiver), Math.Max(ends.Depth, ends.Receiver));
            (double X, double Tau) Leg(double p, double from, double to) => Enumerable.Range(0, 6)
                .Select(i => (Speed: speeds[i], Height: Math.Min(to, i == 5 ? 1e3 : 7 * (i + 1)) - Math.Max(from, i == 0 ? -1e3 : 7 * i))).Where(layer => layer.Height > 0)
                .Select(layer => (layer.Height, Eta: Math.Sqrt((1 / (layer.Speed * layer.Speed)) - (p * p))))
                .Aggregate((X: 0.0, Tau: 0.0), (sum, layer) => (sum.X + (layer.Height * p / layer.Eta), sum.Tau + (layer.Height * layer.Eta)));
            (double low, double high) = (0, 1);
            for (int halving = 0; halving < 60; halving++)
            {
                double middle = (low + high) / 2;
                (low, high) = Leg(middle, upper, lower).X < ends.Distance ? (middle, high) : (low, middle);
            }

            double least = upper == lower ? ends.Distance / speeds[Math.Clamp((int)(upper / 7), 0, 5)] : (low * ends.Distance) + Leg(low, upper, lower).Tau;
            for (int i = 1; i < 6; i++)
            {
                foreach (double p in new[] { 1 / speeds[i], 1 / speeds[i - 1] })
                {
                    double jump = 7 * i;
                    var (one, other) = (Leg(p, Math.Min(upper, jump), Math.Max(upper, jump)), Leg(p, Math.Min(lower, jump), Math.Max(lower, jump)));
                    least = one.X + other.X <= ends.Distance ? Math.Min(least, (p * ends.Distance) + one.Tau + other.Tau) : least;
                }
            }

            VelocityModel model = Survey.Layers([.. speeds.Select((speed, i) => (7.0 * i, speed))]);
            Assert.Equal(least, model.Ray(ends.Depth, ends.Distance, ends.Receiver).TravelTime, Microsecond);
        },
        count: 500);
}
