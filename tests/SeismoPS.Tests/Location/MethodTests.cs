using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Location.Grid;
using static SeismoPS.Tests.Location.Survey;

namespace SeismoPS.Tests.Location;

public class MethodTests
{
    private static readonly Survey Smooth = Local with { Model = Layers((0, 6)) };

    public static TheoryData<LocationMethod, MisfitKind> Combinations
    {
        get
        {
            TheoryData<LocationMethod, MisfitKind> all = [];
            foreach (LocationMethod method in Enum.GetValues<LocationMethod>().Except([LocationMethod.Burmin]))
            {
                Array.ForEach(Enum.GetValues<MisfitKind>(), misfit => all.Add(method, misfit));
            }

            return all;
        }
    }

    /// <summary>Searches end within a few hundredths of the errors, which are about 0.3 km here.</summary>
    [Theory]
    [MemberData(nameof(Combinations))]
    public void ExactTimesGiveTheSourceBack(LocationMethod method, MisfitKind misfit) =>
        Assert.All(Smooth.Locate(Smooth.Record(Smooth.Sources(4, (0, 25), (3, 20))), new() { Method = method, Misfit = misfit }), found =>
        {
            Assert.InRange(found.Miss().Length, 0, 0.01);
            Assert.Equal(0, found.Lateness(), 0.002);
            Assert.Equal(LocationStatus.Good, found.Status);
        });

    /// <summary>The misfits are written out here from their definitions, and no nearby source or time may have a smaller one.</summary>
    [Theory]
    [MemberData(nameof(Combinations))]
    public void EachMethodMinimisesEachMisfit(LocationMethod method, MisfitKind misfit)
    {
        SeismicEvent[] events = Smooth.Record(Smooth.Sources(5, (0, 25), (6, 20)), noise: 0.05).Spoil(misfit == MisfitKind.LeastSquares ? 0 : 0.08);
        foreach (Hypocenter found in Smooth.Locate(events, new() { Method = method, Misfit = misfit }))
        {
            double Cost(double x) => misfit switch
            {
                MisfitKind.LeastSquares => x * x,
                MisfitKind.L1 => 2 * Math.Abs(x),
                MisfitKind.Huber => Math.Abs(x) < 1.5 ? x * x : (3 * Math.Abs(x)) - 2.25,
                _ => -2 * Math.Log((0.95 * Math.Exp(-x * x / 2)) + (0.05 / 20 * (misfit == MisfitKind.Jeffreys ? Math.Exp(-x * x / 800) : 1))),
            };
            double scale = found.GetStatistics().Scale;
            double Total(Vector3 move, double shift)
            {
                GeoPoint place = found.Point.Place.Move(move.X, move.Y);
                Reading[] computed = Smooth.Record([new(found.OriginTime.AddSeconds(shift), place.Latitude, place.Longitude, found.Depth + move.Z)])[0].Readings;
                return found.Event.Readings.Zip(computed, (pick, model) => Cost(pick.Time.SecondsSince(model.Time) / (pick.Uncertainty * scale))).Sum();
            }

            Random random = new(1);
            double Any(double size) => size * ((2 * random.NextDouble()) - 1);
            double neighbours = Enumerable.Range(0, 60).Min(_ => Total(new(Any(0.05), Any(0.05), Any(0.1)), Any(0.01)));
            Assert.InRange(Total(default, 0), 0, neighbours + 0.03);
        }
    }

    [Fact]
    public void TheLeastAbsoluteFitPassesThroughFourPicks() => Assert.All(
        Smooth.Locate(Smooth.Record(Smooth.Sources(20, (0, 25), (6, 20)), noise: 0.05), new() { Misfit = MisfitKind.L1 }),
        found => Assert.InRange(found.GetArrivals().Count(arrival => Math.Abs(arrival.Residual.Value) < 0.05 * arrival.Uncertainty), 4, 28));

