using CsCheck;
using SeismoPS.Earth;
using SeismoPS.Rays;
using SeismoPS.Rays.Flat;
using SeismoPS.Tests.Location;
using SeismoPS.Tests.Spherical;
using static SeismoPS.Tests.Flat.FlatModels;

namespace SeismoPS.Tests.Flat;

public class ConsistencyTests
{
    /// <summary>Not CsCheck's own doubles, which favour round numbers and so land on the kinks.</summary>
    private static readonly Gen<double> Share = Gen.Int[1, 1_000_002].Select(i => i / 1_000_003.0);

    private static readonly Gen<(double Depth, double Distance, double Receiver)> Ends =
        Gen.Select(Share.Select(u => (38 * u) - 1), Share.Select(u => 1 + (200 * u * u)), Share.Select(u => (14 * u * u) - 2));

    public static TheoryData<string> Models => Names;

    /// <summary>Central differences over 1 m are good to a part in a thousand, except across a change of branch, where there is no derivative.</summary>
    [Theory]
    [MemberData(nameof(Models))]
    public void DerivativesAreThoseOfTheTimes(string name)
    {
        const double H = 1e-3;
        (VelocityModel model, int smooth) = (Named(name), 0);
        Ends.Each(
            (z, x, receiver) =>
            {
                TravelTimeResult At(double dz, double dx) => model.Ray(z + dz, x + dx, receiver);
                TravelTimeResult ray = At(0, 0), near = At(0, -H), far = At(0, H), up = At(-H, 0), down = At(H, 0);
                if (new[] { near, far, up, down }.All(other => other.Branch == ray.Branch && Math.Abs(other.BottomDepth - ray.BottomDepth) < 0.02))
                {
                    smooth++;
                    Agree(ray.RayParameter, far.TravelTime - near.TravelTime);
                    Agree(ray.DepthDerivative, down.TravelTime - up.TravelTime);
                    Agree(ray.SecondDerivativeXX, far.RayParameter - near.RayParameter);
                    Agree(ray.SecondDerivativeXZ, down.RayParameter - up.RayParameter);
                    Agree(ray.SecondDerivativeZZ, down.DepthDerivative - up.DepthDerivative);
                }
            },
            count: 400);
        Assert.InRange(smooth, 390, 400);

        static void Agree(double analytic, double difference) => Assert.Equal(difference / (2 * H), analytic, 1e-5 + (2e-3 * Math.Abs(analytic)));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void SourceAndReceiverCanChangePlaces(string name)
    {
        VelocityModel model = Named(name);
        Ends.Each((z, x, receiver) => Assert.Equal(model.Ray(z, x, receiver).TravelTime, model.Ray(receiver, x, z).TravelTime, 1e-6), count: 200);
    }

    /// <summary>A move of a millimetre changes a time by less than a microsecond.</summary>
    [Theory]
    [MemberData(nameof(Models))]
    public void ASourceOnANodeHasTheTimeOfItsNeighbours(string name)
    {
        VelocityModel model = Named(name);
        foreach ((double z, double x, double receiver) in
            from node in model.Nodes from x in new[] { 0, 0.001, 7, 45, 180 } from receiver in new[] { -1, 0, node.Depth } select (node.Depth, x, receiver))
        {
            TravelTimeResult ray = model.Ray(z, x, receiver);
            Assert.Equal(model.Ray(z - 1e-6, x, receiver).TravelTime, ray.TravelTime, 1e-6);
            Assert.Equal(model.Ray(z + 1e-6, x, receiver).TravelTime, ray.TravelTime, 1e-6);
            Assert.True(
                double.IsFinite(ray.RayParameter + ray.DepthDerivative + ray.SecondDerivativeXX + ray.SecondDerivativeXZ + ray.SecondDerivativeZZ
                    + ray.TakeoffAngle + ray.IncidenceAngle + (ray.Spreading ?? 0)),
                $"{z} km deep, {x} km from a receiver at {receiver} km");
        }
    }

    /// <summary>The path is drawn with chords, so the time along it is a little off.</summary>
    [Theory]
    [MemberData(nameof(Models))]
    public void APathJoinsItsEndsInItsTime(string name)
    {
        VelocityModel model = Named(name);
        Ends.Each(
            (z, x, receiver) =>
            {
                TravelTimeResult ray = LayeredEarth.For(model).Rays(new("P", z, x, -1000 * receiver) { IncludePath = true })[0];
                double Speed(double depth) => Math.Max(model.SpeedAt(Wave.P, depth - 1e-9), model.SpeedAt(Wave.P, depth + 1e-9));
                double time = ray.Path.Zip(ray.Path.Skip(1), (a, b) => double.Hypot(b.Distance - a.Distance, b.Depth - a.Depth) / Speed((a.Depth + b.Depth) / 2)).Sum();
                Assert.Equal(0, double.Hypot(ray.Path[0].Distance, ray.Path[0].Depth - z), 1e-6);
                Assert.Equal(0, double.Hypot(ray.Path[^1].Distance - x, ray.Path[^1].Depth - receiver), 1e-4);
                Assert.Equal(ray.TravelTime, ray.Path[^1].Time, 1e-4);
                Assert.Equal(ray.TravelTime, time, 1e-3 * time);
            },
            count: 100);
    }

    [Fact]
    public void ASteepGradientGivesThreeBranches() =>
        Assert.Equal(3, LayeredEarth.For(Named("triplication")).Rays(new("P", 0, 90) { All = true }).Count(ray => ray.Branch == "Turning"));

    /// <summary>One tracer follows a wandering source, as in a search, since the kernel starts from its last rays.</summary>
    [Theory]
    [InlineData("layers")]
    [InlineData("slow layer")]
    public void TheVectorKernelGivesTheRaysOfTheGeneralPath(string name)
    {
        FlatEarth earth = new(Named(name));
        Survey survey = Survey.Of(Enumerable.Range(0, 11).Select(i => (i * i * Math.Sin(i), i * i * Math.Cos(i), 1500.0 - (480 * i))));
        Receiver[] receivers = [.. survey.Stations.SelectMany(station => "PS".Select(wave => new Receiver(station, earth.FindPhase($"{wave}"))))];
        (FlatTracer kernel, FlatTracer general, RayBatch fast, RayBatch plain) = (new(earth), new(earth, allowKernel: false), new(22), new(22));
        kernel.Bind(receivers);
        general.Bind(receivers);
        foreach (Origin source in survey.Sources(300, (0, 60), (-2, 40)))
        {
            kernel.Trace(new(source.Place, source.Depth.Value), fast, curvature: true);
            general.Trace(new(source.Place, source.Depth.Value), plain, curvature: true);
            for (int i = 0; i < receivers.Length; i++)
            {
                Assert.Equal(plain.Time[i], fast.Time[i], 1e-6);
                Assert.Equal(0, new Vector3(plain.East[i] - fast.East[i], plain.North[i] - fast.North[i], plain.Down[i] - fast.Down[i]).Length, 2e-4);
                Assert.Equal(plain.DownDown[i], fast.DownDown[i], 1e-5 + (0.02 * Math.Abs(plain.DownDown[i])));
            }
        }

        Assert.True(earth.IsLayered);
    }

    /// <summary>North turns as the source moves, which the flat formulas leave out: p tan(latitude)/R, or 3e-5.</summary>
    [Fact]
    public void TheTracersDerivativesAreThoseOfItsTimes()
    {
        const double H = 1e-3;
        var earth = LayeredEarth.For(Survey.Gradient);
        foreach (Origin origin in Survey.Local.Sources(6, (0, 50), (1, 20)))
        {
            RayBatch At(double east, double north, double down) => earth.Trace(new SourcePoint(origin.Place, origin.Depth.Value).Move(east, north, down), "S", Survey.Local.Stations);
            RayBatch rays = At(0, 0, 0);
            void Agree(double[] analytic, Func<RayBatch, double[]> of, Vector3 way, double tolerance) => Assert.All(
                Enumerable.Range(0, 14),
                i => Assert.Equal((of(At(H * way.X, H * way.Y, H * way.Z))[i] - of(At(-H * way.X, -H * way.Y, -H * way.Z))[i]) / (2 * H), analytic[i], tolerance));
            Agree(rays.East, batch => batch.Time, new(1, 0, 0), 1e-5);
            Agree(rays.North, batch => batch.Time, new(0, 1, 0), 1e-5);
            Agree(rays.Down, batch => batch.Time, new(0, 0, 1), 1e-5);
            Agree(rays.EastEast, batch => batch.East, new(1, 0, 0), 1e-4);
            Agree(rays.EastNorth, batch => batch.East, new(0, 1, 0), 1e-4);
            Agree(rays.NorthNorth, batch => batch.North, new(0, 1, 0), 1e-4);
            Agree(rays.EastDown, batch => batch.East, new(0, 0, 1), 1e-4);
            Agree(rays.NorthDown, batch => batch.North, new(0, 0, 1), 1e-4);
            Agree(rays.DownDown, batch => batch.Down, new(0, 0, 1), 1e-4);
        }
    }
}
