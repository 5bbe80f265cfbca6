using System.Xml.Linq;
using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.IO.Plots;
using static SeismoPS.Tests.Plots.Picture;

namespace SeismoPS.Tests.Plots;

public class AppraisalPlotTests
{
    /// <summary>Pixels: coordinates are written to a tenth.</summary>
    private const double Rounding = 0.25;

    private static readonly double[] Bounds = [0.001, 0.01, 0.1, 1];

    [Fact]
    public void TheLimitingSolutionsAreFourStraightLinesOnLogarithmicAxes()
    {
        Picture picture = Of(Bounds.Select(bound => new ParameterTradeOff("a<b", "Depth", null, bound, 1, (0.5, 0.2), (2, 0.1), (0.2, 0.4))));
        (double X, double Y)[][] lines = [.. picture.Shapes("polyline").Where(IsDashed).Select(Corners).Where(line => line.Length == Bounds.Length)];

        Assert.Contains("a<b, depth", picture.Texts);
        Assert.Equal(4, lines.Length);
        Assert.All(lines, line => Assert.Equal(line[1].X - line[0].X, line[3].X - line[2].X, Rounding));
        Assert.All(lines, line => Assert.Equal(line[1].Y - line[0].Y, line[3].Y - line[2].Y, Rounding));

        // The model errors rise a decade with each bound and lie a decade apart; the level lines, a factor of four.
        double decade = lines[0][0].Y - lines[0][1].Y;
        Assert.True(decade > 20);
        Assert.Equal(decade, lines[2][3].Y - lines[0][3].Y, Rounding);
        Assert.Equal(decade * Math.Log10(4), lines[1][0].Y - lines[3][3].Y, Rounding);
    }

    [Fact]
    public void ACurveByDepthRunsFromWideAndSureToSharpAndUnsure()
    {
        Picture picture = Of(Bounds.Reverse().Select(bound => Row(5, bound, spread: 0.1 / bound, error: bound)));
        (double X, double Y)[] dots = [.. picture.Dots("5 km").OrderByDescending(dot => dot.X)];

        Assert.Equal(dots.OrderByDescending(dot => dot.Y), dots);
        Assert.Equal(Distance(dots[0], dots[1]), Distance(dots[2], dots[3]), Rounding);
    }

    [Fact]
    public void TheRatioIsLinearInDepthAndInTheLogarithmOfTheBound()
    {
        DepthTradeOff[] rows = [.. from bound in Bounds from depth in (double[])[7, 0, 2] select Row(depth, bound, ratio: depth + Math.Log10(bound))];

        Assert.Equal(3.3 + Math.Log10(0.04), RatioPlot.Interpolate(rows)(new(0.04, 3.3)), 1e-12);
        Assert.Null(RatioPlot.Interpolate(rows[1..]));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 4)]
    [InlineData(30, 1)]
    [InlineData(30, 4)]
    public void AnyNumberOfDepthsAndBoundsIsDrawn(int depths, int bounds)
    {
        DepthTradeOff[] rows = [.. from depth in Enumerable.Range(0, depths) from bound in Bounds.Take(bounds) select Row(depth, bound, error: depth * 0.01)];
        object[] all = [.. rows, .. rows.Select(row => new DepthNonlinearity(row, 6, 0.01)), .. rows.Select(row => new AveragingKernelPoint(Wave.P, row.Depth, row.Bound, 1, 0.5))];
        Plotter plotter = new(Data(all), new());

        Assert.Equal([PlotKind.Kernel, PlotKind.TradeOff, PlotKind.PerturbationRatio, PlotKind.Nonlinearity], plotter.Possible);
        Assert.All(plotter.Possible, kind => Assert.DoesNotMatch("NaN|Infinity|∞", plotter.Draw(kind).ToSvg()));
    }

    private static bool IsDashed(XElement line) => line.Parent.Attribute("stroke-dasharray") is not null;

    private static DepthTradeOff Row(double depth, double bound, double spread = 1, double error = 0.1, double ratio = 0) => new(Wave.P, depth, bound, 1, 6, spread, error, ratio);
}
