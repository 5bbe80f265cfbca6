using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;
using SeismoPS.Tests.Location;
using static SeismoPS.Tests.Location.Survey;

namespace SeismoPS.Tests.Relocation;

/// <summary>A cluster a kilometre wide. The noise alone scatters its events by 0.1 km, and the delays move it by 0.5 km.</summary>
public class ClusterTests
{
    private static readonly StationCorrection[] Delays = Local.Delays();
    private static readonly SeismicEvent[] Events = Local.Record(Local.Sources(80, (0, 0.7), (6, 7)), 0.02, delays: Delays);
    private static readonly PmelOptions ByMaster = new() { Scheme = RelocationScheme.MasterEvent, Masters = ["e0"] };

    [Fact]
    public void AFreeCentroidIsWarnedOfAndItsErrorStated()
    {
        PmelResult result = Local.Relocate(Events);
        Assert.InRange(result.Hypocenters.RelativeMiss(), 0, 0.12);
        Assert.InRange(result.Hypocenters.MeanMiss().Length, 0, 2 * result.Hypocentroids[0].StandardError.Value);
        Assert.Contains("-HoldCentroid", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(RelocationScheme.Progressive)]
    [InlineData(RelocationScheme.Joint)]
    public void AHeldCentroidStaysAtThatOfTheFirstGuesses(RelocationScheme scheme)
    {
        LocationRun run = Local.Run() with { Start = item => item.Origin with { Depth = item.Depth + 1 } };
        PmelResult result = Local.Relocate(Events, new() { Scheme = scheme, HoldCentroid = true }, run: run);
        Assert.InRange((result.Hypocenters.MeanMiss() - new Vector3(0, 0, 1)).Length, 0, 0.02);
        Assert.InRange(result.Hypocenters.RelativeMiss(), 0, 0.13);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void OneKnownEventAnchorsTheCluster()
    {
        PmelResult result = Local.Relocate(Events, known: item => item.EventId == "e0" ? item.Origin : null);
        Assert.InRange(result.Hypocenters.MeanMiss().Length, 0, 0.2);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void AMastersResidualsAreTheCorrections()
    {
        PmelResult result = Local.Relocate(Events, ByMaster);
        Hypocenter alone = Local.Locate(Events[0]);
        Assert.InRange(result.Hypocenters[0].Point.DistanceTo(alone.Point), 0, 1e-6);

        // The solve's damping draws a correction toward zero by its variance over 1 s².
        Assert.All(alone.GetArrivals(), arrival => Assert.Equal(arrival.Residual.Value, result.Corrections.Of(arrival.Station, arrival.Phase).Correction, 1e-3));
        Assert.InRange(result.Hypocenters.RelativeMiss(), 0, 0.13);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("Positions and errors are relative to where e0", StringComparison.Ordinal));
    }

    [Fact]
    public void AKnownMasterGivesTruePlacesAndLeavesOutStationsThatItLacks()
    {
        PmelResult result = Local.Relocate([Events[0].Only((_, i) => i > 0), .. Events[1..]], ByMaster with { Masters = [] }, item => item.EventId == "e0" ? item.Origin : null);
        Assert.InRange(result.Hypocenters.MedianMiss(), 0, 0.25);
        Assert.Equal("no pick in the master event", result.Hypocenters[1].GetArrivals()[0].Note);
    }

    [Fact]
    public void AMasterMustBeNamedAndPresent()
    {
        Assert.Contains("needs -Master or -Known", Assert.Throws<SeismicDataException>(() => Local.Relocate(Events, ByMaster with { Masters = [] })).Message, StringComparison.Ordinal);
        Assert.Contains("'nobody'", Assert.Throws<SeismicDataException>(() => Local.Relocate(Events, ByMaster with { Masters = ["nobody"] })).Message, StringComparison.Ordinal);
    }

    /// <summary>Delays that mimic a deeper source put the cluster under an interface, where plain iteration leaves it.</summary>
    [Fact]
    public void TheCentroidSearchLeavesAFalseMinimum()
    {
        (Reading[] here, Reading[] deeper) = (Local.Record(0, 0, 6).Readings, Local.Record(0, 0, 12).Readings);
        StationCorrection[] delays = [.. Delays.Select((item, i) => item with { Correction = deeper[i].Time.SecondsSince(here[i].Time) })];
        SeismicEvent[] events = Local.Record(Local.Sources(80, (0, 1), (5, 7)), 0.02, delays: delays);
        EventGroup group = new([.. events.Select(item => new Member(item))], WorkOptions.Serial);
        new JointRelocation(group, Local.Run()).Iterate();
        Assert.InRange(SourceRegions.Hypocentroid(group.Located).Depth, 9, 20);
        Assert.InRange(Local.Relocate(events).Hypocenters.MeanMiss().Length, 0, 1);
    }
}
