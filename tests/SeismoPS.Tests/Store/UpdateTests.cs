using SeismoPS.Earth;
using SeismoPS.IO.Store;
using SeismoPS.Location;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;
using SeismoPS.Updating;

namespace SeismoPS.Tests.Store;

public sealed class UpdateTests : IDisposable
{
    /// <summary>Seconds: less than the smallest standard error of a correction here, which is 0.002 s.</summary>
    private const double AsOneRun = 0.0015;

    private readonly Network net = new();

    public void Dispose() => net.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void BatchesEndWhereOneRunWould(int limit)
    {
        SeismicEvent[] events = net.Events(200);
        StoreUpdate[] runs = [.. events.Chunk(25).Select(batch => net.Update(batch, limit))];

        Assert.All(runs[1..], run => Assert.Equal((25, limit, true, null), (run.Added, run.Refreshed, run.Converged, run.SuspectStations)));
        Assert.InRange(Network.Difference(net.Corrections(), net.OneRun(events)), 0, AsOneRun);
        Assert.InRange(Network.Difference(net.Corrections(), net.Delays), 0, 0.015);
        Assert.All(net.Corrections().Zip(net.OneRun(events)), pair => Assert.Equal(1, pair.First.StandardError.Value / pair.Second.StandardError.Value, 0.05));
    }

    [Fact]
    public void FullIsOneRunExactly()
    {
        SeismicEvent[] events = net.Events(60);
        Array.ForEach([.. events.Chunk(20)], batch => net.Update(batch, 0));

        Assert.Equal(60, net.Update([], full: true).Refreshed);
        Assert.Equal(net.OneRun(events), net.Corrections());
    }

    [Fact]
    public void RefreshingMendsABadStart()
    {
        // Two events cannot fix the corrections, so they are linearised in the wrong place.
        SeismicEvent[] events = net.Events(40);
        Array.ForEach([.. events.Chunk(2)], batch => net.Update(batch, 0));
        double before = Network.Difference(net.Corrections(), net.OneRun(events));
        for (int run = 0; run < 8; run++)
        {
            Assert.Equal(10, net.Change(writer => writer.Finish(limit: 10, refreshAnyway: true)).Refreshed);
        }

        Assert.InRange(Network.Difference(net.Corrections(), net.OneRun(events)), 0, Math.Min(AsOneRun, before / 2));
    }

    [Fact]
    public void TheSameEventsAgainChangeNoByte()
    {
        SeismicEvent[] events = net.Events(30);
        net.Update(events);
        byte[] before = File.ReadAllBytes(net.Store);
        StoreUpdate again = net.Update([.. events.Reverse().Select(item => new SeismicEvent(item.EventId, [.. item.Readings.Reverse()]))]);

        Assert.Equal((0, 0, 30, 30, 1), (again.Added, again.Revised, again.Unchanged, again.EventCount, again.Revision));
        Assert.Equal(before, File.ReadAllBytes(net.Store));
    }

    [Fact]
    public void RevisedPicksReplaceTheOld()
    {
        SeismicEvent[] events = net.Events(100);
        StoreUpdate first = net.Update([.. events[..70], .. events[70..].Select(item => Network.Delay(item, "S3", 0.04))]);
        StoreUpdate second = net.Update(events[60..], 0);

        Assert.Equal((0, 100), (second.Added, second.EventCount));
        Assert.Equal(events[70..].Count(item => item.Readings.Any(pick => pick.Label.Station == "S3")), second.Revised);
        Assert.InRange(Network.Difference(net.Corrections(), net.OneRun(events)), 0, AsOneRun);
        Assert.InRange(Network.Difference(net.Corrections(first.Time), net.OneRun(events)), 0.005, 0.04);
    }

    [Fact]
    public void ABadRevisionLeavesTheOldEventInPlace()
    {
        SeismicEvent[] events = net.Events(20);
        net.Update(events);
        StoreUpdate outcome = net.Update([new("e1", events[1].Readings[..2]), new("e2", events[9].Readings)]);

        Assert.Equal((2, 0, 20, 1), (outcome.Rejected, outcome.Revised, outcome.EventCount, outcome.Revision));
        Assert.Contains(net.Rejections, message => message.Contains("'e1' has too few picks"));
        Assert.Contains(net.Rejections, message => message.Contains("'e2' of 2024-01-01 09:00 is left out: that name belongs to an event of 2024-01-01 02:00"));
    }

    [Fact]
    public void OfTwoVersionsInOneBatchTheLastCounts()
    {
        SeismicEvent[] events = net.Events(20);
        SeismicEvent[] batch = [new("e0", events[0].Readings[..12]), .. events];

        Assert.Contains("more than one version of e0", Assert.Single(net.Update(batch).Warnings));
        Assert.Equal(net.OneRun(events), net.Corrections());
        Assert.Equal(1, net.Update(batch).Revision);
    }