    [Theory]
    [InlineData(MisfitKind.Robust, 1, 1.2)]
    [InlineData(MisfitKind.Jeffreys, 1, 1.2)]
    [InlineData(MisfitKind.Huber, 1, 1.5)]
    [InlineData(MisfitKind.L1, 1, 1.6)]
    [InlineData(MisfitKind.LeastSquares, 4, 20)]
    public void GrossErrorsCostEachMisfitItsOwnShare(MisfitKind misfit, double least, double most)
    {
        SeismicEvent[] events = Local.Record(Local.Sources(400, (0, 25), (2, 20)), noise: 0.05);
        double clean = Local.Locate(events, new() { Misfit = MisfitKind.LeastSquares }).MedianMiss();
        Assert.InRange(Local.Locate(events.Spoil(0.08), new() { Misfit = misfit }).MedianMiss() / clean, least, most);
    }

    [Fact]
    public void JeffreysMixtureFollowsItsParameters()
    {
        SeismicEvent item = Smooth.Record(3, 4, 10).Delay(0, 0.2);
        double Weight(double fraction, double width) =>
            Smooth.Locate(item, new() { Misfit = MisfitKind.Jeffreys, OutlierFraction = fraction, OutlierWidth = width }).GetArrivals()[0].Weight;
        Assert.InRange(Weight(1e-6, 20), 0.99, 1);
        Assert.InRange(Weight(0.3, 20), 0, 0.05);
        Assert.InRange(Weight(0.3, 2), 0.25, 0.35);
    }

    [Theory]
    [InlineData(0, 25, 0, 2)]
    [InlineData(45, 80, 2, 20)]
    public void AutoReachesTheMinimumOfTheGridSearch(double inner, double outer, double top, double bottom)
    {
        SeismicEvent[] events = Local.Record(Local.Sources(150, (inner, outer), (top, bottom)), noise: 0.05, share: 0.8);
        Hypocenter[] By(LocationMethod method) => Local.Locate(events, new() { Method = method, Misfit = MisfitKind.LeastSquares });
        Assert.InRange(By(LocationMethod.Auto).Zip(By(LocationMethod.GridSearch)).Share(pair => Math.Abs(pair.First.Summary.Squares - pair.Second.Summary.Squares) < 0.5), 0.97, 1);
    }

    [Fact]
    public void NewtonIsTrappedNoMoreOftenThanTheDampedStep()
    {
        SeismicEvent[] events = Spiral(5).Record(Local.Sources(300, (0, 25), (2, 20)), noise: 0.05);
        Hypocenter[] By(LocationMethod method) => Spiral(5).Locate(events, new() { Method = method, Misfit = MisfitKind.LeastSquares });
        Assert.InRange(By(LocationMethod.Newton).Zip(By(LocationMethod.Damped)).Share(pair => pair.First.Summary.Squares > pair.Second.Summary.Squares + 1), 0, 0.015);
    }

