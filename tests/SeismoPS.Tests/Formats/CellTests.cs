using System.Globalization;
using CsCheck;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.Tests.Formats;

public class CellTests
{
    [Theory]
    [InlineData("2024-02-13T16:05:06.25Z")]
    [InlineData("2024-02-13 16:05:06,250000 UTC")]
    [InlineData("2024-02-13t16:05:06.2500004z")]
    [InlineData("2024-02-13T21:50:06.25+05:45")]
    [InlineData("2024-02-13T08:05:06.25-0800")]
    [InlineData("2024-02-14 01:05:06.25 GMT+9")]
    [InlineData("2024/2/13 16:05:06.25")]
    [InlineData("2024 02 13 16 05 06.25")]
    [InlineData("20240213T160506.25")]
    [InlineData("20240213160506.25")]
    [InlineData("2024-044T16:05:06.25")]
    [InlineData("13.02.24 16:05:06,25")]
    [InlineData("13/02/2024 16:05:06.25")]
    [InlineData("2/13/2024 4:05:06.25 PM")]
    [InlineData("13-Feb-2024 16:05:06.25")]
    [InlineData("Tuesday, February 13, 2024 4:05:06.25 pm")]
    [InlineData("1707840306.25")]
    public void EverySpellingIsTheSameInstant(string text)
    {
        Assert.Null(TimeText.TryParse(text, ReadOptions.Default, needsSeconds: true, out UtcTime time));
        Assert.Equal("2024-02-13T16:05:06.250000Z", time.ToString());
    }

    [Theory]
    [InlineData("01/02/2024 00:00:00")]
    [InlineData("24/01/31 00:00:00")]
    [InlineData("2024-02-13T16:05:06 CET")]
    [InlineData("2024-02-13T16:05:0")]
    [InlineData("2024-02-13T16:65:06")]
    [InlineData("2023-02-29T00:00:00")]
    [InlineData("2023-366T00:00:00")]
    [InlineData("45335.67")]
    [InlineData("12.5")]
    public void AnUnclearTimeIsRefused(string text) => Assert.NotNull(TimeText.TryParse(text, ReadOptions.Default, needsSeconds: true, out _));

    [Theory]
    [InlineData(DateOrder.DayFirst, "2024-02-01")]
    [InlineData(DateOrder.MonthFirst, "2024-01-02")]
    public void DateOrderSettlesIt(DateOrder order, string expected)
    {
        Assert.Null(TimeText.TryParse("01/02/2024 00:00:00", new ReadOptions { DateOrder = order }, needsSeconds: true, out UtcTime time));
        Assert.StartsWith(expected, time.ToString());
    }

    [Fact]
    public void IsoTimesAgreeWithTheFramework() => Assert.All(Gen.Long[0, DateTime.MaxValue.Ticks / 10].Cases(5_000), microseconds =>
    {
        var expected = new DateTime(microseconds * 10, DateTimeKind.Utc);
        Assert.True(TimeText.TryParseIso(expected.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFZ", CultureInfo.InvariantCulture), out UtcTime time));
        Assert.Equal(expected, time.DateTime);
    });

    [Fact]
    public void NumbersAgreeWithTheFrameworkToTheBit() => Assert.All(Gen.String[Gen.Char["0123456789012345.-e"], 0, 18].Cases(20_000), text =>
    {
        bool expected = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value);
        Assert.Equal(expected, NumberText.TryParse(text, out double found));
        Assert.True(!expected || value == found);
    });

    [Fact]
    public void WhatAnyCultureWritesIsRead() => Assert.All(CultureInfo.GetCultures(CultureTypes.SpecificCultures), culture =>
        Assert.All(new[] { -1234.5, 37.123, -2.5e-7 }, expected =>
        {
            Assert.True(NumberText.TryParseLoose(expected.ToString(culture), DecimalMark.Auto, out double value));
            Assert.Equal(expected, value);
        }));

    [Theory]
    [InlineData("1,23,4")]
    [InlineData("1 2")]
    [InlineData("1.2.3")]
    [InlineData("1,2.5")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    public void ADoubtfulNumberIsRefused(string text) => Assert.False(NumberText.TryParseLoose(text, DecimalMark.Auto, out _));

    [Fact]
    public void RoundedNumbersAreWrittenAsTheFrameworkWould() =>
        Assert.All(Gen.Select(Gen.Long[-99_999_999_999, 99_999_999_999], Gen.Int[0, 7]).Cases(5_000), sample =>
        {
            decimal exact = sample.Item1 / (decimal)Math.Pow(10, sample.Item2);
            using var text = new StringWriter();
            new CsvWriter(text).Number((double)exact, sample.Item2).EndRow();
            Assert.Equal(exact.ToString("0.#######", CultureInfo.InvariantCulture) + "\n", text.ToString());
        });
}
