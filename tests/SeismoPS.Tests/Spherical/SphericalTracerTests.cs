using CsCheck;
using SeismoPS.Earth;
using SeismoPS.Rays;
using static SeismoPS.Tests.Spherical.Globe;

namespace SeismoPS.Tests.Spherical;

public class SphericalTracerTests
{
    private static readonly Gen<GeoPoint> Places = Gen.Select(Gen.Double[-90, 90], Gen.Double[-180, 180], GeoPoint.FromDegrees);

    [Fact]
    public void InterpolatedTimesAreWithinTwoMillisecondsOfTheRays() =>
        Gen.Select(OneOf("P", "S", "Pn", "pP", "sS", "PP", "ScP", "PKP", "PKPdf", "SKKS"), Gen.Double[0, 1], Gen.Double[0, 1]).Each(
            (phase, deep, far) =>
            {
                (double depth, double degrees) = (800 * deep * deep, 179 * far * far);
                double time = Iasp91.Trace(new(GeoPoint.FromDegrees(0, 0), depth), phase, Station(0, degrees, 700)).Time[0];
                RayRequest request = Request(phase, depth, degrees) with { Elevation = 700, Latitude = 0, Azimuth = 90 };
                Assert.Equal(Iasp91.Rays(request) is [var ray] ? ray.TravelTime + ray.EllipticityCorrection.Value : double.NaN, time, 2e-3);
            },
            count: 1000);

    /// <summary>In a uniform Earth the ray is the chord of the ellipsoid. Terms in the square of the flattening, 1e-5 of the time, remain.</summary>
    [Fact]
    public void TheEllipticityCorrectionGivesTheChordOfTheEllipsoid() => Gen.Select(Places, Places).Each(
        (source, place) =>
        {
            double time = Uniform.Trace(new(source, 0), "P", Station(place.Latitude, place.Longitude)).Time[0];
            Assert.Equal((source.Position - place.Position).Length / 8, time, 0.02);
        },
        count: 300);

    [Fact]
    public void ARayTheLongWayRoundIsCorrectedAlikeFromBothEnds()
    {
        SeismicStation one = Station(50, 10), other = Station(-20, 80);
        Assert.Equal(Iasp91.Trace(new(one.Place, 0), "PKKP", other).Time[0], Iasp91.Trace(new(other.Place, 0), "PKKP", one).Time[0], 1e-3);
    }

    [Theory]
    [InlineData("P", 40, 30, 150)]
    [InlineData("pP", 89.99, 0, 150)]
    [InlineData("PKPdf", -60, 179.99, 500)]
    [InlineData("PKKPbc", -30, 100, 80)]
    public void DerivativesMatchFiniteDifferences(string phase, double latitude, double longitude, double depth)
    {
        const double Step = 0.05;
        SourcePoint source = new(GeoPoint.FromDegrees(latitude, longitude), depth);
        SeismicStation station = Station(30, -10, 900);
        RayBatch At(double east, double north, double down) => Iasp91.Trace(source.Move(east, north, down), phase, station);
        double Time(double east, double north, double down) => At(east, north, down).Time[0];
        RayBatch rays = At(0, 0, 0);
        Assert.True(rays.Time[0] > 0);

        // The gradient of the ellipticity correction, up to 0.4% of the slowness, is left out of the derivatives.
        Assert.Equal((Time(Step, 0, 0) - Time(-Step, 0, 0)) / (2 * Step), rays.East[0], 6e-4);
        Assert.Equal((Time(0, Step, 0) - Time(0, -Step, 0)) / (2 * Step), rays.North[0], 6e-4);
        Assert.Equal((Time(0, 0, Step) - Time(0, 0, -Step)) / (2 * Step), rays.Down[0], 6e-4);
        Assert.Equal((Time(1, 0, 0) + Time(-1, 0, 0)) - (2 * rays.Time[0]), rays.EastEast[0], 1e-6);
        Assert.Equal((Time(1, 1, 0) + Time(-1, -1, 0) - Time(1, -1, 0) - Time(-1, 1, 0)) / 4, rays.EastNorth[0], 1e-6);
        Assert.Equal((At(0, Step, 0).Down[0] - At(0, -Step, 0).Down[0]) / (2 * Step), rays.NorthDown[0], 1e-6);
        Assert.Equal((At(0, 0, Step).Down[0] - At(0, 0, -Step).Down[0]) / (2 * Step), rays.DownDown[0], 1e-6);
    }

    [Fact]
    public void StationsAtTheEpicentreAndItsAntipodeHaveFiniteRays()
    {
        SourcePoint pole = new(GeoPoint.FromDegrees(90, 0), 0);
        foreach (RayBatch rays in new[] { Iasp91.Trace(pole, "P", Station(90, 0)), Iasp91.Trace(pole, "PKPdf", Station(-90, 0)) })
        {
            Assert.True(double.IsFinite(rays.Time[0] + rays.East[0] + rays.North[0] + rays.Down[0] + rays.EastEast[0] + rays.DownDown[0]));
        }
    }

    [Fact]
    public void EarlierTracesChangeNothingAndLaterOnesAllocateNothing()
    {
        SeismicStation[] stations = Network(40);
        SourcePoint source = new(GeoPoint.FromDegrees(10, 20), 33);
        RayTracer tracer = Iasp91.CreateTracer();
        tracer.Bind([.. stations.Select(station => new Receiver(station, Iasp91.FindPhase("P")))]);
        RayBatch rays = new(stations.Length);
        void Wander()
        {
            for (int i = 20; i >= 0; i--)
            {
                tracer.Trace(source.Move(100 * i, 0, 30 * i), rays, curvature: true);
            }
        }

        Wander();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Wander();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(new Rays.Spherical.SphericalEarth(Iasp91.Layers).Trace(source.Move(0, 0, 0), "P", stations).Time, rays.Time);
    }
}
