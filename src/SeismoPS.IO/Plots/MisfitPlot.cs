using MathNet.Numerics.Distributions;
using OxyPlot;
using SeismoPS.IO.Plots.Drawing;
using SeismoPS.Location;

namespace SeismoPS.IO.Plots;

/// <summary>The events' χ² per degree of freedom, against what the stated uncertainties alone would give (Pavlis 1982, figure 7.7).</summary>
internal static class MisfitPlot
{
    private static readonly Pen Expected = new(Palette.Red, 2);

    public static Figure Draw(IReadOnlyList<Hypocenter> hypocenters)
    {
        (double Value, int Freedom)[] events =
            [.. hypocenters.Where(each => each.ChiSquare is not null).Select(each => (each.ChiSquare!.Value, Math.Max(1, (int)Math.Round(each.Summary.Freedom))))];
        double reach = Math.Max(2.5, 1.05 * Extent.OfMost(events.Select(each => each.Value)).To);
        double width = Axes.RoundDown(reach / Math.Clamp(1.5 * Math.Sqrt(events.Length), 12, 40));
        int[] counts = new int[(int)Math.Ceiling(reach / width)];
        foreach ((double value, _) in events.Where(each => each.Value < counts.Length * width))
        {
            counts[Math.Min((int)(value / width), counts.Length - 1)]++;
        }

        double end = counts.Length * width;
        DataPoint[] curve = ExpectedCounts([.. events.Select(each => each.Freedom)], width, end);
        Figure figure = new Figure("Misfit").Note($"{Wording.Count(events.Length, "event")}; the median is {OrderStatistics.Median(events.Select(each => each.Value)):0.00}.")
            .Note($"Bars to the right of the curve mean that the model, the corrections or the stated uncertainties leave something out.");
        if (counts.Sum() < events.Length)
        {
            figure.Note($"Beyond the frame: {events.Length - counts.Sum()}.");
        }

        Panel panel = new(Axes.Linear("χ² per degree of freedom", 0, end), Axes.Count("Events", 0, 1.08 * Math.Max(counts.Max(), curve.Max(point => point.Y))));
        OxyColor fill = Palette.Blue.Faded(0.55);
        foreach ((int i, int count) in counts.Index().Where(bar => bar.Item > 0))
        {
            panel.Area([new(i * width, 0), new(i * width, count), new((i + 1) * width, count), new((i + 1) * width, 0)], fill, OxyColors.White);
        }

        panel.Line(curve, Expected);
        return figure.Key("Found", new Symbol(MarkerType.Square, 6, fill)).Key("Expected from the χ² distribution", Expected).Row(panel);
    }

    /// <summary>How many of these events should fall in a bar of this width around each value.</summary>
    internal static DataPoint[] ExpectedCounts(int[] freedoms, double width, double end)
    {
        KeyValuePair<int, int>[] groups = [.. freedoms.CountBy(freedom => freedom)];
        double Below(double value) => groups.Sum(group => group.Value * ChiSquared.CDF(group.Key, group.Key * Math.Max(value, 0)));
        return [.. Enumerable.Range(0, 201).Select(i => end * i / 200).Select(value => new DataPoint(value, Below(value + (width / 2)) - Below(value - (width / 2))))];
    }
}
