using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;
using SeismoPS.Tests.Location;
using static SeismoPS.Tests.Location.Survey;

namespace SeismoPS.Tests.Relocation;

/// <summary>Events spread under a network. With 200 of them and noise of 0.03 s, a correction's standard error is 0.005 s.</summary>
public class PmelTests
{
    private static readonly StationCorrection[] Delays = Local.Delays();
    private static readonly Origin[] Sources = Local.Sources(200, (0, 30), (2, 20));
    private static readonly SeismicEvent[] Events = Record(Delays);
    private static readonly PmelResult Result = Local.Relocate(Events);

    [Fact]
    public void EventsComeOutAsWellAsIfTheDelaysWereKnown()
    {
        Assert.True(Result.Converged);
        Assert.Empty(Result.Warnings);
        Assert.InRange(Result.Corrections.From(Delays), 0, 0.007);
        Assert.InRange(Result.Hypocenters.MedianMiss() / Local.Locate(Record([])).MedianMiss(), 0.9, 1.1);
        Assert.Equal(Events.Select(item => item.EventId), Result.Hypocenters.Select(found => found.EventId));
        Assert.InRange(Result.ChiSquare, 0.9, 1.1);
        Assert.InRange(Result.History[0].Rms / Result.History[^1].Rms, 2, 5);
    }

    /// <summary>Every way to locate gives the same corrections, and tells the truth about them.</summary>
    [Theory]
    [InlineData(LocationMethod.Auto, MisfitKind.LeastSquares, false)]
    [InlineData(LocationMethod.Auto, MisfitKind.Huber, false)]
    [InlineData(LocationMethod.Auto, MisfitKind.L1, false)]
    [InlineData(LocationMethod.Newton, MisfitKind.Jeffreys, false)]
    [InlineData(LocationMethod.Auto, MisfitKind.Robust, true)]
    public void TheSettingsOfTheLocatorChangeLittle(LocationMethod method, MisfitKind misfit, bool timeFromSMinusP)
    {
        PmelResult result = Local.Relocate(Events, run: Local.Run(new() { Method = method, Misfit = misfit, OriginTimeFromSMinusP = timeFromSMinusP }));
        Assert.InRange(result.Corrections.From(Delays), 0, 0.007);
        Assert.InRange(result.Corrections.Select(item => item.StandardError.Value).Rms(), 0.004, 0.006);
        Assert.InRange(result.ChiSquare, 0.85, 1.25);
    }

    [Fact]
    public void ALargeDelayIsNotTakenForGrossErrorsNorTheyForDelays()
    {
        StationCorrection[] delays = [.. Delays.Select((item, i) => item with { Correction = item.Correction + (i == 4 ? 3 : 0) - (3.0 / 28) })];
        Assert.InRange(Local.Relocate(Record(delays).Spoil(0.08)).Corrections.From(delays), 0, 0.008);
    }

    /// <summary>With 25 events a run, the corrections' errors are a fair part of each hypocenter's.</summary>
    [Fact]
    public void StatedErrorsMatchTheScatterOverNoiseDraws()
    {
        PmelResult[] runs = [.. Enumerable.Range(0, 30).Select(seed => Local.Relocate(Local.Record(Local.Sources(25, (0, 30), (2, 20), seed), 0.03, seed, delays: Delays, share: 0.8)))];
        Hypocenter[] all = [.. runs.SelectMany(run => run.Hypocenters)];
        Assert.InRange(runs.SelectMany(run => run.Corrections).Select(item => item.StandardError.Value).Rms() / runs.Select(run => run.Corrections.From(Delays)).Rms(), 0.85, 1.15);
        Assert.InRange(all.Share(Truth.EllipseHolds), 0.86, 0.94);
        Assert.InRange(all.Share(Truth.DepthHolds), 0.86, 0.94);
        Assert.InRange(all.Take(100).Average(found => found.GetStatistics().CorrectionShare.Value), 0.03, 0.4);
    }

    [Fact]
    public void JointAndProgressiveAgree()
    {
        PmelResult joint = Local.Relocate(Events, new() { Scheme = RelocationScheme.Joint });
        Assert.InRange(joint.Corrections.From(Result.Corrections), 0, 0.001);
        Assert.InRange(OrderStatistics.Median(joint.Hypocenters.Zip(Result.Hypocenters, (a, b) => a.Point.DistanceTo(b.Point))), 0, 0.01);
    }

    /// <summary>All is resolved but the mean, so R = I − 1/n.</summary>
    [Fact]
    public void OnlyTheMeanOfTheCorrectionsIsUnresolved()
    {
        static bool Diagonal(CorrectionMatrixEntry entry) => (entry.Station, entry.Phase) == (entry.OtherStation, entry.OtherPhase);
        Assert.Equal(0, Result.Corrections.Average(item => item.Correction), 1e-5);
        Assert.All(Result.GetResolution(), entry => Assert.Equal((Diagonal(entry) ? 1 : 0) - (1.0 / 28), entry.Value, 1e-3));
        Assert.All(Result.GetCovariance().Where(Diagonal), entry => Assert.Equal(Result.Corrections.Of(entry.Station, entry.Phase).StandardError.Value, Math.Sqrt(entry.Value), 1e-9));
    }