    [Fact]
    public void RemovalUndoesAddition()
    {
        SeismicEvent[] events = net.Events(150);
        net.Update(events);

        Assert.Equal((50, 100), net.Remove(events[100..]) is var outcome ? (outcome.Removed, outcome.EventCount) : default);
        Assert.InRange(Network.Difference(net.Corrections(), net.OneRun(events[..100])), 0, AsOneRun);
        Assert.Null(net.Remove(events[..100]).Rms);
        Assert.Empty(net.Corrections());
        Assert.Empty(net.Hypocenters());
        Assert.Equal(150, net.Update(events).Added);
    }

    [Fact]
    public void AStationWhoseEventsAreAllRemovedLosesItsCorrection()
    {
        SeismicEvent[] with = net.Events(20, 100);
        net.Update([.. net.Events(40, stations: new(net.Stations.All.SkipLast(1))), .. with]);
        net.Remove(with);

        Assert.Equal(22, net.Corrections().Length);
    }

    [Fact]
    public void MergedShardsEndWhereOneRunWould()
    {
        // The shards number their stations differently, lack one each, and share ten events.
        StationList one = new(net.Stations.All.Skip(1)), other = new(net.Stations.All.Reverse().Skip(1));
        SeismicEvent[] shared = net.Events(10, 500, new(net.Stations.All.Skip(1).SkipLast(1))), first = net.Events(80, 0, one), second = net.Events(80, 100, other);
        net.Update([.. first, .. shared], stations: one, store: net.PathOf("a.db"));
        net.Update([.. second, .. shared], stations: other, store: net.PathOf("b.db"));
        StoreUpdate merged = net.Merge("a.db", "b.db");

        Assert.Equal((170, 10, 0), (merged.Added, merged.Unchanged, merged.Refreshed));
        Assert.InRange(Network.Difference(net.Corrections(), net.OneRun([.. first, .. second, .. shared])), 0, AsOneRun);
        Assert.Equal(1, net.Merge("b.db").Revision);
    }

    [Fact]
    public void ShardsOfAnotherModelAreRefused()
    {
        net.Update(net.Events(10));
        net.Model = Network.Gradient(5.2);
        net.Update(net.Events(10, 10), store: net.PathOf("b.db"));

        Assert.Contains("differ in their models", Assert.Throws<SeismicDataException>(() => net.Merge("b.db")).Message);
    }

    [Fact]
    public void ANewStationJoinsWithoutSolvingAll()
    {
        StationList fewer = new(net.Stations.All.Skip(1));
        SeismicEvent[] early = net.Events(80, 0, fewer), late = net.Events(40, 80);
        net.Update(early, stations: fewer);
        StoreUpdate outcome = net.Update(late, stations: new(net.Stations.All.Take(1)));

        Assert.Equal((10, 0), (outcome.Refreshed, outcome.Warnings.Count));
        Assert.InRange(Network.Difference(net.Corrections(), net.OneRun([.. early, .. late])), 0, AsOneRun);
    }

    [Fact]
    public void PicksThatWaitedForTheirStationAreTakenUp()
    {
        SeismicEvent[] events = net.Events(40);
        Assert.Contains("unknown station (S11)", Assert.Single(net.Update(events, stations: new(net.Stations.All.SkipLast(1))).Warnings));
        Assert.Contains("picks of S11", Assert.Single(net.Update([]).Warnings));
        Assert.Equal(net.OneRun(events), net.Corrections());
    }

    [Fact]
    public void ACorrectedPositionSolvesAllAnew()
    {
        SeismicEvent[] events = net.Events(40);
        net.Update(events, stations: new([Moved(net.Stations.All[0], null), .. net.Stations.All.Skip(1)]));

        Assert.Contains("XX.S0 (2000 m)", Assert.Single(net.Update([]).Warnings));
        Assert.Equal(net.OneRun(events), net.Corrections());
    }

    [Fact]
    public void AStationThatWasMovedKeepsItsPastPosition()
    {
        SeismicStation moved = Moved(net.Stations.All[0], Network.TimeOf(60));
        net.Update(net.Events(60));
        StoreUpdate outcome = net.Update(net.Events(60, 60, new([moved, .. net.Stations.All.Skip(1)])), stations: new([moved]));

        // At either position alone, half of its picks would be off by up to 0.4 s.
        Assert.Null(outcome.SuspectStations);
        Assert.InRange(net.Corrections()[0].PickCount, 100, 120);
        Assert.Equal(outcome.Revision, net.Update([], stations: new([moved])).Revision);
    }

    [Fact]
    public void AListWithoutNetworksMeansTheSameStations()
    {
        StationList bare = new(net.Stations.All.Select(each => new SeismicStation(null, each.Station, each.Latitude, each.Longitude, each.Elevation)));

        Assert.Same(net.Stations, new StationChanges(net.Stations, bare).Stations);
        Assert.Equal(net.Stations.All.Select(each => $"{each}"), new StationChanges(bare, net.Stations).Stations.All.Select(each => $"{each}"));
    }

