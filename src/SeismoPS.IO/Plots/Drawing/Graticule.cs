using OxyPlot;
using SeismoPS.Earth;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>The meridians and parallels of a map, labelled where they meet its lower and left edges, or else inside it.</summary>
internal sealed class Graticule
{
    private const int Segments = 120;
    private const double TextSize = 11;

    private readonly List<(string Label, bool IsMeridian, ScreenPoint[] Points)> lines = [];
    private readonly double pixelsPerKm;

    public Graticule(MapPanel map)
    {
        pixelsPerKm = map.X.Scale;
        GeoPoint centre = map.View.Centre;
        Extent east = new(map.X.Minimum, map.X.Maximum), north = new(map.Y.Minimum, map.Y.Maximum);
        GeoPoint[] samples = [.. Steps(east, 12).SelectMany(x => Steps(north, 12).Select(y => centre.Move(x, y)))];
        double[] poles = [.. ((double[])[-90, 90]).Where(pole => map.Project(GeoPoint.FromDegrees(pole, 0)) is var at && east.Contains(at.X) && north.Contains(at.Y))];

        Extent latitudes = Extent.Of(samples.Select(place => place.Latitude).Concat(poles)).Padded(0.05, 0);
        latitudes = new(Math.Max(latitudes.From, -90), Math.Min(latitudes.To, 90));
        Extent longitudes = poles.Length > 0 ? new(-180, 180)
            : Extent.Of(samples.Select(place => centre.Longitude + Math.IEEERemainder(place.Longitude - centre.Longitude, 360))).Padded(0.02, 0);

        ScreenPoint At(double latitude, double longitude) => map.ToScreen(map.Project(GeoPoint.FromDegrees(latitude, longitude)));
        double across = Step(longitudes, Math.Max(4.5, east.Length * pixelsPerKm / 90)), down = Step(latitudes, north.Length * pixelsPerKm / 70);
        foreach (double longitude in Ticks(longitudes, across).Select(GeoPoint.WrapLongitude).DistinctBy(tick => tick == -180 ? 180 : tick))
        {
            lines.Add((Label(longitude, across, 'E', 'W'), true, [.. Steps(latitudes, Segments).Select(latitude => At(latitude, longitude))]));
        }

        foreach (double latitude in Ticks(latitudes, down).Where(tick => Math.Abs(tick) < 90))
        {
            lines.Add((Label(latitude, down, 'N', 'S'), false, [.. Steps(longitudes, Segments).Select(longitude => At(latitude, longitude))]));
        }
    }

    /// <summary>Such as 38.494°N, 21.979°E.</summary>
    public static string Label(GeoPoint place) => $"{Label(place.Latitude, 0.001, 'N', 'S')}, {Label(place.Longitude, 0.001, 'E', 'W')}";

    public void DrawLines(SvgCanvas canvas)
    {
        Pen pen = new(Palette.Grid, 1);
        foreach ((_, _, ScreenPoint[] points) in lines)
        {
            // Near the antipode a line leaps across the map.
            for (int start = 0, end = 1; end <= points.Length; end++)
            {
                if (end == points.Length || IsLeap(points[end - 1], points[end]))
                {
                    pen.Draw(canvas, points[start..end]);
                    start = end;
                }
            }
        }
    }

    /// <param name="covered">Labels inside the map keep clear of these.</param>
    public void DrawLabels(SvgCanvas canvas, OxyRect area, IEnumerable<OxyRect> covered)
    {
        bool curved = area.Width / pixelsPerKm > MapPanel.Continental || lines.Exists(line => !line.IsMeridian && line.Points[0].DistanceTo(line.Points[^1]) < 1);
        List<OxyRect> taken = curved ? [.. covered] : [];
        bool Write(string label, ScreenPoint middle)
        {
            double width = SvgCanvas.TextWidth(label, TextSize) + 8;
            OxyRect box = new(middle.X - (width / 2), middle.Y - 7, width, 14);
            if (taken.Exists(other => other.Intersect(box).Width > 0))
            {
                return false;
            }

            taken.Add(box);
            canvas.Text(middle, label, Palette.Muted, TextSize, HorizontalAlignment.Center);
            return true;
        }

        foreach ((string label, bool isMeridian, ScreenPoint[] points) in lines)
        {
            if (curved)
            {
                // A meridian is named at its middle and a parallel near the map's, where they lie farthest apart.
                OxyRect inside = area.Deflate(new(24, 12, 24, 36));
                ScreenPoint target = isMeridian ? points[Segments / 2] : area.Center;
                _ = points.Where(inside.Contains).OrderBy(target.DistanceTo).Take(Segments / 8).Any(point => Write(label, point));
            }
            else if (isMeridian && Crossing(points, point => point.Y - area.Bottom) is { } low && low.X >= area.Left && low.X <= area.Right)
            {
                Write(label, low + new ScreenVector(0, 13));
            }
            else if (!isMeridian && Crossing(points, point => point.X - area.Left) is { } left && left.Y >= area.Top && left.Y <= area.Bottom)
            {
                Write(label, left - new ScreenVector(6 + (SvgCanvas.TextWidth(label, TextSize) / 2), 0));
            }
        }
    }

    private static IEnumerable<double> Steps(Extent range, int count) => Enumerable.Range(0, count + 1).Select(i => range.From + (range.Length * i / count));

    private static double Step(Extent range, double lines) => range.Length / lines > 8 ? 30 : Axes.RoundDown(2 * range.Length / lines);

    private static IEnumerable<double> Ticks(Extent range, double step)
    {
        for (double i = Math.Ceiling(range.From / step); i * step <= range.To; i++)
        {
            yield return Math.Round(i * step, 9);
        }
    }

    private static string Label(double degrees, double step, char positive, char negative) =>
        Axes.Label(Math.Abs(degrees), step) + "°" + (Math.Abs(degrees) is 0 or 180 ? "" : degrees > 0 ? positive : negative);

    private static ScreenPoint? Crossing(ScreenPoint[] points, Func<ScreenPoint, double> offset) =>
        points.Zip(points.Skip(1))
            .Where(pair => offset(pair.First) > 0 != offset(pair.Second) > 0)
            .Select(ScreenPoint? (pair) => pair.First + ((pair.Second - pair.First) * (offset(pair.First) / (offset(pair.First) - offset(pair.Second)))))
            .FirstOrDefault();

    private bool IsLeap(ScreenPoint from, ScreenPoint to) => from.DistanceTo(to) / pixelsPerKm > 5000;
}
