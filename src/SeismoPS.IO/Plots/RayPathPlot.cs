using OxyPlot;
using OxyPlot.Axes;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;
using SeismoPS.Rays;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Rays in a flat section or, when they are long, in a slice through the globe.</summary>
internal static class RayPathPlot
{
    private static readonly Symbol Source = new(MarkerType.Diamond, 4.5, OxyColors.White, Palette.Ink);
    private static readonly Pen Boundary = new(Palette.Faint, 1);

    public static Figure Draw(IReadOnlyList<TravelTimeResult> all, VelocityModel? model)
    {
        TravelTimeResult[] rays = [.. all.Where(ray => ray.Path is { Count: > 0 })];
        Figure figure = new Figure(model is null ? "Ray paths" : $"Ray paths: {model.Name}").Note($"{Wording.Count(rays.Length, "ray")}.");
        double[] jumps = model?.Jumps() ?? [];
        bool round = model?.Geometry != ModelGeometry.Flat && DistanceUnit.For(rays.Select(ray => ray.Path![^1].Distance)).IsDegrees;
        Panel panel = round ? Globe(jumps) : Section(figure, rays, jumps);
        Func<RayPoint, DataPoint> project = round ? point => OnGlobe(point.Distance, point.Depth) : point => new(point.Distance, point.Depth);

        foreach ((int index, IGrouping<string, TravelTimeResult> branch) in rays.GroupBy(RayCurves.Naming(rays)).Index())
        {
            Pen pen = Palette.Category(index) with { Width = rays.Length > 60 ? 0.8 : 1.4 };
            figure.Key(branch.Key, pen with { Width = 1.8 });
            panel.Line(branch.SelectMany(ray => ray.Path!.Select(project).Append(DataPoint.Undefined)), pen);
        }

        panel.Marks(rays.Select(ray => project(ray.Path![^1])).Distinct().Select(at => new Mark(at, MapPlot.StationSymbol with { Size = 4.5 })));
        panel.Marks(rays.Select(ray => project(ray.Path![0])).Distinct().Select(at => new Mark(at, Source)));
        figure.Key("Source", Source).Key("Receiver", MapPlot.StationSymbol);
        return (jumps.Length > 0 ? figure.Key("Jump in speed", Boundary) : figure).Row(panel);
    }

    private static Panel Section(Figure figure, TravelTimeResult[] rays, double[] jumps)
    {
        RayPoint[] points = [.. rays.SelectMany(ray => ray.Path!)];
        Extent distances = Extent.Of(points.Select(point => point.Distance)).Padded(0.02, 1), depths = Extent.Of(points.Select(point => point.Depth)).Padded(0.06, 1);
        const double Room = Figure.Width - 94;
        double height = Room * depths.Length / distances.Length;
        bool trueScale = height >= 220;
        _ = trueScale ? figure.Note($"True scale.") : figure.Note($"Depth is exaggerated {340 / height:0.0} times.");

        Axis x = Axes.Linear("Distance (km)", distances.From, distances.To), y = Axes.Depth(depths.From, depths.To);
        x.MajorGridlineStyle = y.MajorGridlineStyle = LineStyle.None;
        Panel panel = new(x, y, height: 60 + (trueScale ? Math.Min(height, 520) : 340)) { TrueScale = trueScale };
        Array.ForEach(jumps, depth => panel.Horizontal(depth, Boundary));
        return panel;
    }

    private static Panel Globe(double[] jumps)
    {
        static LinearAxis Hidden() => new() { Minimum = -1.12 * GeoPoint.MeanRadius, Maximum = 1.12 * GeoPoint.MeanRadius, IsAxisVisible = false };
        static IEnumerable<DataPoint> Circle(double depth) => Enumerable.Range(0, 180).Select(i => OnGlobe(2 * i * GeoPoint.KilometresPerDegree, depth));

        Panel panel = new(Hidden(), Hidden(), height: 740) { TrueScale = true, Framed = false };
        panel.Area(Circle(0), Palette.Paper, Palette.Ink);
        Array.ForEach(jumps, depth => panel.Area(Circle(depth), OxyColors.Undefined, Boundary.Colour));
        panel.Draw(canvas =>
        {
            for (int degrees = -150; degrees <= 180; degrees += 30)
            {
                ScreenPoint at = panel.ToScreen(OnGlobe(degrees * GeoPoint.KilometresPerDegree, -480));
                canvas.Text(at, Invariant($"{Math.Abs(degrees)}°"), Palette.Muted, 12, HorizontalAlignment.Center);
            }
        });
        return panel;
    }

    private static DataPoint OnGlobe(double distance, double depth)
    {
        (double sine, double cosine) = Math.SinCos(distance / GeoPoint.MeanRadius);
        return new((GeoPoint.MeanRadius - depth) * sine, (GeoPoint.MeanRadius - depth) * cosine);
    }
}