    /// <summary>Of depths spread evenly over 18 km, a band 0.1 km thick should get 0.6%; the kink at an interface draws in a few more.</summary>
    [Theory]
    [InlineData(LocationMethod.Auto, 2000)]
    [InlineData(LocationMethod.GridSearch, 400)]
    public void DepthsDoNotPileUp(LocationMethod method, int count)
    {
        Hypocenter[] found = Local.Locate(Local.Record(Local.Sources(count, (0, 25), (2, 20)), noise: 0.03), new() { Method = method, Misfit = MisfitKind.LeastSquares });
        Assert.InRange(found.CountBy(item => Math.Round(10 * item.Depth)).Max(band => band.Value), 0, 0.025 * count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AutoIsNotLedAstrayByAPoorStart(bool spherical)
    {
        Survey survey = spherical ? new(GeoPoint.FromDegrees(10, 170), Spherical.Globe.Network(60), Spherical.Globe.Iasp91.Layers) : Local;
        Assert.All(survey.Locate(survey.Record(survey.Sources(5, (0, 25), (10, 17))), start: new(null, 0, 0, 10)), found => Assert.InRange(found.Miss().Length, 0, 0.2));
    }

    [Fact]
    public void AResultDoesNotDependOnTheEventsBefore()
    {
        SeismicEvent[] events = Local.Record(Local.Sources(60, (0, 70), (0, 20)), noise: 0.05, share: 0.6).Spoil(0.08);
        Assert.Equal(
            events.Select(item => Local.Locate(item)).Select(found => (found.Point, found.DepthError, found.Status)),
            Local.Locate(events).Select(found => (found.Point, found.DepthError, found.Status)));
    }

    [Fact]
    public void AnEventBeyondTheSearchBoxEndsOnItsSideAndSaysSo()
    {
        LocationSettings grid = new() { Method = LocationMethod.GridSearch };
        Hypocenter beyond = Local.Locate(Local.Record(20, 0, 8), grid, box: [45.8, 46.2, 7.8, 8.2]), within = Local.Locate(Local.Record(10, 0, 8), grid, box: [45.8, 46.2, 7.8, 8.2]);
        Assert.Equal(8.2, beyond.Longitude, 1e-3);
        Assert.True(beyond.Status.HasFlag(LocationStatus.AtEdge));
        Assert.False(within.Status.HasFlag(LocationStatus.AtEdge));
    }

    [Theory]
    [InlineData(179, -179)]
    [InlineData(179, 181)]
    [InlineData(360, -179)]
    public void ASearchBoxMayCrossTheDateLine(double west, double east)
    {
        Survey islands = Spiral(14, -17, 180);
        Assert.InRange(islands.Locate(islands.Record(5, 5, 12), new() { Method = LocationMethod.GridSearch }, box: [-18, -16, west, east]).Miss().Length, 0, 0.01);
    }

    /// <summary>The lattice ends above the model's bottom, and the walk down through the depths must end with it.</summary>
    [Fact(Timeout = 20_000)]
    public async Task AnEventBelowTheLatticeEndsOnItsFloorAndSaysSo()
    {
        Hypocenter found = await Task.Run(() => Local.Locate(Local.Record(5, 5, 70), new() { Method = LocationMethod.GridSearch }));
        Assert.True(found.Status.HasFlag(LocationStatus.AtEdge));
        Assert.Equal(70, Local.Locate(Local.Record(5, 5, 70), new() { Method = LocationMethod.GridSearch, MaxDepth = 100 }).Depth, 0.05);
    }

    [Fact]
    public void ACoarseLatticeGivesTheSameSolutionsAndNoFalseDoubts()
    {
        SeismicEvent[] events = Smooth.Record(Smooth.Sources(10, (0, 25), (8, 20)), noise: 0.03);
        Assert.All(Smooth.Locate(events, new() { Method = LocationMethod.GridSearch }, box: [20, 70, -20, 40]).Zip(Smooth.Locate(events)), pair =>
        {
            Assert.InRange(pair.First.Point.DistanceTo(pair.Second.Point), 0, 0.02);
            Assert.Equal(LocationStatus.Good, pair.First.Status);
        });
    }

    [Fact]
    public void ALatticeTooLargeForMemoryIsRefusedWithTheRemedy() => Assert.Contains(
        "larger -GridSpacing",
        Assert.Throws<SeismicDataException>(() => TravelTimeLattice.Build(Local.Run(), [Local.Record(0, 0, 5)], null, 0.005, WorkOptions.Serial)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void TooFewIterationsAreReported() =>
        Assert.True(Local.Locate(Local.Record(60, 0, 15), new() { Method = LocationMethod.Damped, MaxIterations = 1 }).Status.HasFlag(LocationStatus.NotConverged));

    [Fact]
    public void TheRobustScaleSettles() =>
        Assert.DoesNotContain(Local.Locate(Local.Record(Local.Sources(1500, (0, 25), (2, 20)), noise: 0.05, share: 0.8)), found => found.Status.HasFlag(LocationStatus.NotConverged));
}
