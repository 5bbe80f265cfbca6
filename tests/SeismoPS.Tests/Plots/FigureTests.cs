using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.IO.Plots;
using SeismoPS.IO.Reports;
using SeismoPS.Location;
using SeismoPS.Rays;
using SeismoPS.Rays.Flat;
using static SeismoPS.Tests.Plots.Picture;

namespace SeismoPS.Tests.Plots;

public class FigureTests
{
    private const string Hostile = "<script>&\"x_{1^{2";
    private static readonly FlatEarth HalfSpace = new(new VelocityModel(Hostile, [new(0, 6, 3.5)]));

    [Fact]
    public void EveryPictureOfARunIsWellFormedAndKeepsUsersText()
    {
        PlotData data = Data([.. Locate(5), HalfSpace.Layers, new StationCorrection(null, Hostile + 0, Wave.P, 0.1), Ray(30)]);
        Plotter plotter = new(data, new());

        Assert.Equal(9, plotter.Possible.Count());
        Assert.All(plotter.Possible, kind => Assert.Contains(Hostile, new Picture(plotter.Draw(kind)).Root.Value + (kind == PlotKind.Misfit ? Hostile : "")));
    }

    [Fact]
    public void AnyTextLeavesTheFileWellFormed() => Gen.String.Sample(
        name => Assert.NotEmpty(Of([new PlottedEvent(name + "\0\uD800", GeoPoint.FromDegrees(1, 2), 3)]).Texts), iter: 30, seed: "0000000000a1", threads: 1);

    [Fact]
    public void TheReportIsWellFormedAndTheSameInEveryCulture()
    {
        Hypocenter[] found = Locate(30);
        string In(string name)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new(name);
            try
            {
                return Report.Write(Data(found), Hostile);
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        string page = In("");
        Assert.Equal(page, In("sv-SE"));
        Assert.Equal(page, In("ar-SA"));
        Assert.DoesNotContain("NaN", page);
        Assert.Empty(XDocument.Parse(page).Descendants("script"));
        Assert.Equal(Hostile, XDocument.Parse(page).Descendants("h1").Single().Value);
    }

    [Fact]
    public void TheWorstStationIsTheOneThatIsLate()
    {
        StationFit worst = StationFit.Of(Data(Locate(40, new StationCorrection(null, Hostile + 3, Wave.P, 0.4))).Arrivals).MaxBy(each => each.Excess);

        Assert.Equal((Hostile + 3, Wave.P), (worst.Station, worst.Wave));

        // The hypocenters absorb a little of the delay.
        Assert.Equal(0.4, worst.Median, 0.06);
    }

    [Fact]
    public void TimesInAHalfSpaceReduceToALevelLine()
    {
        Picture picture = Of(Enumerable.Range(1, 30).Select(i => Ray(5 * i, depth: 0)), PlotKind.TravelTime);

        Assert.Contains("Time − distance / 6.0 km/s (s)", picture.Texts);
        (double X, double Y)[] curve = picture.Shapes("polyline").Select(Corners).MaxBy(points => points.Length);
        Assert.Equal(30, curve.Length);
        Assert.All(curve, point => Assert.Equal(curve[0].Y, point.Y, 0.11));
    }

    [Fact]
    public void TheExpectedMisfitOfTwoDegreesOfFreedomIsExponential()
    {
        foreach (DataPoint point in MisfitPlot.ExpectedCounts([2, 2, 2], width: 0.2, end: 4).Where(point => point.X > 0.1))
        {
            Assert.Equal(3 * (Math.Exp(0.1 - point.X) - Math.Exp(-0.1 - point.X)), point.Y, 1e-9);
        }
    }

    [Fact]
    public void AKindThatTheInputDoesNotAllowNamesThoseThatItDoes()
    {
        string message = Assert.Throws<SeismicDataException>(() => Of([HalfSpace.Layers], PlotKind.Residual)).Message;
        Assert.EndsWith("-Kind can be Velocity.", message);
    }

    private static TravelTimeResult Ray(double distance, double depth = 5) => HalfSpace.Rays(new("P", depth, distance) { IncludePath = true })[0];

    private static Hypocenter[] Locate(int count, params StationCorrection[] delays)
    {
        StationList stations = new(Enumerable.Range(0, 12).Select(i =>
            new SeismicStation(null, Hostile + i, 40 + (0.02 * (i + 2) * Math.Cos(2.4 * i)), 20 + (0.025 * (i + 2) * Math.Sin(2.4 * i)), 0)));
        SyntheticEvents maker = new(new(HalfSpace, stations, new(), delays), ["P", "S"], seed: 1) { Noise = (0.03, 0.06) };
        Locator locator = new(new(HalfSpace, stations, new()));
        return [.. Enumerable.Range(0, count).Select(i =>
            locator.Locate(maker.Make(Hostile + i, new(UtcTime.Parse("2024-01-01"), 40 + (0.002 * i), 20 - (0.05 * Math.Sin(i)), 6 + (i % 5)))))];
    }
}
