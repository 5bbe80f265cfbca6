using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;
using SeismoPS.Tests.Location;
using static SeismoPS.Tests.Location.Survey;

namespace SeismoPS.Tests.Relocation;

/// <summary>Delays that depend on where the source is.</summary>
public class RegionTests
{
    private static readonly StationCorrection[] West = Local.Delays(0.1, seed: 1), East = Local.Delays(0.1, seed: 2);

    /// <summary>The eastern events lack station S0.</summary>
    private static readonly SeismicEvent[] Events =
    [
        .. Local.Record((Local with { Centre = Local.Centre.Move(-16, 0) }).Sources(120, (0, 10), (3, 17)), 0.02, delays: West, prefix: "w"),
        .. Local.Record((Local with { Centre = Local.Centre.Move(16, 0) }).Sources(100, (0, 10), (3, 17)), 0.02, delays: East).Select(item => item.Only((_, i) => i > 1)),
    ];

    [Theory]
    [InlineData("clustering")]
    [InlineData("centres")]
    [InlineData("table")]
    public void EachRegionGetsItsOwnCorrectionsAndHypocentroid(string rule)
    {
        PmelResult result = Local.Relocate(Events, new()
        {
            Regions = rule switch
            {
                "clustering" => SourceRegions.ByClustering(2),
                "centres" => SourceRegions.ByCentres(new Dictionary<string, Origin> { ["R1"] = Local.Source(-10, 0, 0) with { Depth = null }, ["R2"] = Local.Source(10, 0, 0) with { Depth = null } }),
                _ => SourceRegions.ByTable(Events.ToDictionary(item => item.EventId, item => item.EventId[0] == 'w' ? "R1" : "R2")),
            },
        });
        Assert.Equal([("R1", 120), ("R2", 100)], result.Hypocentroids.Select(centre => (centre.Region, centre.EventCount)));
        Assert.Equal(Events[..120].Average(item => item.Longitude.Value), result.Hypocentroids[0].Longitude, 0.002);

        // Each region's mean is free, and the standard errors are 0.008 s.
        foreach ((string region, StationCorrection[] truth) in new[] { ("R1", West), ("R2", East) })
        {
            double[] errors = [.. result.Corrections.Where(item => item.Region == region && item.PickCount > 0).Select(item => item.Correction - truth.Of(item.Station, item.Phase).Correction)];
            Assert.InRange(errors.Select(error => error - errors.Average()).Rms(), 0, 0.016);
        }

        Assert.InRange(result.ChiSquare, 0.9, 1.1);
    }

    [Fact]
    public void RegionalCorrectionsServeAgainEvenWhereARegionHadNoPicks()
    {
        PmelResult result = Local.Relocate(Events, new() { Regions = SourceRegions.ByClustering(2) });
        Locator locator = new(Local.Run(corrections: result.Corrections));
        Assert.InRange(OrderStatistics.Median(result.Hypocenters.Select(found => locator.Locate(found.Event).Point.DistanceTo(found.Point))), 0, 0.005);

        StationCorrection kept = result.Corrections.Where(item => item.Region == "R2").Of("S0", "P");
        Assert.Equal(Local.Relocate(Events).Corrections.Of("S0", "P").Correction, kept.Correction);
        Assert.Equal((0, null), (kept.PickCount, kept.StandardError));
    }

    [Fact]
    public void ManyRegionsSortByNameAndShareTheirWarnings()
    {
        PmelResult result = Local.Relocate(Events[..40], new() { Regions = SourceRegions.ByClustering(12) });
        Assert.Equal(Enumerable.Range(1, 12).Select(i => $"R{i:00}"), result.Hypocentroids.Select(centre => centre.Region));
        Assert.Single(result.Warnings, warning => warning.StartsWith("The centroid", StringComparison.Ordinal));
    }

    [Fact]
    public void SourceSpecificTermsFollowSmoothDelays()
    {
        Origin[] sources = Local.Sources(600, (0, 20), (10, 14));
        SeismicEvent[] events = [.. Local.Record(sources, 0.02).Select(item => item.With((reading, i) =>
        {
            (double east, double north) = Local.Centre.OffsetTo(item.Origin.Place);
            return reading with { Time = reading.Time.AddSeconds(0.08 * Math.Sin((((east * Math.Cos(2.4 * i)) + (north * Math.Sin(2.4 * i))) / 7) + i)) };
        }))];
        (PmelResult shared, PmelResult specific) = (Local.Relocate(events), Local.Relocate(events, new() { SourceSpecific = true }));
        Assert.InRange(shared.ChiSquare, 3, 10);
        Assert.InRange(specific.ChiSquare, 0.9, 1.4);
        double[] radii = [.. specific.History.Select(step => step.Radius).OfType<double>()];
        Assert.Equal(radii.OrderDescending(), radii);

        // An event's nearest neighbour among these is itself.
        Locator locator = new(Local.Run(corrections: [.. specific.GetSourceCorrections()]));
        Assert.InRange(OrderStatistics.Median(specific.Hypocenters.Take(50).Select(found => locator.Locate(found.Event).Point.DistanceTo(found.Point))), 0, 0.01);
    }

    [Fact]
    public void SourceSpecificTermsDoNotFitNoise()
    {
        (PmelResult shared, PmelResult specific) = (Local.Relocate(Events[..120]), Local.Relocate(Events[..120], new() { SourceSpecific = true }));
        Assert.Equal(shared.ChiSquare, specific.ChiSquare, 0.02);
        Assert.Equal(shared.Hypocenters.MedianMiss(), specific.Hypocenters.MedianMiss(), 0.01);
    }
}
