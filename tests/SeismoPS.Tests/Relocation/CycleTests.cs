using System.Globalization;
using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;
using SeismoPS.Relocation;

namespace SeismoPS.Tests.Relocation;

public class CycleTests
{
    /// <summary>Depth trades almost freely with the corrections here, across the crust's interfaces. Without shortened steps, seed 41 goes round in a cycle.</summary>
    [Theory]
    [InlineData(45, 0.6, 0, 0)]
    [InlineData(20, 0.3, 1.5, 30)]
    public void AFewShallowTeleseismsSettle(int count, double uncertainty, double delay, int firstSeed)
    {
        Reading Delayed(Reading pick) =>
            pick with { Time = pick.Time.AddSeconds(delay * Math.Sin(int.Parse(pick.Label.Station[1..], CultureInfo.InvariantCulture))), Uncertainty = uncertainty };

        TravelTimeModel model = LayeredEarth.For(BuiltInModels.Find("iasp91"));
        StationList stations = new(Enumerable.Range(1, count).Select(i => (i, Place: GeoPoint.FromDegrees(40, 130).Move(200 * i * Math.Sin(2.4 * i), 200 * i * Math.Cos(2.4 * i))))
            .Select(site => new SeismicStation(null, $"S{site.i}", site.Place.Latitude, site.Place.Longitude, 0)));

        Assert.All(Enumerable.Range(firstSeed, 20), seed =>
        {
            SyntheticEvents source = new(new(model, stations, new()), ["P"], seed) { Noise = (0.3, 0), PickProbability = 0.9 };
            Member[] members = [.. Enumerable.Range(0, 6).Select(i => source.Make($"e{i}", new(default(UtcTime), 40 + (0.01 * i), 130, 1)))
                .Select(item => new Member(new(item.EventId, [.. item.Readings.Select(Delayed)])))];
            Assert.True(new Pmel(new(members, WorkOptions.Serial), new(model, stations, new()), new()).Solve().Converged);
        });
    }
}