    /// <summary>Two events' picks fix the mean to 0.006 s.</summary>
    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 0.8)]
    public void KnownEventsAreHeldAndTheirTimesFixTheMean(bool timed, double lateness)
    {
        PmelResult result = Local.Relocate(Record(Local.Delays(offset: 0.8)), known: item => item.EventId is "e0" or "e1" ? item.Origin with { Time = timed ? Noon : null } : null);
        Assert.Equal(0.8 - lateness, result.Corrections.Average(item => item.Correction), 0.02);
        Assert.All(result.Hypocenters.Take(2), found =>
        {
            Assert.Equal((LocationStatus.Held, timed), (found.Status, found.TimeError is null));
            Assert.InRange(found.Miss().Length, 0, 1e-6);
            Assert.Equal(lateness, found.Lateness(), 0.02);
        });
    }

    [Fact]
    public void AKnownEventInTheWrongPlaceIsNamed() => Assert.StartsWith(
        "The picks of e0 do not fit the known origin",
        Assert.Single(Local.Relocate(Events, known: item => item.EventId == "e0" ? item.Origin with { Latitude = item.Origin.Latitude + 0.1 } : null).Warnings),
        StringComparison.Ordinal);

    [Fact]
    public void ResultsDoNotDependOnTheNumberOfThreads()
    {
        PmelOptions options = new() { Regions = SourceRegions.ByClustering(2), SourceSpecific = true };
        (PmelResult one, PmelResult three) = (Local.Relocate(Events, options), Local.Relocate(Events, options, threads: 3));
        Assert.Equal(one.Corrections, three.Corrections);
        Assert.Equal(one.Hypocenters.Select(found => (found.Point, found.SemiMajor)), three.Hypocenters.Select(found => (found.Point, found.SemiMajor)));
    }

    [Fact]
    public void AFailingEventIsLeftOutAndChangesNothing()
    {
        Member bad = new(new("bad", Events[0].Readings[..2]));
        PmelResult result = new Pmel(new([bad, .. Events.Select(item => new Member(item))], WorkOptions.Serial), Local.Run(), new()).Solve();
        Assert.StartsWith("Event 'bad' has too few picks", bad.Failure, StringComparison.Ordinal);
        Assert.Equal(Result.Corrections, result.Corrections);
        Assert.Equal(200, result.Hypocenters.Count);
        Assert.Throws<SeismicDataException>(() => Local.Relocate([bad.Event]));
    }

    [Fact]
    public void AStationWithOnePickGetsANoteAndNoError()
    {
        PmelResult result = Local.Relocate(Local.Record(Sources[..40], 0.03, delays: Delays).Select((item, e) => item.Only((_, i) => i > 0 || e == 0)));
        Assert.Equal((null, 1, "only one pick"), result.Corrections.Of("S0", "P") is var lone ? (lone.StandardError, lone.PickCount, lone.Note) : default);
        Assert.Equal("The data do not fix 1 correction (see Note): S0 P.", Assert.Single(result.Warnings));
    }

    [Fact]
    public void AGivenCorrectionWithoutPicksIsPassedOn()
    {
        PmelResult result = Local.Relocate(Events.Select(item => item.Only((reading, _) => reading.Label.Station != "S3")), run: Local.Run(corrections: Delays));
        Assert.Equal(Delays.Of("S3", "S").Correction, result.Corrections.Of("S3", "S").Correction, 1e-6);
        Assert.Equal((null, "no picks: as given"), (result.Corrections.Of("S3", "S").StandardError, result.Corrections.Of("S3", "S").Note));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void StationsThatShareNoEventAreSaidToBeApart(bool oneGroupIsTimed)
    {
        PmelResult result = Local.Relocate(
            Local.Record(Sources, 0.03, delays: Delays).Select((item, e) => item.Only((_, i) => i / 2 % 7 < 4 == (e % 2 == 0))),
            known: item => oneGroupIsTimed && item.EventId == "e0" ? item.Origin : null);
        Assert.Contains(result.Warnings, warning => warning.Contains("2 groups that share no event", StringComparison.Ordinal));
        Assert.Equal((null, "separate group 2"), (result.Corrections.Of("S0", "P").Note, result.Corrections.Of("S4", "P").Note));
    }

    [Fact]
    public void EventsWithNoPickToSpareAreLocatedAndNamed()
    {
        PmelResult result = Local.Relocate([.. Events, Local.Record([Local.Source(2, 3, 6)], phases: "P", delays: Delays, prefix: "bare")[0].Only((_, i) => i < 4)]);
        Assert.InRange(result.Corrections.From(Result.Corrections), 0, 1e-4);
        Assert.InRange(result.Hypocenters[^1].Miss().Length, 0, 0.3);
        Assert.Contains("no pick to spare, and so said nothing of the corrections: bare0", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ARunThatIsCutShortSaysSo()
    {
        PmelResult result = Local.Relocate(Events, new() { MaxPasses = 1 });
        Assert.False(result.Converged);
        Assert.StartsWith("The run did not converge", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    private static SeismicEvent[] Record(StationCorrection[] delays) => Local.Record(Sources, 0.03, delays: delays, share: 0.8);
}