    [Fact]
    public void ANewModelOrNewSettingsSolveAllAnewAndThePastKeepsItsOwn()
    {
        SeismicEvent[] events = net.Events(40);
        StoreUpdate first = net.Update(events);
        double[] depths = [.. net.Hypocenters().Select(each => each.Depth)];
        net.Model = Network.Gradient(4.5);

        Assert.Contains("model", net.Update([]).Warnings[0]);
        Assert.Equal(net.OneRun(events), net.Corrections());
        LocationSettings settings = new() { MaxDistance = 30, Misfit = MisfitKind.Huber };
        Assert.Contains("settings", net.Update([], settings: settings).Warnings[0]);
        Assert.Equal(net.OneRun(events, settings: settings), net.Corrections());
        Assert.All(net.Hypocenters(asOf: first.Time).Zip(depths), pair => Assert.Equal(pair.Second, pair.First.Depth, 0.02));
    }

    [Fact]
    public void SettingsThatLoseMostEventsAreRefused()
    {
        net.Update(net.Events(20));

        Assert.Contains("only 0 of 20 events", Assert.Throws<SeismicDataException>(() => net.Update([], settings: new() { MaxDistance = 1 })).Message);
        Assert.Equal(20, net.Hypocenters().Count);
    }

    [Theory]
    [InlineData(100, 20, 20, 0.5)]
    [InlineData(100, 10, 1, -0.2)]
    [InlineData(30, 120, 120, 0.5)]
    public void AClockFaultIsNoticed(int sound, int faulty, int batch, double jump)
    {
        Assert.Null(net.Update(net.Events(sound)).SuspectStations);
        StoreUpdate last = net.Events(faulty, sound).Select(item => Network.Delay(item, "S4", jump)).Chunk(batch).Select(events => net.Update(events, 50)).ToArray()[^1];

        Assert.Equal("XX.S4", last.SuspectStations);
        Assert.Matches(jump > 0 ? @"XX\.S4.* 0\.(4[6-9]|5[0-4]) s later" : @"XX\.S4.* 0\.(1[7-9]|2[0-3]) s earlier", Assert.Single(last.Warnings));
    }

    [Fact]
    public void AFewGrossErrorsAreNoClockFault()
    {
        net.Update(net.Events(100));

        Assert.Null(net.Update(net.Events(3, 100).Select(item => Network.Delay(item, "S4", 2))).SuspectStations);
    }

    [Fact]
    public void ResultsDoNotDependOnThreads()
    {
        foreach (SeismicEvent[] batch in net.Events(160).Chunk(80))
        {
            net.Update(batch);
            net.Update(batch, store: net.PathOf("b.db"), work: new(3));
        }

        Assert.Equal(net.Corrections(), StoredCorrections.TryRead(net.PathOf("b.db")));
    }

    [Fact]
    public void HypocentersAreFilteredByTimeAndByABoxOverTheDateLine()
    {
        net.Update(net.Events(60));
        List<Hypocenter> all = net.Hypocenters();
        string[] inside = [.. all.Where(each => each.Latitude >= -17 && Math.Abs(each.Longitude) >= 179.9 && each.Depth <= 10).Select(each => each.EventId)];

        Assert.InRange(inside.Length, 5, 30);
        Assert.Equal(inside, net.Hypocenters(new() { Box = [-17, -16, 179.9, -179.9], MaxDepth = 10 }).Select(each => each.EventId));
        Assert.Equal(["e5", "e6"], net.Hypocenters(new() { StartTime = all[5].OriginTime, EndTime = all[7].OriginTime }).Select(each => each.EventId));
    }

    [Fact]
    public void ASphericalModelWorksAndKeepsRenamedPhases()
    {
        using Network globe = new(5000, LayeredEarth.For(BuiltInModels.Iasp91));
        SeismicEvent[] events = globe.Events(24);
        int misnamed = Array.FindLastIndex(events[0].Readings, pick => pick.Label.Phase == "P");
        events[0].Readings[misnamed] = events[0].Readings[misnamed] with { Label = new("XX", events[0].Readings[misnamed].Label.Station, "Pg") };
        Array.ForEach([.. events.Chunk(8)], batch => globe.Update(batch, 7));

        // Depth trades with S − P here, so the corrections' own errors are about 0.02 s.
        Assert.InRange(Network.Difference(globe.Corrections(), globe.OneRun(events)), 0, 0.01);
        Assert.Equal("read as Pg", globe.Hypocenters()[0].GetArrivals()[misnamed].Note);
    }

    private static SeismicStation Moved(SeismicStation station, UtcTime? since)
    {
        GeoPoint place = station.Place.Move(2, 0);
        return new(station.Network, station.Station, place.Latitude, place.Longitude, station.Elevation, since);
    }
}
