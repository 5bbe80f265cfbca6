using SeismoPS.Earth;
using SeismoPS.Location;
using static SeismoPS.Tests.Spherical.Globe;

namespace SeismoPS.Tests.Spherical;

public class GlobalLocationTests
{
    /// <summary>Km. Exact picks are rounded to a microsecond, so what is left is where each method stops: far inside errors of about 10 km.</summary>
    private const double Exact = 0.3;

    private static readonly SeismicStation[] World = Network(30);

    public static TheoryData<LocationMethod> Methods => new(Enum.GetValues<LocationMethod>());

    public static TheoryData<LocationMethod> Searches => [LocationMethod.Auto, LocationMethod.Burmin];

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryMethodRecoversSourcesAtThePolesAndOnTheDateLine(LocationMethod method)
    {
        foreach ((double latitude, double longitude, double depth) in new[] { (90.0, 0.0, 15.0), (-90, 0, 120), (-20, 180, 600) })
        {
            AssertExact(Bulletin.Of(latitude, longitude, depth, World, "P", "PKPdf", "pP"), method);
        }
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void AStationMayStandAtTheEpicentreAndAnotherAtItsAntipode(LocationMethod method) =>
        AssertExact(Bulletin.Of(10, 50, 80, [.. Network(8), Station(10, 50, code: "TOP"), Station(-10, -130, code: "ANTI")]), method);

    [Theory]
    [MemberData(nameof(Searches))]
    public void RegionalAndLocalEventsNeedNoStartEither(LocationMethod method)
    {
        AssertExact(Bulletin.Of(65, 179.9, 100, Cluster(64, -178, 700), "P", "S"), method);
        AssertExact(Bulletin.Of(65, 179.9, 9, Cluster(65, 180, 40), "P", "S"), method);
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void ErrorsHoldTheTruthAsOftenAsTheyClaim(LocationMethod method)
    {
        (Bulletin Truth, Hypocenter Found)[] runs = [.. Sample(200, bulletin => bulletin).Select(bulletin => (bulletin, bulletin.Locate(method)))];
        static bool InEllipse((Bulletin Truth, Hypocenter Found) run)
        {
            (double east, double north) = run.Found.Point.Place.OffsetTo(run.Truth.Source.Place);
            (double sine, double cosine) = double.SinCosPi(run.Found.MajorAzimuth / 180);
            return double.Hypot(((east * sine) + (north * cosine)) / run.Found.SemiMajor, ((east * cosine) - (north * sine)) / run.Found.SemiMinor) <= 1;
        }

        // 90% of 200, within three and a half binomial standard deviations.
        Assert.InRange(runs.Count(InEllipse), 165, 195);
        Assert.InRange(runs.Count(run => Math.Abs(run.Found.Depth - run.Truth.Source.Depth) <= run.Found.DepthError), 165, 195);
    }

    [Fact]
    public void BurminsVariancesAreTheScatterOfHisSolutions()
    {
        (Bulletin exact, Random random) = (Bulletin.Of(35, 140, 300, World), new(1));
        LocationSettings settings = new() { Method = LocationMethod.Burmin, Misfit = MisfitKind.LeastSquares };
        HypocenterStatistics stated = exact.Locate(settings).GetStatistics();
        (double East, double North)[] offsets = [.. Enumerable.Range(0, 200).Select(_ => exact.Source.Place.OffsetTo(exact.WithNoise(random).Locate(settings).Point.Place))];

        // The rms of 200 values has a standard deviation of 5%, and his km are at the source's depth, so 5% shorter.
        Assert.Equal(1, Math.Sqrt(offsets.Average(offset => offset.East * offset.East)) / stated.EastStandardError, 0.2);
        Assert.Equal(1, Math.Sqrt(offsets.Average(offset => offset.North * offset.North)) / stated.NorthStandardError, 0.2);
    }

    [Fact]
    public void BurminsBoundHoldsWhenNoPickErrsByMoreThanItsUncertainty()
    {
        Bulletin exact = Bulletin.Of(35, 140, 300, Network(7));
        for (int signs = 0; signs < 1 << exact.Readings.Length; signs++)
        {
            Hypocenter found = exact.Shifted((_, i) => (2 * ((signs >> i) & 1)) - 1).Locate(LocationMethod.Burmin);
            Assert.InRange(double.Hypot(exact.Miss(found), found.Depth - 300), 0, found.GetStatistics().GuaranteedBound.Value);
        }

        Assert.Null(exact.Locate().GetStatistics().GuaranteedBound);
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void DepthPhasesConstrainDepth(LocationMethod method)
    {
        SeismicStation[] far = [.. World.Where(station => station.Place.DegreesTo(GeoPoint.FromDegrees(0, 0)) is > 35 and < 95)];
        Hypocenter direct = Bulletin.Of(0, 0, 120, far, "P").WithNoise(new(1)).Locate(method);
        Hypocenter reflected = Bulletin.Of(0, 0, 120, far, "P", "pP", "sP").WithNoise(new(1)).Locate(method);
        Assert.InRange(reflected.DepthError.Value, 0, direct.DepthError.Value / 10);
        Assert.Equal(120, reflected.Depth, 2 * reflected.DepthError.Value);
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void GrossErrorsInAFifthOfThePicksDerailNothing(LocationMethod method) =>
        Assert.All(Sample(40, bulletin => bulletin.Shifted((_, i) => i % 5 > 0 ? 0 : new[] { 60, -60, 3600, -200 }[i % 4])), bulletin =>
        {
            // Ellipses are about 15 km long, and a derailed event misses by hundreds.
            Assert.InRange(bulletin.Miss(bulletin.Locate(method)), 0, 40);
        });

    [Theory]
    [MemberData(nameof(Searches))]
    public void MisnamedPicksGetTheirNamesBackAndUnknownOnesAreLeftOut(LocationMethod method)
    {
        Bulletin truth = Bulletin.Of(-5, 100, 200, World, "P", "PKPdf", "pP", "sP");
        Bulletin reported = truth.Renamed((name, i) => i == 0 ? "LR" : name == "PKPdf" ? "P" : name == "sP" && i % 4 == 0 ? "pP" : name);
        Arrival[] arrivals = [.. AssertExact(reported, method).GetArrivals()];
        Assert.Equal(truth.Readings.Skip(1).Select(reading => reading.Label.Phase), arrivals.Skip(1).Select(arrival => arrival.Phase));
        Assert.Equal(PickNotes.UnknownPhase, arrivals[0].Note);
        Assert.Contains(arrivals, arrival => arrival.Note == "read as pP");
    }

    [Theory]
    [MemberData(nameof(Searches))]
    public void CorePhasesAloneWillDoEvenIfReportedAsP(LocationMethod method) =>
        Assert.All(Enumerable.Range(0, 30), step =>
        {
            Bulletin bulletin = Bulletin.Of(-40 + step, -170, 10 + (20 * step), Cluster(30, 10, 4500), "PKPdf").Renamed((_, _) => "P");
            Assert.InRange(bulletin.Miss(bulletin.Locate(method)), 0, 10 * Exact);
        });

    [Fact]
    public void ASmallFarNetworkStillFitsItsPicksWithTheDepthHeld() =>
        Assert.All(Enumerable.Range(0, 10), seed =>
        {
            Bulletin bulletin = Bulletin.Of(0, 0, 10, Cluster(50, 20, 300), "P", "S").WithNoise(new(seed));

            // χ² over 21 degrees of freedom passes 2.5 once in 5,000 times.
            Assert.InRange(bulletin.Locate(new LocationSettings { Method = LocationMethod.Burmin, FixedDepth = 10 }).ChiSquare.Value, 0, 2.5);
        });

    [Fact]
    public void StationsOnOneGreatCircleAreRefusedByBurminAndLeaveAMirrorImage()
    {
        SeismicStation[] equator = [.. Enumerable.Range(0, 6).Select(i => Station(0, (25 * i) - 30, code: $"E{i}"))];
        Bulletin bulletin = Bulletin.Of(30, 30, 100, equator, "P", "S");
        Assert.Contains("great circle", Assert.Throws<SeismicDataException>(() => bulletin.Locate(LocationMethod.Burmin)).Message);
        Assert.Equal(30, Math.Abs(bulletin.Locate().Latitude), 0.01);
        Assert.Equal(-30, new BurminGeometry(equator.Select(station => station.Position.Unit)).MirrorOf(bulletin.Source.Place).Value.Latitude, 1e-9);
        Assert.Null(new BurminGeometry(World.Select(station => station.Position.Unit)).MirrorOf(bulletin.Source.Place));
    }

    private static Hypocenter AssertExact(Bulletin bulletin, LocationMethod method)
    {
        Hypocenter found = bulletin.Locate(method);
        Assert.InRange(double.Hypot(bulletin.Miss(found), found.Depth - bulletin.Source.Depth), 0, Exact);
        Assert.Equal(0, found.OriginTime.SecondsSince(Bulletin.OriginTime), Exact / 6);
        return found;
    }

    /// <summary>Noisy events all over the Earth, deep enough that the surface does not clip their errors.</summary>
    private static IEnumerable<Bulletin> Sample(int count, Func<Bulletin, Bulletin> spoil)
    {
        Random random = new(7);
        return Network(count).Select(place => spoil(Bulletin.Of(place.Latitude, place.Longitude + 11, random.Next(100, 600), World).WithNoise(random)));
    }

    /// <summary>Twelve stations on a spiral within a radius, km.</summary>
    private static SeismicStation[] Cluster(double latitude, double longitude, double radius) =>
    [
        .. from i in Enumerable.Range(0, 12)
           let distance = radius * Math.Sqrt((i + 0.5) / 12)
           let place = GeoPoint.FromDegrees(latitude, longitude).Move(distance * Math.Sin(2.4 * i), distance * Math.Cos(2.4 * i))
           select Station(place.Latitude, place.Longitude, 100 * i, $"C{i}"),
    ];
}
