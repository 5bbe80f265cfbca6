using OxyPlot;
using SeismoPS.Inversion;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.IO.Plots;

/// <summary>The change that the residuals still ask for over its error, against bound and depth (Pavlis 1982, figure 7.5).</summary>
internal static class RatioPlot
{
    private const double Significant = 2;
    private const int Nodes = 160;

    private static readonly Pen Edge = new(Palette.Ink, 1), Chosen = new(Palette.Ink, 1.2, LineStyle.Dash);

    /// <param name="chosen">The inversion's own bound, if it is known.</param>
    public static Figure Draw(IReadOnlyList<DepthTradeOff> rows, double? chosen)
    {
        Figure figure = new Figure("Perturbation over its error (P/E)")
            .Note($"The change of slowness that the residuals still ask for, in standard errors. A model has converged if this is within ±{Significant} up to its own bound.");
        ColourScale scale = ColourScale.Signed("P/E", 2 * Significant);
        DepthPanels row = new(figure, Extent.Of(rows.Select(each => each.Depth)) is { Length: > 0 } depths ? depths : new(rows[0].Depth - 1, rows[0].Depth + 1), 480);
        IGrouping<string, DepthTradeOff>[] waves = [.. rows.GroupBy(each => each.Phase)];
        foreach (IGrouping<string, DepthTradeOff> wave in waves)
        {
            if (Interpolate([.. wave]) is not { } ratio)
            {
                Curves(figure, row.Add(Axes.Linear("P/E", least: 2.5 * Significant), wave.Key), wave);
                continue;
            }

            Panel panel = row.Add(Axes.Logarithmic(DepthPanels.BoundTitle, wave.Select(each => each.Bound), round: false), wave.Key);
            panel.Draw(canvas =>
            {
                Surface surface = new(panel, Nodes, points => Array.ConvertAll(points, point => ratio(point)));
                surface.Shade(canvas, value => scale[value]);
                surface.Contour(canvas, -Significant, Edge);
                surface.Contour(canvas, Significant, Edge);
            });
            figure.Key($"±{Significant}", Edge);
            if (chosen is { } bound)
            {
                panel.Vertical(bound, Chosen);
                figure.Key("The inversion's bound", Chosen);
            }

            if (wave == waves[^1])
            {
                panel.ColourBar(scale);
            }
        }

        return row.ToRow();
    }

    /// <summary>Linear in depth and in the logarithm of the bound. Null if the rows fill no grid.</summary>
    internal static Func<DataPoint, double>? Interpolate(DepthTradeOff[] rows)
    {
        Dictionary<(double, double), double> nodes = rows.DistinctBy(row => (row.Bound, row.Depth))
            .ToDictionary(row => (Math.Log(row.Bound), row.Depth), row => row.PerturbationRatio);
        double[] bounds = [.. nodes.Keys.Select(key => key.Item1).Distinct().Order()], depths = [.. nodes.Keys.Select(key => key.Item2).Distinct().Order()];
        return bounds.Length < 2 || depths.Length < 2 || nodes.Count < bounds.Length * depths.Length ? null : point =>
        {
            ((int i, double across), (int j, double down)) = (Locate(bounds, Math.Log(point.X)), Locate(depths, point.Y));
            double Along(double depth) => double.Lerp(nodes[(bounds[i], depth)], nodes[(bounds[i + 1], depth)], across);
            return double.Lerp(Along(depths[j]), Along(depths[j + 1]), down);
        };
    }

    private static (int Node, double Share) Locate(double[] axis, double value)
    {
        int found = Array.BinarySearch(axis, value), node = Math.Clamp(found >= 0 ? found : ~found - 1, 0, axis.Length - 2);
        return (node, Math.Clamp((value - axis[node]) / (axis[node + 1] - axis[node]), 0, 1));
    }

    private static void Curves(Figure figure, Panel panel, IEnumerable<DepthTradeOff> rows)
    {
        panel.Vertical(-Significant, Pen.Guide);
        panel.Vertical(Significant, Pen.Guide);
        figure.Key($"±{Significant}", Pen.Guide);
        foreach ((int index, IGrouping<double, DepthTradeOff> curve) in rows.GroupBy(row => row.Bound).Index())
        {
            panel.Line(curve.OrderBy(row => row.Depth).Select(row => new DataPoint(row.PerturbationRatio, row.Depth)), Palette.Category(index), dots: true);
            figure.Key($"Bound {DepthPanels.Round(curve.Key)}", Palette.Category(index));
        }
    }
}
