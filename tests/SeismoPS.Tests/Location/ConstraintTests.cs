using SeismoPS.Earth;
using SeismoPS.Location;
using static SeismoPS.Tests.Location.Survey;

namespace SeismoPS.Tests.Location;

/// <summary>Weights, held values and awkward places. The times are exact, so solutions are right to the 10 m at which searches end.</summary>
public class ConstraintTests
{
    private static readonly LocationSettings Plain = new() { Misfit = MisfitKind.LeastSquares };
    private static readonly SeismicEvent Quake = Local.Record(4, -6, 12);

    public static TheoryData<LocationMethod> Searches => [LocationMethod.Auto, LocationMethod.Newton, LocationMethod.GridSearch];

    [Fact]
    public void HalfTheVarianceCountsAsTwoPicks()
    {
        SeismicEvent late = Quake.Delay(0, 0.3), twice = new("twice", [.. late.Readings, late.Readings[0]]);
        SeismicEvent sure = late.With((reading, i) => i == 0 ? reading with { Uncertainty = 0.05 / Math.Sqrt(2) } : reading);
        Assert.InRange(Local.Locate(sure, Plain).Point.DistanceTo(Local.Locate(twice, Plain).Point), 0, 0.002);
        Assert.InRange(Local.Locate(sure, Plain).Point.DistanceTo(Local.Locate(late, Plain).Point), 0.05, 2);
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void WeightFallsWithDistanceAsAHalfCosine(LocationMethod method) => Assert.All(
        Local.Locate(Local.Record(4, -6, 12, phases: "P"), Plain with { Method = method, TaperStart = 15, TaperEnd = 35 }).GetArrivals(),
        arrival => Assert.Equal(0.5 + (0.5 * double.CosPi(Math.Clamp((arrival.Distance.Value - 15) / 20, 0, 1))), arrival.Weight, 0.011));

    [Theory]
    [MemberData(nameof(Searches))]
    public void PicksBeyondTheDistanceLimitHaveNoPull(LocationMethod method)
    {
        bool Far(Reading reading) => Local.Stations.Single(station => station.Station == reading.Label.Station).Place.DistanceTo(Quake.Origin.Place) > 30;
        Hypocenter found = Local.Locate(Quake.With((reading, _) => Far(reading) ? reading with { Time = reading.Time.AddSeconds(0.3) } : reading), Plain with { Method = method, MaxDistance = 30 });
        Assert.InRange(found.Miss().Length, 0, 0.01);
        Assert.Equal(Quake.Readings.Select(reading => Far(reading) ? "too far" : null), found.GetArrivals().Select(arrival => arrival.Note));
        Assert.Equal(Quake.Readings.Count(reading => !Far(reading)), found.PickCount);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(-30)]
    [InlineData(86_400)]
    public void AGrossErrorOfAnySizeIsNamedAndHasNoPull(double seconds)
    {
        foreach (int pick in new[] { 0, 9, 26 })
        {
            Hypocenter found = Local.Locate(Quake.Delay(pick, seconds));
            Assert.InRange(found.Miss().Length, 0, 0.01);
            Assert.Equal(("outlier", 27, LocationStatus.Good), (found.GetArrivals()[pick].Note, found.PickCount, found.Status));
            Assert.Equal(seconds, found.GetArrivals()[pick].Residual.Value, 0.002);
        }
    }

    [Fact]
    public void ALateStationHasAPositiveCorrection()
    {
        Hypocenter found = new Locator(Local.Run(Plain, [new(null, "S0", Wave.S, 0.4)])).Locate(Quake.Delay(1, 0.4));
        Assert.InRange(found.Miss().Length, 0, 0.01);
        Assert.Equal([0, 0.4, 0], found.GetArrivals().Take(3).Select(arrival => arrival.Correction.Value));
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void AFixedDepthIsKeptAndHasNoError(LocationMethod method)
    {
        Hypocenter found = Local.Locate(Quake, Plain with { Method = method, FixedDepth = 10 });
        Assert.Equal((10, null, LocationStatus.DepthFixed), (found.Depth, found.DepthError, found.Status));
        Assert.InRange(Local.Locate(Quake, Plain with { Method = method, FixedDepth = 12 }).Miss().Length, 0, 0.01);
        Assert.Equal(3, found.GetArrivals().Sum(arrival => arrival.Importance), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void AFixedTimeIsKeptAndHasNoError(LocationMethod method)
    {
        Hypocenter found = Local.Locate(Quake, Plain with { Method = method, FixedOriginTime = Noon.AddSeconds(0.1) });
        Assert.Equal((Noon.AddSeconds(0.1), null), (found.OriginTime, found.TimeError));
        Assert.InRange(found.Depth, 10, 11.8);
        Assert.InRange(Local.Locate(Quake, Plain with { Method = method, FixedOriginTime = Noon }).Miss().Length, 0, 0.01);
    }

    [Theory]
    [InlineData(3600)]
    [InlineData(-3600)]
    public void AFixedTimeInTheWrongZoneIsRefused(double seconds) =>
        Assert.Contains("cannot have the origin time", Refusal(Quake, new() { FixedOriginTime = Noon.AddSeconds(seconds) }), StringComparison.Ordinal);

    [Theory]
    [MemberData(nameof(Searches))]
    public void SMinusPGivesTheTimeEvenWithWrongSpeeds(LocationMethod method)
    {
        Survey tooFast = Local with { Model = Layers((0, 7)) };
        Hypocenter found = tooFast.Locate(Quake, Plain with { Method = method, OriginTimeFromSMinusP = true });
        Assert.Equal(0, found.Lateness(), 1e-4);
        Assert.InRange(Math.Abs(tooFast.Locate(Quake, Plain).Lateness()), 0.05, 5);
        Assert.NotNull(found.TimeError);
        Assert.Contains("both a P and an S", Refusal(Local.Record(0, 0, 5, phases: "P"), new() { OriginTimeFromSMinusP = true }), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void ADepthOnABoundSaysSoAndKeepsItsError(LocationMethod method)
    {
        foreach ((LocationSettings settings, double depth) in new[] { (Plain with { MaxDepth = 11 }, 11.0), (Plain with { MinDepth = 13 }, 13) })
        {
            Hypocenter found = Local.Locate(Quake, settings with { Method = method });
            Assert.Equal(depth, found.Depth, 1e-3);
            Assert.True(found.Status.HasFlag(LocationStatus.DepthAtBound));
            Assert.InRange(found.DepthError.Value, 0.1, 2);
        }
    }

    [Fact]
    public void ASourceMayBeAboveSeaLevelButNotAboveTheStations()
    {
        Survey volcano = Of([(0.3, 0.2, 3000), (2, 1, 2200), (-2, 2, 1900), (-1, -3, 1700), (4, -3, 900), (1, 6, 600), (-7, 0, 300)]);
        Assert.Equal(-1.5, volcano.Locate(volcano.Record(0.5, -0.5, -1.5)).Depth, 0.01);
        Assert.InRange(volcano.Locate(volcano.Record(0.5, -0.5, -4)).Depth, -3, 0);
    }

    [Fact]
    public void BoreholeStationsBelowTheSourceAreUsed()
    {
        Survey wells = Of([(0, 0, 100), (3, 1, -3500), (-2, 3, -4000), (-2, -3, -1500), (4, -4, -2500), (1, 6, 0)]);
        Hypocenter found = wells.Locate(wells.Record(1, 1, 2));
        Assert.InRange(found.Miss().Length, 0, 0.01);
        Assert.InRange(found.GetArrivals()[2].TakeoffAngle.Value, 0, 90);
    }

    [Theory]
    [InlineData(-17, 179.99)]
    [InlineData(52, -180)]
    [InlineData(89.95, 40)]
    [InlineData(-90, 0)]
    public void TheDateLineAndThePolesAreLikeAnywhereElse(double latitude, double longitude)
    {
        Survey there = Spiral(14, latitude, longitude);
        SeismicEvent[] events = there.Record(there.Sources(6, (0, 15), (10, 16)));
        foreach (Hypocenter found in there.Locate(events).Concat(there.Locate(events, new() { Method = LocationMethod.GridSearch })))
        {
            Assert.InRange(found.Miss().Length, 0, 0.01);
            Assert.InRange(found.Longitude, -180, 180);
            Assert.InRange(found.Gap, 25, 110);
            Assert.True(found.RegionHolds());
        }
    }

    [Fact]
    public void AnEventOfTheOldYearIsFoundFromPicksOfTheNew()
    {
        SeismicEvent item = Local.Record([Local.Source(4, -6, 12) with { Time = UtcTime.Parse("2023-12-31T23:59:59.5") }])[0];
        Assert.Equal("2023-12-31 23:59:59.5", Local.Locate(item).OriginTime.AddSeconds(0.01).ToString("yyyy-MM-dd HH:mm:ss.f"));
    }

    [Fact]
    public void ThreePicksFixTheDepth()
    {
        Survey three = Of([(0, 12, 0), (10, -6, 0), (-10, -6, 0)]);
        SeismicEvent item = three.Record(2, 1, 6, phases: "P");
        Hypocenter found = three.Locate(item);
        Assert.InRange(found.Miss().Length, 0, 0.01);
        Assert.Equal((LocationStatus.DepthFixed | LocationStatus.NoDegreesOfFreedom, null), (found.Status, found.ChiSquare));
        Assert.Equal(8.3, three.Locate(new SeismicEvent("no guess", item.Readings)).Depth);
        Assert.InRange(three.Locate(three.Record(2, 1, 6)).Miss().Length, 0, 0.01);
    }

    [Fact]
    public void FourPicksFitExactlyAndStillHaveErrors()
    {
        Hypocenter found = Spiral(4).Locate(Spiral(4).Record(3, -2, 6, noise: 0.05, phases: "P"));
        Assert.True(found.Status.HasFlag(LocationStatus.NoDegreesOfFreedom));
        Assert.Equal(0, found.Rms, 1e-3);
        Assert.Null(found.ChiSquare);
        Assert.Null(found.GetStatistics().Variance);
        Assert.InRange(found.SemiMinor, 0.2, 5);
        Assert.True(found.RegionHolds());
    }

    [Fact]
    public void AnEventWithTooFewStationsIsRefusedWithWhatWasLeftOut()
    {
        SeismicEvent item = Quake.Only((_, i) => i < 6).With((reading, i) => i < 4 ? reading : reading with { Label = i == 4 ? new(null, "XYZ", "P") : new(null, "S2", "Lg") });
        Assert.Equal(
            "Event 'e0' has too few picks: 4 usable at 2 stations, where 3 stations are needed. Left out: 1 for unknown station (XYZ); 1 for unknown phase (Lg).", Refusal(item, Plain));
        Assert.Contains("beyond the distance limit", Refusal(Quake, Plain with { MaxDistance = 5 }), StringComparison.Ordinal);
        Assert.Contains("too few picks", Refusal(new("empty", []), Plain), StringComparison.Ordinal);
    }

    /// <summary>Whatever the times, there is a refusal or a result made of numbers.</summary>
    [Theory]
    [MemberData(nameof(MethodTests.Combinations), MemberType = typeof(MethodTests))]
    public void NonsenseNeverGivesNaNOrAGoodFit(LocationMethod method, MisfitKind misfit)
    {
        Random random = new(1);
        foreach (double span in new[] { 0, 3, 60, 1e5 })
        {
            SeismicEvent item = Quake.Only((_, i) => i < 12).With((reading, _) => reading with { Time = Noon.AddSeconds(span * random.NextDouble()) });
            Exception refusal = Record.Exception(() =>
            {
                Hypocenter found = Local.Locate(item, new() { Method = method, Misfit = misfit });
                Assert.True(double.IsFinite(found.Latitude + found.Depth + found.Rms + found.SemiMajor + found.SemiMinor + found.DepthError.Value + found.TimeError.Value + found.Gap));
                Assert.True(found.Status != LocationStatus.Good || found.ChiSquare > 10, $"{span} s: {found}");
                Assert.All(found.GetArrivals(), arrival => Assert.True(double.IsFinite(arrival.Weight + arrival.Importance + arrival.Residual.Value)));
                Assert.True(span != 60 || double.IsFinite(found.Region(samples: 30).Volume));
            });
            Assert.True(refusal is null or SeismicDataException, refusal?.ToString());
        }
    }

    private static string Refusal(SeismicEvent item, LocationSettings settings) => Assert.Throws<SeismicDataException>(() => Local.Locate(item, settings)).Message;
}
