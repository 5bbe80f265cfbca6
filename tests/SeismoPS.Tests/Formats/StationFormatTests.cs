using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using static SeismoPS.Tests.Formats.Support;

namespace SeismoPS.Tests.Formats;

public class StationFormatTests
{
    public static TheoryData<string> Formats => [.. StationSamples.All.Keys];

    [Theory]
    [MemberData(nameof(Formats))]
    public void EveryFormatGivesTheSameTwoStations(string format)
    {
        List<SeismicStation> stations = Stations(StationSamples.All[format]);
        Assert.Equal(2, stations.Count);
        Assert.Equal("AAAA 12.5 -70.25 850", Place(stations[0]));
        Assert.Matches(@"^(XX\.)?B{4,5} -1\.5 10\.75 -120$", Place(stations[1]));
    }

    [Theory]
    [InlineData("sta;lat;long;alt\nA;-12,5;70,25;1.250")]
    [InlineData("Station,Latitude,Longitude,Elevation\nA,-12.5,70.25,\"1,250\"")]
    [InlineData("Code\tLon (°E)\tLat (°N)\tElev [km]\nA\t70.25\t\u221212.5\t1.25")]
    [InlineData("Name,Latitude (°S),Longitude,elevation_m\nA,12.5,70.25,1 250")]
    [InlineData("Station,Latitude,Longitude,Elevation\nA,12°30'S,E 70 15 00,1250")]
    [InlineData("Station,Latitude,Longitude,Elevation\n,deg,deg,(km)\nA,-12.5,70.25,1.25")]
    [InlineData("# station lat lon elev\nA -12.5 70.25 1250")]
    public void TablesAreReadAsPeopleWriteThem(string text) => Assert.Equal("A -12.5 70.25 1250", Place(Assert.Single(Stations(text))));

    [Theory]
    [InlineData("Station,Latitude,Longitude,Elevation\nA,10,20,1.25", "-ElevationUnit")]
    [InlineData("A 10.0 20.0 0.85", "-ElevationUnit")]
    [InlineData("Station,Latitude,Longitude,Elevation\nA,10,20,\"1,250\"", "Import-SeismicStation -DecimalMark")]
    [InlineData("Station,Latitude,Longitude,Elevation(fathom)\nA,10,20,12", "unit")]
    [InlineData("Station,Latitude,Longitude\nA,120,20", "line 2: Station 'A': latitude 120")]
    [InlineData("Station,Latitude,Longitude\nA,10,5,20,5", "line 2: the row has 5 cells")]
    [InlineData("Station,Latitude,Longitude\nA,,20", "Latitude is empty")]
    [InlineData("Station,Latitude,Longitude\nA,10E,20", "not a number of degrees")]
    [InlineData("Station,Latitude,X\nA,10,20", "no Longitude column")]
    [InlineData("Station,Latitude,Longitude,latitude\nA,10,20,30", "two columns")]
    [InlineData("GTSRCE A XYZ 1 2 0 0", "LATLON")]
    [InlineData("Station,Latitude,Longitude\n", "no stations")]
    public void WhatIsUnclearIsRefusedWithItsRemedy(string text, string expected) =>
        Assert.Contains(expected, Refusal(() => Stations(text, new ReadOptions { Importer = "Import-SeismicStation" })));

    [Fact]
    public void TheNamedParametersSettleIt()
    {
        Assert.Equal(850, Stations("A 10.0 20.0 0.85", new ReadOptions { ElevationUnit = ElevationUnit.Kilometre })[0].Elevation);
        Assert.Equal(0.85, Stations("A 10.0 20.0 0.85", new ReadOptions { ElevationUnit = ElevationUnit.Metre })[0].Elevation);
        Assert.Equal(1250, Stations("Station,Lat,Lon,Elev\nA,10,20,\"1,250\"", new ReadOptions { DecimalMark = DecimalMark.Point })[0].Elevation);
    }

    [Fact]
    public void APicksTimeChoosesTheEpoch()
    {
        var list = new StationList(
            Stations("#Network|Station|Latitude|Longitude|Elevation|StartTime|EndTime\nXX|A|1|2|30|2001-01-01|2005-01-01\nXX|A|3|4|50|2005-01-01|"));
        Assert.Equal(1, StationList.Choose(list.Candidates(null, "A"), UtcTime.Parse("2004-12-31T23:59:59"), out _).Latitude);
        Assert.Equal(3, StationList.Choose(list.Candidates(null, "A"), UtcTime.Parse("2005-01-01T00:00:00"), out _).Latitude);
    }

    [Fact]
    public void VelestsStationFileGivesCorrections()
    {
        using var lines = TextLines.FromText(StationSamples.All["Velest"], "file");
        Assert.Equal(["AAAA P 0.100", "AAAA S -0.200", "BBBBB P 0.000", "BBBBB S 0.000"], CorrectionFile.Read(lines).Select(item => item.ToString()));
    }
}
