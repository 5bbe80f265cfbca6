using SeismoPS.IO.Plots;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.Tests.Plots;

public class NetworkPlotTests
{
    [Theory]
    [InlineData(170, 20, 170)]
    [InlineData(-10, 20, -10)]
    [InlineData(100, 300, 100)]
    [InlineData(-180, 360, -180)]
    [InlineData(0, 360, -180)]
    public void AGridKnowsItsSidesInAnyOrderAndAcrossTheDateLine(double west, double width, double expectedWest) =>
        Assert.Equal(new Extent(expectedWest, expectedWest + width), ErrorGrid.Of(Grid(west, width, (_, _) => 1).Reverse()).Longitudes);

    [Fact]
    public void AGridInterpolatesTheLogarithmAndEndsAtItsSides()
    {
        ErrorGrid grid = ErrorGrid.Of(Grid(170, 20, (row, column) => Math.Exp(row + (2 * column))));
        Assert.Equal(1.5 + (2 * 5.25), grid.LogAt(1.5, -179.5, source => source.SemiMajor), 1e-9);
        Assert.Equal([double.NaN, double.NaN], [grid.LogAt(1, 169, source => source.SemiMajor), grid.LogAt(11, 180, source => source.SemiMajor)]);
    }

    [Fact]
    public void SourcesThatFillNoGridAreDotsWithTheirErrors()
    {
        ExpectedError[] sources = [new(38, 22, 5, 0.25, 1.5, 0.9), new(38.2, 22.1, 5, double.PositiveInfinity, double.PositiveInfinity, 0.9)];
        Assert.Superset(new HashSet<string> { "0.25 km", "1.50 km", "not located", "Cannot be located" }, Picture.Of(sources).Texts.ToHashSet());
    }

    [Theory]
    [InlineData(0.31, 0.3100001)]
    [InlineData(0.2, 3)]
    [InlineData(1e-4, 1e12)]
    public void ColourClassesAreFewAndRound(double least, double most)
    {
        string[] key = [.. Picture.Of(Grid(0, 10, (row, _) => row < 5 ? least : most)).Texts.SkipWhile(text => !text.StartsWith("Under", StringComparison.Ordinal))];
        Assert.InRange(Array.FindIndex(key, text => text.StartsWith("Over", StringComparison.Ordinal)), 1, 8);
        Assert.InRange(Picture.Number(key[0].Split(' ')[1]), least, 10 * least);
    }

    private static IEnumerable<ExpectedError> Grid(double west, double width, Func<int, int, double> error) =>
        from row in Enumerable.Range(0, 11)
        from column in Enumerable.Range(0, 11)
        select new ExpectedError(row, Math.IEEERemainder(west + (width * column / 10), 360), 10, error(row, column), null, 0.9);
}
