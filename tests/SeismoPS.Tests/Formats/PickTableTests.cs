using System.IO.Compression;
using System.Text;
using CsCheck;
using SeismoPS.IO.Tables;
using static SeismoPS.Tests.Formats.Support;

namespace SeismoPS.Tests.Formats;

public class PickTableTests
{
    private const string Header = "EventId,Station,Phase,Time,Uncertainty\n";
    private const string Clean = Header + "é1,A,P,2024-02-03T04:05:06.25Z,0.05\né1,A,S,2024-02-03T04:05:08.5Z,\n";
    private static readonly string[] Expected = ["A P 2024-02-03T04:05:06.25 0.05", "A S 2024-02-03T04:05:08.5"];

    [Theory]
    [InlineData("sep=;\r\nevent;STA;phase_type;Arrival Time;sigma\r\né1;A;p;03.02.2024 04:05:06,25;0,05\r\n;;;;\r\né1;A;s;03.02.2024 04:05:08,5;NA")]
    [InlineData("Picks, December; \"draft\n\n" + Clean + "# checked\n" + Header)]
    [InlineData("\"Time\",\"Note\",\"Event\",\"Phase\",\"Station\",\"Error (ms)\"\n2024-02-03 04:05:06.25,\"a, \"\"b\"\"\nc\",é1,P, A ,50\n2024-02-03 04:05:08.5,5\" pipe,é1,S,\"A\",")]
    [InlineData("evid sta phase date time unc\né1  A\tP 2024/02/03 04:05:06.25 .05\né1 A S 2024/02/03 4:05:08.5 -")]
    [InlineData("Event,Station,Phase,Year,Month,Day,Hour,Minute,Second,WeightCode\né1,A,P,2024,2,3,4,5,6.25,0\né1,A,S,2024,2,3,4,4,68.5,")]
    public void MessyTablesGiveTheCleanResult(string text) => Same(Events(text));

