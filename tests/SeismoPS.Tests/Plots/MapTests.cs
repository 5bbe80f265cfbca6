using SeismoPS.Earth;
using SeismoPS.IO.Plots;
using SeismoPS.IO.Plots.Drawing;
using static SeismoPS.Tests.Plots.Picture;

namespace SeismoPS.Tests.Plots;

public class MapTests
{
    /// <summary>Pixels. Each end of a length is written to a tenth.</summary>
    private const double Rounding = 0.3;

    [Theory]
    [InlineData(0, 0)]
    [InlineData(65, -19)]
    [InlineData(-17, 179.95)]
    [InlineData(89.97, 40)]
    public void AKilometreIsAsLongInEveryDirectionAsTheScaleBarSays(double latitude, double longitude)
    {
        GeoPoint centre = GeoPoint.FromDegrees(latitude, longitude), east = centre.Move(20, 0), north = centre.Move(0, 12);
        Picture map = Of([new PlottedEvent("c", centre, 5), new PlottedEvent("e", east, 5), new PlottedEvent("n", north, 5)]);

        double barLength = Number(map.Texts.Single(text => text.EndsWith(" km", StringComparison.Ordinal))[..^3]);
        (double X, double Y)[] bar = Corners(map.Shapes("polyline").Last());
        double pixels = Distance(bar[1], bar[2]) / barLength;
        Assert.Equal(pixels * centre.DistanceTo(east), Distance(map.Dots("c")[0], map.Dots("e")[0]), 4 * Rounding);
        Assert.Equal(pixels * centre.DistanceTo(north), Distance(map.Dots("c")[0], map.Dots("n")[0]), 4 * Rounding);
        Assert.Equal(pixels * east.DistanceTo(north), Distance(map.Dots("e")[0], map.Dots("n")[0]), 4 * Rounding);
    }

    [Fact]
    public void TheDateLineRunsThroughTheMapWithEastToItsRight()
    {
        Picture map = Of([new PlottedEvent("west", GeoPoint.FromDegrees(-17, 179.7), 5), new PlottedEvent("east", GeoPoint.FromDegrees(-16.8, -179.7), 5)]);

        Assert.True(map.Dots("east")[0].X > map.Dots("west")[0].X + 400);
        Assert.True(map.Dots("east")[0].Y < map.Dots("west")[0].Y);
        Assert.Superset(new HashSet<string> { "179.8°E", "180.0°", "179.8°W", "17.0°S" }, map.Texts.ToHashSet());
    }

    [Fact]
    public void AParallelIsLabelledAtItsOwnLatitude()
    {
        Picture map = Of([new PlottedEvent("a", GeoPoint.FromDegrees(38.5, 22), 5), new PlottedEvent("b", GeoPoint.FromDegrees(38.62, 22.1), 5)]);

        // The parallel curves by a pixel or two on its way to the edge, and the baseline lies 4 below the middle of the text.
        double baseline = Number(map.Shapes("text").Single(text => text.Value == "38.50°N").Attribute("y").Value);
        Assert.Equal(map.Dots("a")[0].Y, baseline - 4, 2.0);
    }

    [Fact]
    public void AnEllipseHasItsLengthsAndAzimuth()
    {
        GeoPoint place = GeoPoint.FromDegrees(45, 10);
        Picture map = Of([new PlottedEvent("a", place, 5) { Ellipse = new(2, 0.5, 30) }, new PlottedEvent("b", place.Move(0, 10), 5), new PlottedEvent("c", place.Move(0, -10), 5)]);

        (double X, double Y) centre = map.Dots("a")[0];
        (double X, double Y)[] outline = Corners(map.Shapes("polygon").Single());
        double pixels = Distance(centre, map.Dots("b")[0]) / 10;
        (double x, double y) = outline.Where(point => point.X > centre.X).MaxBy(point => Distance(point, centre));
        Assert.Equal(2 * pixels, Distance((x, y), centre), Rounding);
        Assert.Equal(0.5 * pixels, outline.Min(point => Distance(point, centre)), Rounding);
        Assert.Equal(30, double.RadiansToDegrees(Math.Atan2(x - centre.X, centre.Y - y)), 0.5);
    }

    [Fact]
    public void ACrowdIsThinnedAndALoneEventIsKept()
    {
        Random random = new(1);
        GeoPoint centre = GeoPoint.FromDegrees(36, -120);
        PlottedEvent[] crowd = [.. Enumerable.Range(0, 100_000).Select(i => new PlottedEvent($"{i}", centre.Move(40 * random.NextDouble(), 40 * random.NextDouble()), 10 * random.NextDouble()))];
        Picture map = Of([.. crowd, new PlottedEvent("lone", centre.Move(-40, 20), 5)]);

        double[] across = [.. map.Shapes("ellipse").Select(dot => Centre(dot).X).Order()];
        Assert.InRange(across.Length, MarkSeries.MaxMarks / 3, MarkSeries.MaxMarks);
        Assert.True(across[1] - across[0] > 200);
    }

    [Fact]
    public void ATightClusterGetsACloseView()
    {
        GeoPoint centre = GeoPoint.FromDegrees(37, -121);
        Picture map = Of([new PlottedEvent("a", centre, 5), new PlottedEvent("b", centre.Move(1, 1), 6), new SeismicStation(null, "FAR", 37.8, -121.5, 0)]);

        Assert.True(Distance(map.Dots("a")[0], map.Dots("b")[0]) < 10);
        Assert.True(Distance(map.Dots("a")[1], map.Dots("b")[1]) > 300);
    }

    [Fact]
    public void SectionsRunAlongAndAcrossAFaultAtTrueScale()
    {
        // A plane that strikes 60° and dips 45° toward 150°.
        GeoPoint centre = GeoPoint.FromDegrees(10, 10);
        PlottedEvent At(int along, int down) => new(
            $"{along} {down}", centre.Move((along * Math.Sqrt(0.75)) + (down * 0.5), (along * 0.5) - (down * Math.Sqrt(0.75))), 5 + down);
        Picture sections = Of(Enumerable.Range(0, 11).SelectMany(along => Enumerable.Range(0, 4).Select(down => At(along, down))), PlotKind.Section);

        Assert.Contains("Distance toward 60° (km)", sections.Texts);
        ((double X, double Y) top, (double X, double Y) bottom) = (sections.Dots("0 0")[1], sections.Dots("10 3")[1]);
        Assert.True(bottom.Y > top.Y + 100);
        Assert.Equal(bottom.Y - top.Y, bottom.X - top.X, Rounding);
    }
}
