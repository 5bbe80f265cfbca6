using CsCheck;
using SeismoPS.Earth;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;
using static SeismoPS.Tests.Spherical.Globe;

namespace SeismoPS.Tests.Spherical;

public class SphericalRayTests
{
    /// <summary>Seconds: the quadrature's eight digits of a time near 1,000 s, with a margin.</summary>
    private const double Quadrature = 1e-4;

    [Fact]
    public void RaysInAUniformSphereAreChords() => Gen.Select(Gen.Double[0, 3000], Gen.Double[0.01, 179.9]).Each(
        (depth, degrees) =>
        {
            double chord = Chord(Radius - depth, Radius, degrees);
            TravelTimeResult ray = Uniform.First("P", depth, degrees);
            Assert.Equal(chord / 8, ray.TravelTime, Quadrature);
            Assert.Equal(1, ray.Spreading.Value / chord, 1e-3);
            Assert.Equal(Radius * double.SinPi(degrees / 180) / chord, double.SinPi(ray.TakeoffAngle / 180), 1e-5);
        },
        count: 200);

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(100, 0, 12.5)]
    [InlineData(0, 180, 2 * Radius / 8)]
    [InlineData(371, 180, (6000 + Radius) / 8)]
    public void TheEpicentreAndItsAntipodeHaveFiniteRays(double depth, double degrees, double time)
    {
        TravelTimeResult ray = Uniform.First("P", depth, degrees);
        Assert.Equal(time, ray.TravelTime, Quadrature);
        Assert.True(double.IsFinite(ray.SecondDerivativeXX + ray.SecondDerivativeXZ + ray.SecondDerivativeZZ + ray.TakeoffAngle + ray.Spreading.Value));
    }

    [Fact]
    public void ReflectedDiffractedAndCorePhasesMatchTheirGeometry()
    {
        const double Core = 3480;
        Assert.Equal(2 * Chord(Radius, Core, 20) / 12, TwoShells.First("PcP", 0, 40).TravelTime, Quadrature);
        Assert.Equal(4 * Chord(Radius, Core, 10) / 6, TwoShells.First("ScS2", 0, 40).TravelTime, Quadrature);
        Assert.Equal(3 * Chord(Radius, Radius, 30) / 6, TwoShells.First("SSS", 0, 90).TravelTime, Quadrature);
        Assert.Equal((2891.0 / 6) + (2 * Core / 9) + (2891.0 / 12), TwoShells.First("SKP", 0, 180).TravelTime, Quadrature);
        double grazing = 2 * Math.Acos(Core / Radius), arc = Core * (double.DegreesToRadians(130) - grazing);
        Assert.Equal(((2 * Math.Sqrt((Radius * Radius) - (Core * Core))) + arc) / 12, TwoShells.First("Pdiff", 0, 130).TravelTime, Quadrature);
    }

    /// <summary>TauP's times for iasp91, printed to 0.01 s from a model sampled at other depths.</summary>
    [Theory]
    [InlineData("P", 100, 45, 485.21)]
    [InlineData("S", 100, 90, 1412.79)]
    [InlineData("pP", 100, 90, 794.50)]
    [InlineData("PP", 100, 180, 1549.50)]
    [InlineData("PcP", 100, 0, 497.43)]
    [InlineData("SKS", 100, 90, 1389.09)]
    [InlineData("PKIKP", 100, 160, 1186.61)]
    public void Iasp91AgreesWithTauP(string phase, double depth, double degrees, double time) =>
        Assert.Equal(time, Iasp91.First(phase, depth, degrees).TravelTime, 0.02);

    [Theory]
    [InlineData("P", 120, 3)]
    [InlineData("P", 25, 0.4)]
    [InlineData("S", 300, 50)]
    [InlineData("sP", 90, 60)]
    [InlineData("PcS", 500, 30)]
    [InlineData("PKPab", 150, 160)]
    [InlineData("PKKPbc", 150, 100)]
    [InlineData("Pdiff", 150, 120)]
    public void DerivativesMatchFiniteDifferences(string phase, double depth, double degrees)
    {
        const double Step = 0.02;
        depth += 1;
        TravelTimeResult At(double x, double z) => Iasp91.First(phase, depth + z, degrees + (x / GeoPoint.KilometresPerDegree));
        TravelTimeResult ray = At(0, 0), far = At(Step, 0), near = At(-Step, 0), deep = At(0, Step), shallow = At(0, -Step);
        static void Close(double difference, double derivative) => Assert.Equal(difference / (2 * Step), derivative, 1e-9 + (1e-3 * Math.Abs(derivative)));
        Close(far.TravelTime - near.TravelTime, ray.RayParameter);
        Close(deep.TravelTime - shallow.TravelTime, ray.DepthDerivative);
        Close(far.RayParameter - near.RayParameter, ray.SecondDerivativeXX);
        Close(deep.RayParameter - shallow.RayParameter, ray.SecondDerivativeXZ);
        Close(deep.DepthDerivative - shallow.DepthDerivative, ray.SecondDerivativeZZ);
    }

    [Fact]
    public void ATriplicationGivesEveryBranchInOrder()
    {
        IReadOnlyList<TravelTimeResult> rays = Iasp91.Rays(Request("P", 0, 20) with { All = true });
        Assert.Equal(["P", "Pn", "P410+P", "P", "P660+P"], rays.Select(ray => ray.Branch));
        Assert.Equal(rays.Select(ray => ray.TravelTime).Order(), rays.Select(ray => ray.TravelTime));
        Assert.Equal(["PKPbc", "PKPab"], Iasp91.Rays(Request("PKP", 0, 150) with { All = true }).Select(ray => ray.Branch));
    }

    [Theory]
    [InlineData("P", 10, 0.5, "Pg")]
    [InlineData("P", 25, 0.2, "Pb")]
    [InlineData("S", 10, 5, "Sn")]
    [InlineData("P", 300, 2, "p")]
    [InlineData("P", 10, 60, "P")]
    [InlineData("P", 10, 105, "Pdiff")]
    [InlineData("PKIKP", 10, 150, "PKPdf")]
    [InlineData("SKS", 10, 90, "SKSac")]
    public void TheBranchIsNamed(string phase, double depth, double degrees, string branch) => Assert.Equal(branch, Iasp91.First(phase, depth, degrees).Branch);

    [Theory]
    [InlineData("PKIKP", 10, 60)]
    [InlineData("PKP", 10, 130)]
    [InlineData("PKPbc", 10, 170)]
    [InlineData("PcP", 10, 120)]
    [InlineData("Pdiff", 10, 60)]
    [InlineData("P", 10, 170)]
    [InlineData("p", 100, 60)]
    [InlineData("Pg", 100, 1)]
    [InlineData("Pn", 10, 40)]
    public void APhaseHasNoRayBeyondItsRange(string phase, double depth, double degrees) => Assert.Null(Iasp91.First(phase, depth, degrees));

    [Theory]
    [InlineData("PN", "Pn", 5)]
    [InlineData("P*", "Pb", 2)]
    [InlineData("PCP", "PcP", 40)]
    [InlineData("eP", "P", 40)]
    [InlineData("AP", "pP", 40)]
    [InlineData("PKPDF", "PKIKP", 150)]
    [InlineData("PKPcd", "PKiKP", 120)]
    [InlineData("PKP2", "PKPab", 150)]
    [InlineData("pPdif", "pPdiff", 120)]
    [InlineData("P'P'df", "PKIKPPKIKP", 60)]
    [InlineData("P3KP", "PKKKP", 20)]
    [InlineData("PmP", "PvmP", 1)]
    [InlineData("P660-P", "P^660P", 120)]
    [InlineData("Pms", "P35s", 60)]
    [InlineData("SKSdf", "SKIKS", 140)]
    public void SpellingsOfOnePhaseAgree(string one, string other, double degrees) =>
        Assert.Equal(Iasp91.First(other, 10, degrees).TravelTime, Iasp91.First(one, 10, degrees).TravelTime);

    [Theory]
    [InlineData("")]
    [InlineData("LR")]
    [InlineData("PKPpre")]
    [InlineData("pp")]
    [InlineData("Pc")]
    [InlineData("PK")]
    [InlineData("PcPdiff")]
    [InlineData("Pdf")]
    [InlineData("P^410")]
    [InlineData("P1500s")]
    [InlineData("pdiff")]
    public void OtherNamesAreUnknown(string name)
    {
        Assert.Null(Iasp91.FindPhase(name));
        Assert.Contains("not a phase name", Assert.Throws<SeismicDataException>(() => Iasp91.First(name, 10, 40)).Message);
    }

    [Fact]
    public void AnyStringOfPhaseLettersIsReadOrRefused() =>
        OneOf("P", "S", "P", "p", "s", "K", "I", "J", "i", "c", "n", "g", "b", "m", "^", "410", "-", "diff", "ab", "df").Array[1, 6].Each(
            letters =>
            {
                string name = string.Concat(letters);
                foreach (SphericalEarth earth in new[] { Iasp91, TwoShells, Uniform }.Where(earth => earth.FindPhase(name) is not null))
                {
                    Assert.All(earth.Rays(Request(name, 15, 50) with { All = true, IncludePath = true }), ray => Assert.InRange(ray.TravelTime, 1, 1e5));
                }
            },
            count: 3000);

    [Fact]
    public void ACrustalModelContinuesToTheCentreOfAFullSizedEarth()
    {
        SphericalEarth crust = Of((0, 6, 3.5), (30, 6, 3.5));
        Assert.Equal(Chord(Radius - 10, Radius, 70) / 6, crust.First("P", 10, 70).TravelTime, Quadrature);
        Assert.Contains("lacks a layer", Assert.Throws<SeismicDataException>(() => crust.First("PcP", 10, 30)).Message);
    }

    [Fact]
    public void TheCoreIsFoundWithoutShearSpeeds()
    {
        SphericalEarth solid = Of([.. BuiltInModels.Iasp91.Nodes.Select(node => (node.Depth, node.Vp, node.Vp / 1.73))]);
        Assert.Equal(Iasp91.First("PKIKP", 10, 150).TravelTime, solid.First("PKIKP", 10, 150).TravelTime, Quadrature);
    }

    [Fact]
    public void AnOceanIsReplacedByItsFloorAndOtherFluidIsRefused()
    {
        Assert.Equal(Chord(Radius - 10, Radius, 5) / 4, Of((0, 1.5, 0), (3, 1.5, 0), (3, 8, 4)).First("S", 10, 5).TravelTime, Quadrature);
        Assert.Contains("below 5 km", Assert.Throws<SeismicDataException>(() => Of((0, 6, 3), (5, 6, 3), (5, 4, 0), (7, 4, 0), (7, 6, 3))).Message);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    [InlineData(80)]
    [InlineData(120)]
    public void TheFirstArrivalIsContinuousAcrossTheShadowOfASlowZone(double depth)
    {
        SphericalEarth earth = Of((0, 6, 3.5), (30, 6, 3.5), (30, 8.2, 4.7), (80, 8.2, 4.7), (80, 7.5, 4.2), (200, 7.3, 4.1), (400, 9.5, 5.2));
        double[] times = [.. Enumerable.Range(0, 120).Select(i => earth.First("P", depth, i / 4.0).TravelTime)];
        Assert.All(times.Zip(times.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 0, GeoPoint.KilometresPerDegree / 4 / 6));
    }

    [Theory]
    [InlineData(3000)]
    [InlineData(-20)]
    public void ASourceOutsideTheMantleIsRefused(double depth) => Assert.Throws<SeismicDataException>(() => Iasp91.First("P", depth, 40));

    [Theory]
    [InlineData(5, 0.05, 1500)]
    [InlineData(0, 0, 800)]
    [InlineData(1, 0.02, -3000)]
    [InlineData(-1, 0.03, 2000)]
    [InlineData(100, 40, 4000)]
    public void ElevationLengthensTheChord(double depth, double degrees, double elevation)
    {
        // The correction takes the ground as flat under the station, which costs height over radius of a short time.
        TravelTimeResult ray = Uniform.Rays(Request("P", depth, degrees) with { Elevation = elevation })[0];
        Assert.Equal(Chord(Radius - depth, Radius + (elevation / 1000), degrees) / 8, ray.TravelTime, 2e-4);
    }

    [Theory]
    [InlineData("P", 200, 3)]
    [InlineData("sS", 200, 60)]
    [InlineData("Pn", 10, 8)]
    [InlineData("PKIKP", 50, 180)]
    [InlineData("Sdiff", 50, 120)]
    [InlineData("P410s", 50, 60)]
    public void APathTakesTheTimeOfItsRay(string phase, double depth, double degrees)
    {
        TravelTimeResult ray = Iasp91.Rays(Request(phase, depth, degrees) with { IncludePath = true })[0];
        Assert.Equal(new RayPoint(0, depth, 0), ray.Path[0]);
        Assert.Equal(ray.Distance, ray.Path[^1].Distance, 1e-6);
        Assert.Equal(ray.BottomDepth, ray.Path.Max(point => point.Depth), 1e-6);
        Assert.All(ray.Path.Zip(ray.Path.Skip(1)), step =>
        {
            (RayPoint from, RayPoint to) = step;
            double speed = Chord(Radius - from.Depth, Radius - to.Depth, (to.Distance - from.Distance) / GeoPoint.KilometresPerDegree) / (to.Time - from.Time);
            Assert.Contains(Enum.GetValues<Wave>(), wave => Math.Abs((speed / Iasp91.Layers.SpeedAt(wave, ((from.Depth + to.Depth) / 2) - 1e-6)) - 1) < 2e-3);
        });
    }
}
