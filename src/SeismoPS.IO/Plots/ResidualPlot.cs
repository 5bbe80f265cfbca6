using OxyPlot;
using OxyPlot.Axes;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;
using SeismoPS.Location;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Residuals against distance, where a wrong model shows, and against azimuth, where lateral structure does.</summary>
internal static class ResidualPlot
{
    private const int Bins = 18, LeastInBin = 8;
    private static readonly Pen Trend = new(Palette.Ink, 1.6);

    public static Figure Draw(IReadOnlyList<Arrival> all)
    {
        Arrival[] arrivals = [.. all.Where(CanShow)];
        Figure figure = new Figure("Residuals").Note($"{Wording.Count(arrivals.Length, "arrival")}; observed less computed time.");
        DistanceUnit unit = DistanceUnit.For(arrivals.Select(arrival => arrival.Distance!.Value));
        Extent distances = Extent.Of(arrivals.Select(arrival => unit.Of(arrival.Distance!.Value)).Append(0)).Padded(0.02);
        int beyond = 0;
        AddKeys(figure, arrivals);
        foreach (IGrouping<Wave?, Arrival> wave in arrivals.GroupBy(arrival => arrival.Wave).OrderBy(wave => wave.Key))
        {
            // Gross errors must not flatten the rest, so they are drawn at the edge.
            double limit = 1.15 * Math.Max(Extent.OfMost(wave.Where(arrival => arrival.IsUsed).Select(arrival => arrival.Residual!.Value)).Reach, 0.001);
            limit = Math.Max(limit, Math.Min(2 * limit, 1.15 * wave.Max(arrival => Math.Abs(arrival.Residual!.Value))));
            beyond += wave.Count(arrival => Math.Abs(arrival.Residual!.Value) > limit);

            Axis around = Axes.Linear("Azimuth to the station (degrees)", 0, 360);
            around.MajorStep = 90;
            figure.Row(
                Draw(figure, [.. wave], Axes.Linear(unit.Title, distances.From, distances.To), limit, arrival => unit.Of(arrival.Distance!.Value), $"{wave.Key} by distance"),
                Draw(figure, [.. wave], around, limit, arrival => arrival.Azimuth!.Value, $"{wave.Key} by azimuth"));
        }

        return beyond > 0 ? figure.Note($"Those beyond the frame ({beyond}) are drawn at its edge.") : figure;
    }

    /// <summary>Picks beyond the greatest distance are left out, so that the axes fit those that count.</summary>
    public static bool CanShow(Arrival arrival) => arrival.Residual is not null && arrival.Note != PickNotes.TooFar;

    /// <summary>Solid for a pick that counts, open for one that does not. The more there are, the smaller.</summary>
    private static Symbol SymbolOf(Arrival arrival, int count)
    {
        (double size, double opacity) = count switch { <= 100 => (3.5, 1), <= 1000 => (2.5, 0.6), <= 10_000 => (1.8, 0.4), _ => (1.4, 0.2) };
        return arrival.IsUsed ? Symbol.Dot(Palette.Of(arrival.Wave).Faded(opacity), size) : new(MarkerType.Circle, size, OxyColors.Undefined, Palette.Muted);
    }

    public static void AddKeys(Figure figure, Arrival[] arrivals)
    {
        foreach (Arrival sample in arrivals.DistinctBy(arrival => arrival.IsUsed ? arrival.Wave : null).OrderBy(arrival => !arrival.IsUsed).ThenBy(arrival => arrival.Wave))
        {
            figure.Key(sample.IsUsed ? $"{sample.Wave}" : "Given no weight", SymbolOf(sample, 1));
        }
    }

    public static IEnumerable<Mark> Marks(Arrival[] arrivals, Func<Arrival, DataPoint> place) =>
        arrivals.OrderBy(arrival => arrival.IsUsed).ThenBy(arrival => arrival.Wave).Select(arrival => new Mark(
            place(arrival),
            SymbolOf(arrival, arrivals.Length),
            arrivals.Length > MarkSeries.MaxTips ? null : Invariant($"{arrival.EventId} {arrival.Station} {arrival.Phase}: {arrival.Residual:0.000} s {arrival.Note}").TrimEnd()));

    private static Panel Draw(Figure figure, Arrival[] arrivals, Axis x, double limit, Func<Arrival, double> place, string title)
    {
        Panel panel = new(x, Axes.Linear("Residual (s)", -1.03 * limit, 1.03 * limit), title, 320);
        panel.Marks(Marks(arrivals, arrival => new(place(arrival), Math.Clamp(arrival.Residual!.Value, -limit, limit))));
        panel.Horizontal(0, Pen.Guide);

        ILookup<int, Arrival> bins = arrivals.Where(arrival => arrival.IsUsed).ToLookup(arrival => (int)(Bins * (place(arrival) - x.Minimum) / (x.Maximum - x.Minimum)));
        DataPoint[] medians =
        [
            .. Enumerable.Range(0, Bins).Select(i => bins[i].ToArray()).Select(bin => bin.Length < LeastInBin ? DataPoint.Undefined
                : new DataPoint(bin.Average(place), OrderStatistics.Median(bin.Select(arrival => arrival.Residual!.Value)))),
        ];
        if (medians.Zip(medians.Skip(1)).Any(pair => pair.First.IsDefined() && pair.Second.IsDefined()))
        {
            panel.Line(medians, Trend);
            figure.Key("Median", Trend);
        }

        return panel;
    }
}
