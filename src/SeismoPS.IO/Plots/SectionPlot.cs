using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Two depth sections: along the trend of the epicentres, and across it, where a fault shows its dip.</summary>
internal static class SectionPlot
{
    private static readonly string[] Compass = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    /// <param name="azimuth">Of the first section, degrees; by default the trend.</param>
    public static Figure Draw(IReadOnlyList<PlottedEvent> all, double? azimuth)
    {
        PlottedEvent[] events = [.. all.Where(each => double.IsFinite(each.Depth))];
        GeoPoint centre = MapView.Around([.. events.Select(each => each.Place)], strays: false).Centre;
        (double East, double North)[] offsets = [.. events.Select(each => centre.OffsetTo(each.Place))];
        double first = azimuth ?? Trend(offsets);
        double[] azimuths = [first, (first + 90) % 360];
        double[][] along = [.. azimuths.Select(a => offsets.Select(offset => (offset.East * double.SinPi(a / 180)) + (offset.North * double.CosPi(a / 180))).ToArray())];

        double[] errors = [.. events.Select(each => each.DepthError ?? 0).Order()];
        double least = Math.Max(1, 4 * errors[errors.Length / 2]);
        Extent depths = Extent.OfMost(events.Select(each => each.Depth)).Padded(0.08, least);
        Extent[] extents = [.. along.Select(values => Extent.OfMost(values).Padded(0.06, least))];

        // Both sections have one scale. It is the true one unless that would squeeze the events into a line.
        const double Frame = 94, Room = Figure.Width - (2 * Frame);
        double[] lengths = [.. extents.Select(extent => Math.Max(extent.Length, 0.4 * extents.Max(each => each.Length)))];

        // Events that are spread more widely than deeply get a row for each section, and so about twice the scale.
        bool stacked = depths.Length * Room / lengths.Sum() < 160;
        double perKm = stacked ? (Figure.Width - Frame) / lengths.Max() : Room / lengths.Sum();
        bool trueScale = depths.Length * perKm >= 100;
        double height = trueScale ? Math.Clamp(depths.Length * perKm, 160, 480) : 240;

        Figure figure = new Figure("Depth sections").Note($"{Wording.Count(events.Length, "event")} around {Graticule.Label(centre)}.");
        _ = trueScale ? figure.Note($"True scale.") : figure.Note($"Depth is exaggerated {height / depths.Length / perKm:0} times.");
        if (events.Length <= PlottedEvent.MaxWithErrors && errors[errors.Length / 2] is > 0 and var median && median * height / depths.Length < 5)
        {
            figure.Note($"Most error bars are hidden by their dots: the median in depth is {median:0.00#} km.");
        }

        int beyond = Enumerable.Range(0, events.Length).Count(i => !depths.Contains(events[i].Depth) || !extents[0].Contains(along[0][i]) || !extents[1].Contains(along[1][i]));
        if (beyond > 0)
        {
            figure.Note($"The frames leave out up to {Wording.Count(beyond, "event")} far from the others.");
        }

        IEnumerable<Panel> panels = Enumerable.Range(0, 2).Select(side =>
        {
            Extent extent = extents[side].Padded(0, stacked ? lengths.Max() : lengths[side]);
            Panel panel = new(Axes.Linear(Invariant($"Distance toward {azimuths[side]:0}° (km)"), extent.From, extent.To),
                Axes.Depth(depths.From, depths.To), Ends(azimuths[side]), height + 80)
            {
                Share = Frame + (Room * lengths[side] / lengths.Sum()),
                TrueScale = trueScale,
            };
            DrawErrors(figure, panel, events, along[side], azimuths[side]);
            panel.Marks(events.Select((each, i) => each.ToMark(new(along[side][i], each.Depth), events.Length, Palette.Blue)));
            return panel;
        });
        return figure.Grid(panels, stacked ? 1 : 2);
    }

    /// <summary>The azimuth of the longer principal axis of all but the strays, in whole degrees from 0 to 180.</summary>
    internal static double Trend((double East, double North)[] offsets)
    {
        Extent east = Extent.OfMost(offsets.Select(offset => offset.East)), north = Extent.OfMost(offsets.Select(offset => offset.North));
        (double East, double North)[] near = [.. offsets.Where(offset => east.Contains(offset.East) && north.Contains(offset.North))];
        (double x, double y) = (near.Average(offset => offset.East), near.Average(offset => offset.North));
        double twice = Math.Atan2(
            near.Sum(offset => 2 * (offset.East - x) * (offset.North - y)),
            near.Sum(offset => Math.Pow(offset.North - y, 2) - Math.Pow(offset.East - x, 2)));
        return (Math.Round(double.RadiansToDegrees(twice / 2)) + 180) % 180;
    }

    private static string Ends(double azimuth) => (int)Math.Round(azimuth / 45) is var end ? $"{Compass[(end + 4) % 8]} to {Compass[end % 8]}" : "";

    private static void DrawErrors(Figure figure, Panel panel, PlottedEvent[] events, double[] along, double azimuth)
    {
        if (events.Length <= PlottedEvent.MaxWithErrors && events.Any(each => each.DepthError is not null))
        {
            Pen pen = new(Palette.Muted.Faded(events.Length > 200 ? 0.25 : 0.5), 0.8);
            figure.Key(PlottedEvent.LevelOf(events) is { Length: > 0 } level ? level + "errors" : "Errors", pen with { Colour = Palette.Muted });
            panel.Draw(canvas =>
            {
                foreach ((PlottedEvent each, double x) in events.Zip(along))
                {
                    double sideways = each.Ellipse?.ReachToward(azimuth) ?? 0, down = each.DepthError ?? 0;
                    pen.Draw(canvas, panel.ToScreen(new(x - sideways, each.Depth)), panel.ToScreen(new(x + sideways, each.Depth)));
                    pen.Draw(canvas, panel.ToScreen(new DataPoint(x, each.Depth - down)), panel.ToScreen(new DataPoint(x, each.Depth + down)));
                }
            });
        }
    }
}
