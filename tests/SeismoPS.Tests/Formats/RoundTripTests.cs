using CsCheck;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using static SeismoPS.Tests.Formats.Support;

namespace SeismoPS.Tests.Formats;

public class RoundTripTests
{
    private static readonly UtcTime Start = UtcTime.Parse("1960-01-01T00:00:00");
    private static readonly Gen<string> Code = Gen.String[Gen.Char["ABPS0123"], 1, 4];
    private static readonly Gen<string> Name = Gen.String[Gen.Char["ab1 =+-@'\",;#<&~%é/\\"], 1, 9].Where(name => name.Trim() == name);
    private static readonly Gen<(double, double)> Position = Gen.Select(Gen.Double[-90, 90], Gen.Double[-180, 180]);

    private static readonly Gen<SeismicEvent> Event =
        from name in Name
        from start in Gen.Double[0, 2.8e9].Select(Start.AddSeconds)
        from place in Position
        from depth in Gen.Double[-3, 700]
        from picks in Gen.Select(Code, Choice("P", "S"), Gen.Double[0, 900], Choice(0.05, 0.1, 0.25), Gen.Enum<PickUse>()).Array[1, 15]
        select new SeismicEvent(
            name,
            [.. picks.Select(pick => new Reading(new PickLabel(null, pick.Item1, pick.Item2, pick.Item5), start.AddSeconds(pick.Item3), pick.Item4))],
            new Origin(start, place.Item1, place.Item2, depth),
            2.5);

    /// <summary>Each tolerance is half of the last digit that the format holds, and a little for rounding.</summary>
    [Theory]
    [InlineData(EventExportFormat.Csv, 0, 0, 0)]
    [InlineData(EventExportFormat.QuakeML, 0, 0, 1e-9)]
    [InlineData(EventExportFormat.HypoDD, 51e-6, 0.51e-6, 51e-6)]
    [InlineData(EventExportFormat.Velest, 5.1e-3, 51e-6, 5.1e-3)]
    [InlineData(EventExportFormat.NonLinLoc, 0, 0, 0)]
    [InlineData(EventExportFormat.GeoJson, 0, 0.51e-7, 0.51e-6)]
    public void EventsComeBack(EventExportFormat format, double seconds, double degrees, double kilometres) =>
        Assert.All(Event.Array[1, 4].Cases(100), sample =>
        {
            SeismicEvent[] events = [.. sample.DistinctBy(item => item.EventId)];
            List<SeismicEvent> back = Events(Written(format, events));
            Assert.Equal(events.Select(item => item.EventId), back.Select(item => item.EventId));
            foreach ((SeismicEvent given, SeismicEvent found) in events.Zip(back))
            {
                if (format != EventExportFormat.NonLinLoc)
                {
                    Assert.Equal(0, found.OriginTime.Value.SecondsSince(given.OriginTime.Value), seconds);
                    Assert.Equal(given.Latitude.Value, found.Latitude.Value, degrees);
                    Assert.Equal(given.Longitude.Value, found.Longitude.Value, degrees);
                    Assert.Equal(given.Depth.Value, found.Depth.Value, kilometres);
                    Assert.Equal(given.Magnitude, found.Magnitude);
                }

                Assert.Equal(format == EventExportFormat.GeoJson ? 0 : given.Picks.Count, found.Picks.Count);
                bool weightsOnly = format is EventExportFormat.HypoDD or EventExportFormat.Velest;
                foreach ((Pick before, Pick after) in given.Picks.Zip(found.Picks))
                {
                    PickUse use = weightsOnly && before.Use != PickUse.Used ? PickUse.Unused : before.Use;
                    Assert.Equal((before.Station, before.Phase, use), (after.Station, after.Phase, after.Use));
                    Assert.Equal(0, after.Time.SecondsSince(before.Time), seconds);
                    Assert.Equal(weightsOnly && use != PickUse.Used ? null : before.Uncertainty, after.Uncertainty);
                }
            }
        });

