using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.IO.Plots;

/// <summary>Epicentres and stations. Events that would be a blot within their network get a closer view beside it.</summary>
internal static class MapPlot
{
    public static readonly Symbol StationSymbol = new(MarkerType.Triangle, 5.5, OxyColors.White, Palette.Ink);

    public static Figure Draw(IReadOnlyList<PlottedEvent> events, IReadOnlyList<SeismicStation> stations)
    {
        Figure figure = new(events.Count > 0 ? "Epicentres" : "Stations");
        string[] counts = [.. new[] { (events.Count, "event"), (stations.Count, "station") }.Where(each => each.Count > 0).Select(each => Wording.Count(each.Count, each.Item2))];
        figure.Note($"{string.Join(" and ", counts)}.");

        MapView? close = events.Count > 0 ? CloseView(events) : null;
        MapView whole = MapView.Around([.. events.Select(each => each.Place), .. stations.Select(station => station.Place)], focus: close?.Centre);
        NoteProjection(figure, whole);

        Extent range = Extent.Of(events.Select(each => each.Depth));
        if (range.Length < 0.01 && events.Any(each => double.IsFinite(each.Depth)))
        {
            figure.Note($"The depth is {range.Middle:0.00} km.");
        }

        ColourScale? depths = range.Length >= 0.01 ? ColourScale.Over("Depth (km)", events.Select(each => each.Depth), downward: true) : null;
        MapPanel main;
        if (close?.Size < 0.2 * whole.Size)
        {
            MapPanel overview = new(whole, "Overview", 540) { Share = 0.72 };
            main = new(close, events.Count == 1 ? "The event" : "The events", 540);
            DrawEvents(overview, events, depths, Math.Max(events.Count, 1000));
            DrawStations(figure, overview, stations);
            overview.Draw(canvas => DrawFrame(canvas, overview, close));
            figure.Row(overview, main);
        }
        else
        {
            figure.Row(main = new(whole, height: HeightFor(whole)));
        }

        DrawEllipses(figure, main, events);
        DrawEvents(main, events, depths, events.Count);
        DrawStations(figure, main, stations);
        if (depths is not null)
        {
            main.ColourBar(depths);
        }

        return events.Count > MarkSeries.MaxMarks ? figure.Note($"Events that fall on one spot are drawn once, and more solidly.") : figure;
    }

    /// <summary>The height of a map that has the figure's width to itself.</summary>
    public static double HeightFor(MapView view) => 40 + Math.Clamp(790 * view.North.Length / view.East.Length, 380, 680);

    public static void NoteProjection(Figure figure, MapView view) => _ = view.Size > MapPanel.Continental
        ? figure.Note($"Azimuthal equidistant projection: distances from the centre are true.")
        : figure.Note($"True scale.");

    public static void DrawStations(Figure figure, MapPanel map, IReadOnlyList<SeismicStation> stations)
    {
        if (stations.Count > 0)
        {
            Symbol symbol = stations.Count > 100 ? StationSymbol with { Size = 3.5 } : StationSymbol;
            bool named = stations.Count(station => map.View.Contains(station.Place)) <= 60 * map.Share;
            map.Marks(stations.Select(station => new Mark(map.Project(station.Place), symbol, station.ToString(), named ? station.Station : null)));
            figure.Key("Station", StationSymbol);
        }
    }

    private static MapView CloseView(IReadOnlyList<PlottedEvent> events)
    {
        double[] sizes = [.. events.Select(each => each.Ellipse?.SemiMajor ?? 0).Order()];
        return MapView.Around([.. events.Select(each => each.Place)], strays: false, least: Math.Max(1, 5 * sizes[sizes.Length / 2]));
    }

    private static void DrawEvents(MapPanel map, IReadOnlyList<PlottedEvent> events, ColourScale? depths, int crowd) =>
        map.Marks(events.Select(each => each.ToMark(map.Project(each.Place), crowd, depths?[each.Depth] ?? Palette.Blue)));

    /// <summary>Where all the ellipses would be a grey mat, a typical one is drawn in a corner instead.</summary>
    private static void DrawEllipses(Figure figure, MapPanel map, IReadOnlyList<PlottedEvent> events)
    {
        PlottedEvent[] bySize = [.. events.Where(each => each.Ellipse is not null).OrderBy(each => each.Ellipse!.Value.SemiMajor)];
        if (bySize.Length == 0)
        {
            return;
        }

        PlottedEllipse typical = bySize[bySize.Length / 2].Ellipse!.Value;
        bool mat = bySize.Length > PlottedEvent.MaxWithErrors || bySize.Length * Math.PI * typical.SemiMajor * typical.SemiMinor > 2 * map.View.Size * map.View.Size;
        (OxyColor fill, OxyColor edge) = (Palette.Faint.Faded(bySize.Length > 40 && !mat ? 0.06 : 0.15), Palette.Muted.Faded(bySize.Length > 200 && !mat ? 0.3 : 0.55));
        if (mat)
        {
            IEnumerable<DataPoint> InCorner()
            {
                double gap = 14 / map.X.Scale;
                DataVector corner = new(map.X.Maximum - gap - typical.ReachToward(90), map.Y.Minimum + gap + typical.ReachToward(0));
                foreach (GeoPoint place in typical.Outline(map.View.Centre))
                {
                    yield return map.Project(place) + corner;
                }
            }

            map.Area(InCorner(), fill, Palette.Muted);
            figure.Note($"The error ellipses would hide the events, so only the median one ({typical.SemiMajor:0.00} by {typical.SemiMinor:0.00} km) is drawn, at the lower right.");
        }

        // A dot's radius is about a two-hundredth of the map.
        if (!mat && typical.SemiMajor < map.View.Size / 200)
        {
            figure.Note($"Most ellipses are hidden by their dots: the median one is {typical.SemiMajor:0.00#} by {typical.SemiMinor:0.00#} km.");
        }

        foreach (PlottedEvent each in mat ? [] : bySize)
        {
            // An ellipse as wide as the map would only grey it.
            bool fits = each.Ellipse!.Value.SemiMajor < map.View.Size / 4;
            map.Area(each.Ellipse.Value.Outline(each.Place).Select(map.Project), fits ? fill : OxyColors.Undefined, edge);
        }

        figure.Key(
            PlottedEvent.LevelOf(events) is { Length: > 0 } level ? level + "error ellipse" : "Error ellipse",
            (canvas, at) => canvas.DrawEllipse(new(at.X - 10, at.Y - 5, 20, 10), fill, Palette.Muted, 0.8, EdgeRenderingMode.Automatic));
    }

    private static void DrawFrame(SvgCanvas canvas, MapPanel overview, MapView close)
    {
        ScreenPoint middle = overview.ToScreen(overview.Project(close.Centre));
        double half = Math.Max(6, close.Size * overview.X.Scale / 2);
        canvas.DrawRectangle(new(middle.X - half, middle.Y - half, 2 * half, 2 * half), OxyColors.Undefined, Palette.Red, 1.5, EdgeRenderingMode.Automatic);
    }
}