    [Fact]
    public void EncodingsAndGzipGiveTheCleanResult()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Clean));
        }

        byte[][] files = [Encoding.Latin1.GetBytes(Clean), Encoding.Unicode.GetBytes(Clean), Encoding.UTF32.GetBytes("\uFEFF" + Clean), packed.ToArray()];
        Assert.All(files, bytes => Same(Events(bytes)));
        Assert.Contains("cut short", Refusal(() => Events(packed.ToArray()[..^20])));
        Encoding dos = CodePagesEncodingProvider.Instance.GetEncoding(850);
        Same(Events(dos.GetBytes(Clean), new ReadOptions { Encoding = dos }));
    }

    [Fact]
    public void ARowMayHoldBothPAndS() => Assert.Equal(
        ["A P 2024-02-03T04:05:06.25", "A S 2024-02-03T04:05:08.5", "B P 2024-02-03T04:05:07"],
        Picks(Events("station,p_arrival_time,s_arrival_time\nA,2024-02-03 04:05:06.25,2024-02-03 04:05:08.5\nB,2024-02-03 04:05:07,")[0]));

    [Fact]
    public void AWeightColumnIsUsedOnlyWhenItsScaleIsGiven()
    {
        const string text = "EventId,Station,Phase,Time,Weight\n1,A,P,2024-02-03T04:05:06Z,0";
        List<string> warnings = [];
        Assert.Equal(["A P 2024-02-03T04:05:06"], Picks(Events(text, new ReadOptions { Warn = warnings.Add })[0]));
        Assert.Contains("-WeightScale", Assert.Single(warnings));
        Assert.Equal(["A P 2024-02-03T04:05:06 0.05"], Picks(Events(text, new ReadOptions { WeightScale = WeightScale.Code })[0]));
        Assert.Equal(["A P 2024-02-03T04:05:06 Unused"], Picks(Events(text, new ReadOptions { WeightScale = WeightScale.Fraction })[0]));
    }

    [Theory]
    [InlineData("00:00:30", 0)]
    [InlineData("02:00:00", 1)]
    public void ATableWithoutEventsWarnsIfItSpansTooLong(string later, int count)
    {
        List<string> warnings = [];
        Assert.Single(Events($"Station,Phase,Time\nA,P,2024-01-01 00:00:00\nB,P,2024-01-01 {later}", new ReadOptions { Warn = warnings.Add }));
        Assert.Equal(count, warnings.Count);
    }

    [Theory]
    [InlineData(Header + "1,A,P,2024-02-30T00:00:00Z,", "line 2: Time '2024-02-30T00:00:00Z' is not on the calendar")]
    [InlineData(Header + "1,A,P,05:06.3,", "has no date")]
    [InlineData(Header + "1,A,P,2024-02-03 04:05,", "has no seconds")]
    [InlineData(Header + "1,A,P,2024-02-03T04:05:06Z,-1", "negative")]
    [InlineData(Header + "1,A,P,2024-02-03T04:05:06,25Z,0,05", "decimal comma")]
    [InlineData(Header + "1,,P,2024-02-03T04:05:06Z,", "Station is empty")]
    [InlineData(Header + "1,\"A,P,2024-02-03T04:05:06Z,", "never closed")]
    [InlineData("Station,Phase,Time (local)\nA,P,2024-02-03 04:05:06", "may not be in UTC")]
    [InlineData("EventId,Station,Time\n1,A,2024-02-03 04:05:06", "no Phase column")]
    [InlineData(" \n", "is empty")]
    [InlineData("PK\x03\x04", "Save the sheet as CSV")]
    public void FaultsNameTheirPlaceAndCause(string text, string expected) => Assert.Contains(expected, Refusal(() => Events(text)));

    [Fact]
    public void ThreadsChangeNeitherEventsNorErrors()
    {
        // Sorted by station and a few blocks long, with cells that span lines, so that every event is joined from several blocks.
        var text = new StringBuilder("EventId,Station,Phase,Time,Note\n");
        for (int row = 0; row < 30_000; row++)
        {
            text.Append(System.Globalization.CultureInfo.InvariantCulture, $"e{row % 1000},S{row / 1000},P,2024-01-01T00:00:{(row == 25_007 ? 99 : row / 1000):00}Z,\"one\ntwo\"\n");
        }

        List<string> Read(int threads)
        {
            List<string> seen = [];
            var events = Events(text.ToString(), new ReadOptions { Work = new WorkOptions(threads), Reject = (message, _) => seen.Add(message) });
            return [.. seen, .. events.Select(item => $"{item} {string.Join(' ', item.Picks.Select(pick => pick.Station))}")];
        }

        string stations = string.Join(' ', Enumerable.Range(0, 30).Select(number => $"S{number}"));
        List<string> serial = Read(1);
        Assert.StartsWith("file, line 50016:", serial[0]);
        Assert.Equal(Enumerable.Range(0, 1000).Where(number => number != 7).Select(number => $"e{number} {stations}"), serial.Skip(1));
        Assert.Equal(serial, Read(4));
    }

    [Fact]
    public void ALargeTableIsReadLikeASmallOne()
    {
        // The two take different paths, and the padding is all that tells them apart.
        const string header = "Network,Station,Phase,Time,Uncertainty,EventId,Use\n";
        Gen<string> row = Gen.Select(
            Choice("", "XX", "'=X"), Choice("A", " A ", "XX.B..HH", "\"C,D\"", "'-1", "Ω", ""), Choice("P", "s", "pP", ""),
            Choice("2024-02-03T04:05:06.25Z", "2024-02-03 04:05:06", "2024-02-03T04:05:06.1234567+01:00"),
            Choice("", "0.05", "0", "1e-2", "NaN"), Gen.Int[-1, 400], Choice("", "Used", "Unused", ","))
            .Select(cells => cells.ToString()[1..^1].Replace(", ", ","));
        string rows = string.Join('\n', row.Cases(600)) + "\n";
        List<string> Read(string text)
        {
            List<string> seen = [];
            var events = Events(text, new ReadOptions { Reject = (message, _) => seen.Add(message) });
            return [.. seen, .. events.SelectMany(item => Picks(item).Prepend(item.EventId))];
        }

        List<string> small = Read(header + rows);
        Assert.True(small.Count > 600);
        Assert.Equal(small, Read(header + rows + new string('\n', TextSource.BlockSize)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(TextSource.BlockSize)]
    public void AnEventTakesItsOriginFromWhicheverRowGivesIt(int padding)
    {
        const string pick = "P,2024-02-03T04:05:09Z", origin = "2024-02-03T04:05:06Z,10,20,30";
        string text = $"""
            EventId,Station,Phase,Time,OriginTime,EventLatitude,EventLongitude,EventDepth,Magnitude
            every,A,{pick},{origin},1.5
            every,B,{pick},{origin},1.5
            next,A,{pick},{origin},2.5
            none,A,{pick},,,,,
            last,A,{pick},,,,,
            last,B,{pick},{origin},
            size,A,{pick},,,,,3.5
            size,B,{pick},,,,,
            """;
        var events = Events(text + new string('\n', padding));
        Assert.Equal(
            ["every 2024-02-03T04:05:06 10 20 30 1.5", "next 2024-02-03T04:05:06 10 20 30 2.5", "none", "last 2024-02-03T04:05:06 10 20 30", "size     3.5"],
            events.Select(Head));
        Assert.Equal([2, 1, 1, 2, 2], events.Select(item => item.Picks.Count));
    }

    [Fact]
    public void ACatalogIsNotTakenForPicks() => Assert.Equal(
        "us1 2024-02-03T04:05:06.25 10 20 30 4.5",
        Head(Assert.Single(Events("time,latitude,longitude,depth,mag,net,id,type\n2024-02-03T04:05:06.250Z,10,20,30,4.5,us,us1,earthquake"))));

    [Fact]
    public void AGuessIsWarnedOf()
    {
        List<string> warnings = [];
        Stations("Station,Lat,Lon,Height above datum\nA,1,2,3", new ReadOptions { Warn = warnings.Add });
        using var lines = TextLines.From(new MemoryStream(Encoding.Latin1.GetBytes("é")), "file");
        Assert.True(lines.Next() && lines.WarnIfGuessed(lines.Current.ToString(), new ReadOptions { Warn = warnings.Add }));
        Assert.Collection(warnings, text => Assert.Contains("no Elevation column", text), text => Assert.Contains("read as Windows-1252", text));
    }

    private static void Same(List<Earth.SeismicEvent> events)
    {
        Assert.Equal("é1", Assert.Single(events).EventId);
        Assert.Equal(Expected, Picks(events[0]));
    }
}