    [Theory]
    [InlineData(StationExportFormat.Csv, 0, 0)]
    [InlineData(StationExportFormat.HypoDD, 0.51e-6, 0.51)]
    [InlineData(StationExportFormat.NonLinLoc, 0.51e-6, 0.051)]
    [InlineData(StationExportFormat.Velest, 51e-6, 0.51)]
    [InlineData(StationExportFormat.GeoJson, 0.51e-7, 0.51e-6)]
    public void StationsComeBack(StationExportFormat format, double degrees, double metres) =>
        Assert.All(Gen.Select(Code, Position, Gen.OneOf(Gen.Double[-9_000, 8_000], Gen.Double[0, 5])).Array[1, 4].Cases(200), sample =>
        {
            SeismicStation[] stations = [.. sample.DistinctBy(item => item.Item1).Select(item => new SeismicStation(null, item.Item1, item.Item2.Item1, item.Item2.Item2, item.Item3))];
            using var text = new StringWriter();
            StationFile.Write(text, format, stations);
            List<SeismicStation> back = Stations(text.ToString());
            Assert.Equal(stations.Select(station => station.Station), back.Select(station => station.Station));
            foreach ((SeismicStation given, SeismicStation found) in stations.Zip(back))
            {
                Assert.Equal(given.Latitude, found.Latitude, degrees);
                Assert.Equal(given.Longitude, found.Longitude, degrees);
                Assert.Equal(given.Elevation, found.Elevation, metres);
            }
        });

    [Theory]
    [InlineData(CorrectionExportFormat.Csv)]
    [InlineData(CorrectionExportFormat.NonLinLoc)]
    [InlineData(CorrectionExportFormat.Velest)]
    public void CorrectionsKeepTheirSign(CorrectionExportFormat format)
    {
        StationCorrection[] corrections = [new(null, "LATE", Wave.P, 0.25), new(null, "LATE", Wave.S, -10.5)];
        using var text = new StringWriter();
        CorrectionFile.Write(text, format, corrections, [new SeismicStation(null, "LATE", 1, 2, 3)]);
        using var lines = TextLines.FromText(text.ToString(), "file");
        Assert.Equal(corrections, CorrectionFile.Read(lines));
    }

    [Fact]
    public void NoNameStartsAFormula() => Assert.All(Name.Cases(500), name =>
    {
        using var text = new StringWriter();
        new CsvWriter(text).Text(name).EndRow();
        Assert.DoesNotMatch("^\"?[=+@-]", text.ToString());
    });

    [Theory]
    [InlineData(EventExportFormat.Velest, "ABCDE", 1, "2020", "longer than the format's 4 characters")]
    [InlineData(EventExportFormat.Velest, "A", 1000, "2020", "does not fit")]
    [InlineData(EventExportFormat.Velest, "A", 1, "1906", "two-digit year")]
    [InlineData(EventExportFormat.HypoDD, "ABCDEFGH", 1, "2020", "longer than the format's 7 characters")]
    [InlineData(EventExportFormat.NonLinLoc, "A B", 1, "2020", "has a space")]
    [InlineData(EventExportFormat.QuakeML, "ABCDEFGHI", 1, "2020", "longer than QuakeML's 8 characters")]
    [InlineData(EventExportFormat.QuakeML, "A\u0001", 1, "2020", "XML cannot hold")]
    public void WhatDoesNotFitIsAnError(EventExportFormat format, string station, double travelTime, string year, string expected)
    {
        var time = UtcTime.Parse($"{year}-01-01T00:00:00");
        var item = new SeismicEvent("1", [new Reading(new PickLabel(null, station, "P"), time.AddSeconds(travelTime), 0.1)], new Origin(time, 0, 0, 0));
        Assert.Contains(expected, Refusal(() => Written(format, item)));
    }

    [Fact]
    public void HypoDDGetsOnlyFirstArrivalsAndNumberedEvents()
    {
        Reading At(string phase, double seconds) => new(new PickLabel(null, "A", phase), Start.AddSeconds(seconds), 0.1);
        string text = Written(
            EventExportFormat.HypoDD, new SeismicEvent("named", [At("Pg", 31), At("Pn", 30), At("pP", 33), At("Sg", 55)], new Origin(Start, 1, 2, 3)));
        Assert.Equal("1", Words.Of(text)[14]);
        Assert.Equal(["A P 1960-01-01T00:00:30 0.1", "A S 1960-01-01T00:00:55 0.1"], Picks(Events(text)[0]));
    }
}
