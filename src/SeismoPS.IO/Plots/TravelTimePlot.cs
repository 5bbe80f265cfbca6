using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;
using SeismoPS.Location;
using SeismoPS.Rays;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Travel times against distance, reduced so that the branches stand apart: observed as dots, computed as curves.</summary>
internal static class TravelTimePlot
{
    /// <param name="reduction">Km/s; 0 for plain times. By default that of the farthest first arrivals, or none at distances in degrees.</param>
    public static Figure Draw(IReadOnlyList<Arrival> all, IReadOnlyList<TravelTimeResult> rays, double? reduction)
    {
        Arrival[] arrivals = [.. all.Where(ResidualPlot.CanShow)];
        DistanceUnit unit = DistanceUnit.For(arrivals.Select(arrival => arrival.Distance!.Value).Concat(rays.Select(ray => ray.Distance)));
        Figure figure = new(reduction > 0 || (reduction is null && !unit.IsDegrees) ? "Reduced travel times" : "Travel times");
        if (arrivals.Length > 0)
        {
            figure.Note($"{Wording.Count(arrivals.Length, "arrival")}: observed time less origin time and station correction.");
        }

        // P and S need reduction speeds of their own, and so panels of their own.
        bool together = unit.IsDegrees || reduction is not null;
        Wave? PanelOf(Wave? wave) => together ? null : wave;
        Dictionary<string, Pen> pens = [];
        Func<TravelTimeResult, string> nameOf = RayCurves.Naming(rays);
        bool severalDepths = rays.Any(ray => ray.Depth != rays[0].Depth);
        int beyond = 0;
        ResidualPlot.AddKeys(figure, arrivals);
        foreach (Wave? wave in arrivals.Select(arrival => PanelOf(arrival.Wave)).Concat(rays.Select(ray => PanelOf(WaveOf(ray)))).Distinct().Order())
        {
            Arrival[] dots = [.. arrivals.Where(arrival => PanelOf(arrival.Wave) == wave)];
            TravelTimeResult[] curves = [.. rays.Where(ray => PanelOf(WaveOf(ray)) == wave)];
            double speed = reduction ?? (together ? 0 : FarSpeed([.. dots.Select(Observed), .. curves.Select(Computed)]));
            DataPoint Reduced(DataPoint point) => new(unit.Of(point.X), point.Y - (speed > 0 ? point.X / speed : 0));

            Panel panel = new(Axes.Linear(unit.Title, from: 0),
                Axes.Linear(speed > 0 ? Invariant($"Time − distance / {speed:0.0#} km/s (s)") : "Time (s)", least: 0.2), wave?.ToString(), together ? 560 : 340);

            // A blunder of minutes must not flatten the branches.
            Extent near = Extent.Of(dots.Where(arrival => arrival.IsUsed).Select(arrival => Reduced(Observed(arrival)).Y)).Padded(0.4, 1);
            Arrival[] shown = dots.Any(arrival => arrival.IsUsed) ? [.. dots.Where(arrival => near.Contains(Reduced(Observed(arrival)).Y))] : dots;
            panel.Marks(ResidualPlot.Marks(shown, arrival => Reduced(Observed(arrival))));
            beyond += dots.Length - shown.Length;

            foreach (var set in curves.GroupBy(ray => (Name: nameOf(ray), ray.Depth, ray.Elevation)))
            {
                string name = severalDepths ? Invariant($"{set.Key.Name} from {set.Key.Depth:0.##} km") : set.Key.Name;
                pens.TryAdd(name, Palette.Category(pens.Count));
                figure.Key(name, pens[name]);
                double[] distances = [.. rays.Where(ray => ray.Depth == set.Key.Depth && ray.Elevation == set.Key.Elevation).Select(ray => ray.Distance).Distinct().Order()];
                RayCurves.Join(set, distances).ForEach(curve => panel.Line(curve.Select(ray => Reduced(Computed(ray))), pens[name], dots: distances.Length <= 12));
            }

            figure.Row(panel);
        }

        return beyond > 0 ? figure.Note($"Unused picks beyond the frame: {beyond}.") : figure;
    }

    private static DataPoint Observed(Arrival arrival) => new(arrival.Distance!.Value, arrival.TravelTime!.Value + arrival.Residual!.Value);

    private static DataPoint Computed(TravelTimeResult ray) => new(ray.Distance, ray.TravelTime);

    private static Wave WaveOf(TravelTimeResult ray) => ray.Phase.AsSpan().LastIndexOfAny("PSps") is >= 0 and int last && ray.Phase[last] is 'S' or 's' ? Wave.S : Wave.P;

    /// <summary>The apparent speed of the farther half of the points, to a half km/s.</summary>
    private static double FarSpeed(DataPoint[] points)
    {
        DataPoint[][] quarters = [.. points.OrderBy(point => point.X).Skip(points.Length / 2).Chunk(Math.Max(1, (points.Length + 3) / 4))];
        DataPoint Middle(DataPoint[] part) => new(OrderStatistics.Median(part.Select(point => point.X)), OrderStatistics.Median(part.Select(point => point.Y)));
        DataVector span = Middle(quarters[^1]) - Middle(quarters[0]);
        return span.X / span.Y is > 0.25 and < 20 and double speed ? Math.Round(2 * speed) / 2 : 6;
    }
}
