using CsCheck;
using SeismoPS.Earth;
using SeismoPS.Rays;
using SeismoPS.Tests.Spherical;

namespace SeismoPS.Tests.Location;

public class GeodesyTests
{
    private static readonly Gen<GeoPoint> Places = Gen.Select(Gen.Double[-90, 90], Gen.Double[-180, 180], GeoPoint.FromDegrees);

    [Theory]
    [InlineData(100, 1e-6)]
    [InlineData(1000, 1e-3)]
    public void DistanceAndAzimuthAreThoseOfTheGeodesic(double length, double tolerance) => Gen.Select(Gen.Double[-75, 75], Gen.Double[-180, 180], Gen.Double[0, 360]).Each(
        (latitude, longitude, azimuth) =>
        {
            (GeoPoint from, GeoPoint to) = (GeoPoint.FromDegrees(latitude, longitude), Shoot(latitude, longitude, azimuth, length));
            RayBatch rays = LayeredEarth.For(Survey.Crust).Trace(new(from, 5), "P", Globe.Station(to.Latitude, to.Longitude));
            Assert.Equal(length, from.DistanceTo(to), tolerance);
            Assert.Equal(length, rays.Distance[0], tolerance);
            Assert.Equal(0, Math.IEEERemainder(from.AzimuthTo(to) - azimuth, 360), 1e-3);
        },
        count: 100);

    [Fact]
    public void OffsetUndoesMoveAnywhere() => Gen.Select(Places, Gen.Double[-500, 500], Gen.Double[-500, 500]).Each(
        (place, east, north) =>
        {
            (double x, double y) = place.OffsetTo(place.Move(east, north));
            Assert.Equal(0, double.Hypot(x - east, y - north), 1e-6);
        },
        count: 300);

    /// <summary>A degree of the equator is πa/180, and one at the pole πa²/180b.</summary>
    [Fact]
    public void NeitherTheDateLineNorThePoleIsInTheWay()
    {
        Assert.Equal(111.319491, GeoPoint.FromDegrees(0, 179.5).DistanceTo(GeoPoint.FromDegrees(0, -179.5)), 1e-6);
        Assert.Equal(11.169398, GeoPoint.FromDegrees(89.95, 10).DistanceTo(GeoPoint.FromDegrees(89.95, 190)), 1e-6);
        Assert.Equal(-10, GeoPoint.FromDegrees(0, 350).Longitude, 1e-12);
    }

    /// <summary>The end of a geodesic, from its differential equations by Runge and Kutta.</summary>
    private static GeoPoint Shoot(double latitude, double longitude, double azimuth, double length)
    {
        static Vector3 Rate(Vector3 at)
        {
            double w = Math.Sqrt(1 - (0.00669437999014 * Math.Pow(Math.Sin(at.X), 2))), turn = Math.Sin(at.Z) * w / (6378.137 * Math.Cos(at.X));
            return new(Math.Cos(at.Z) * w * w * w / (6378.137 * (1 - 0.00669437999014)), turn, turn * Math.Sin(at.X));
        }

        (Vector3 state, double step) = (new Vector3(latitude, longitude, azimuth) * (Math.PI / 180), length / 100);
        for (int i = 0; i < 100; i++)
        {
            Vector3 a = Rate(state), b = Rate(state + (a * (step / 2))), c = Rate(state + (b * (step / 2))), d = Rate(state + (c * step));
            state += (a + ((b + c) * 2) + d) * (step / 6);
        }

        return GeoPoint.FromDegrees(double.RadiansToDegrees(state.X), double.RadiansToDegrees(state.Y));
    }
}
