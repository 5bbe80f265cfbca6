using OxyPlot;
using SeismoPS.Inversion;
using SeismoPS.IO.Plots.Drawing;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Averaging kernels (Pavlis 1982, 5.23): a row of panels for each wave, and a panel for each target depth.</summary>
internal static class KernelPlot
{
    private const int Columns = 6, MaxTargets = 18;

    public static Figure Draw(IReadOnlyList<AveragingKernelPoint> points)
    {
        double[] bounds = [.. points.Select(point => point.Bound).Distinct().Order()], targets = [.. points.Select(point => point.TargetDepth).Distinct()];
        Figure figure = new Figure("Averaging kernels")
            .Note($"The weight that each depth has in the estimate at the target. A narrow peak at the target means that it is resolved.");
        if (bounds.Length == 1)
        {
            figure.Note($"The bound is {DepthPanels.Round(bounds[0])} s/km^1.5.");
        }

        if (targets.Length > MaxTargets)
        {
            figure.Note($"The first {MaxTargets} of {targets.Length} targets are shown.");
        }

        targets = [.. targets.Take(MaxTargets)];
        int columns = (int)Math.Ceiling(targets.Length / Math.Ceiling((double)targets.Length / Columns));
        Extent depths = Extent.Of([.. points.Select(point => point.Depth), .. targets]).Padded(0);
        ILookup<double, AveragingKernelPoint> byTarget = points.ToLookup(point => point.TargetDepth);
        string[] phases = [.. points.Select(point => point.Phase).Distinct()];

        // Colour tells the waves apart, unless it is needed for the bounds.
        foreach (string[] shown in bounds.Length == 1 ? [phases] : phases.Chunk(1))
        {
            foreach (double[] some in targets.Chunk(columns))
            {
                DepthPanels row = new(figure, depths, 420);
                foreach (double target in some)
                {
                    Panel panel = row.Add(Axes.Linear("Weight (1/km)"), Invariant($"{(shown.Length == 1 ? $"{shown[0]} at" : "At")} {target:0.##} km"));
                    panel.Horizontal(target, Pen.Guide);
                    panel.Vertical(0, new(Palette.Faint, 1));
                    foreach (var curve in byTarget[target].Where(point => shown.Contains(point.Phase)).GroupBy(point => (point.Phase, point.Bound)))
                    {
                        Pen pen = bounds.Length == 1 ? new(DepthPanels.ColourOf(curve.Key.Phase)) : Palette.Category(Array.IndexOf(bounds, curve.Key.Bound));
                        panel.Line(curve.OrderBy(point => point.Depth).Select(point => new DataPoint(point.Value, point.Depth)), pen);
                        figure.Key(bounds.Length == 1 ? curve.Key.Phase : $"Bound {DepthPanels.Round(curve.Key.Bound)}", pen);
                    }
                }

                row.ToRow();
            }
        }

        return figure.Key("Target", Pen.Guide);
    }
}
