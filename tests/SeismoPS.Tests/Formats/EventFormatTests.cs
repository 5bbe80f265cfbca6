using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using static SeismoPS.Tests.Formats.Support;

namespace SeismoPS.Tests.Formats;

public class EventFormatTests
{
    public static TheoryData<string> Formats => [.. EventSamples.All.Keys];

    [Fact]
    public void NordicTakesItsDateFromTheFirstLineAndCrossesMidnight() => Check(
        "Nordic",
        "20211231235955 2021-12-31T23:59:55.123 -12.34512 101.50034 7.512 2.1",
        "ALPHA P 2021-12-31T23:59:58.25 0.1",
        "ALPHA S 2022-01-01T00:00:01.5 0.05",
        "BETA P 2022-01-01T00:00:03 UntrustedClock",
        "BETA S 2022-01-01T00:00:40.25 0.15 UntrustedClock",
        "FAR PKiKP 2022-01-01T00:18:12.345 Unused",
        "20220101T010000 2022-01-01T01:00:00",
        "XX.GAMMA Pg 2022-01-01T01:00:04.125 0.25");

    [Fact]
    public void Hypo71CountsSFromTheCardsMinuteAndDistrustsWeightNine() => Check(
        "Hypo71",
        "4711",
        "AAA P 1998-03-04T05:06:59.5 0.05",
        "AAA S 1998-03-04T05:07:43.2 0.15",
        "BBBB P 1998-03-04T05:07:01.25 UntrustedClock",
        "BBBB S 1998-03-04T05:07:04.75 0.1 UntrustedClock",
        "XX.CCCC5 P 1998-03-04T05:07:02.5 Unused",
        "20050304T050659",
        "AAA P 2005-03-04T05:06:59.5 0.1",
        "AAA S 2005-03-04T05:07:02 0.05");

    [Fact]
    public void HypoInverseImpliesDecimalsAndWestLongitudes() => Check(
        "HypoInverse",
        "901 2015-06-07T08:09:10.5 -33.5 151.25 12.34 2.15",
        "XX.AAA P 2015-06-07T08:09:12.5 0.05",
        "XX.AAA Sn 2015-06-07T08:10:01.25 0.15",
        "YY.2015 P 2015-06-07T08:09:13.75 Unused",
        "902 2015-06-07T09:00:01 10.5 -85.25 5",
        "XX.AAA P 2015-06-07T09:00:03 0.1");

    [Fact]
    public void NonLinLocReadsObservationsAndSolutions() => Check(
        "NonLinLoc",
        "ab123456",
        "XX_AAA_-- P 2020-02-29T23:59:59.9999 0.02",
        "BBB S 2020-03-01T00:01:01.5 Unused",
        "20200302T010159 2020-03-02T01:01:59.75 45.5 -6.25 3.5 1.5",
        "CCC Pn 2020-03-02T01:02:04 0.1 UntrustedClock");

    [Fact]
    public void HypoDDAddsTravelTimesAndIgnoresTheWeightsSign() => Check(
        "HypoDD",
        "77 2020-01-01T00:00:00 -5.5 -169.75 12",
        "XXAAA P 2020-01-01T00:00:01.25 0.1",
        "XXBBB S 2020-01-01T00:00:02.5 Unused",
        "78 2020-01-01T01:01:01.5 1 2 3 1.5");

    [Fact]
    public void VelestSplitsTouchingGroupsOfEitherWidth() => Check(
        "Velest",
        "20170203T040558 2017-02-03T04:05:58.5 -12.5 -70.25 -1.5 1.2",
        "AAAA P 2017-02-03T04:05:59.75 0.05",
        "1234 S 2017-02-03T04:06:09 0.25",
        "B1 P 2017-02-03T04:07:38.5 Unused",
        "20170203T050001 2017-02-03T05:00:01 12.5 70.25 10",
        "LONGER P 2017-02-03T05:00:03 0.1",
        "AB PmP 2017-02-03T05:00:04 0.15");

    [Fact]
    public void IsfDatesPicksByThePrimeOrigin() => Check(
        "Isf",
        "600100 2001-02-28T23:59:41.5 10.25 -20.5 12.5 4.4",
        "AAA Pn 2001-02-28T23:59:58.25",
        "AAA pP 2001-03-01T00:00:12",
        "AAA  2001-03-01T00:00:20.5");

    [Fact]
    public void QuakeMLFollowsThePreferredOrigin() => Check(
        "QuakeML",
        "42 2020-01-01T00:00:00.5 10.5 -20.25 7.5 3.5",
        "XX.AAA Pg 2020-01-01T00:00:02.25 0.2",
        "BBB S 2020-01-01T00:00:04 0.1 Unused",
        "XX.AAA P 2020-01-01T00:00:02.5 Unused");

    [Fact]
    public void PickersLeaveOutEventMinusOne() => Check("PickerTable", "0", "XX.AAA P 2020-01-01T00:00:01.5", "XX.BBB S 2020-01-01T00:00:02.5");

    [Fact]
    public void JsonPicksWithoutAnEventAreOne() => Check("PickerJson", "20200101T000001", "XX.AAA P 2020-01-01T00:00:01.5", "XX.AAA S 2020-01-01T00:00:02.5");

    [Theory]
    [MemberData(nameof(Formats))]
    public void LineEndsAndEncodingsChangeNothing(string format)
    {
        string text = EventSamples.All[format];
        string[] expected = Describe(Events(text));
        Assert.Equal(expected, Describe(Events("\uFEFF" + text.ReplaceLineEndings("\r\n") + "\r\n\r\n")));
        Assert.Equal(expected, Describe(Events(text.ReplaceLineEndings("\r"))));
        Assert.Equal(expected, Describe(Events(System.Text.Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text))));
    }

    [Fact]
    public void ADamagedLineCostsItsOwnEventOnly()
    {
        List<string> rejected = [];
        var events = Events(EventSamples.All["HypoDD"].Replace("1.250", "1.2x0"), new ReadOptions { Reject = (message, _) => rejected.Add(message) });
        Assert.Equal("78", Assert.Single(events).EventId);
        Assert.Equal("file, line 2: the travel time '1.2x0' is not a number. Event '77' is left out.", Assert.Single(rejected));
    }

    [Fact]
    public void AnInputDeckGivesItsPhaseCards() => Assert.Equal(2, Assert.Single(Events(StationSamples.All["Hypo71Deck"])).Picks.Count);

    [Fact]
    public void EventsOfOneSecondGetDifferentNames()
    {
        string card = EventSamples.All["Hypo71"].Split('\n')[0];
        Assert.Equal(["19980304T050659", "19980304T050659-2"], Events($"{card}\n\n{card}").Select(item => item.EventId));
    }

    [Fact]
    public void AFormatThatIsNamedIsNotGuessed() =>
        Assert.Contains("in columns 1-11 is not a date", Refusal(() => Events(EventSamples.All["HypoDD"], format: EventFormat.Velest)));

    private static string[] Describe(IEnumerable<Earth.SeismicEvent> events) => [.. events.SelectMany(item => Picks(item).Prepend(Head(item)))];

    private static void Check(string format, params string[] expected) => Assert.Equal(expected, Describe(Events(EventSamples.All[format])));
}
