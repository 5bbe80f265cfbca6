using OxyPlot;
using OxyPlot.Axes;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.IO.Plots;

/// <summary>How an iteration came to rest.</summary>
internal static class ConvergencePlot
{
    public static Figure Draw(IReadOnlyList<Progress> history)
    {
        Figure figure = new("Convergence");
        string[] runs = [.. history.Select(step => step.Run).Distinct()];
        IGrouping<string, Progress>[] quantities = [.. history.Where(step => step.Value is not null).GroupBy(step => step.Quantity)];
        return figure.Grid(
            quantities.Select(quantity =>
            {
                double[] values = [.. quantity.Select(step => step.Value!.Value)];
                bool wide = values.Min() >= 0 && values.Max() > 20 * values.Where(value => value > 0).DefaultIfEmpty(1).Min();
                Axis y = wide ? Axes.Logarithmic(quantity.Key, values) : Axes.Linear(quantity.Key, Math.Min(0, 1.1 * values.Min()), Math.Max(1.1 * values.Max(), 1e-3));
                Panel panel = new(Axes.Count("Iteration"), y, height: 320);
                if (quantity.Key == Progress.ChiSquare)
                {
                    panel.Horizontal(1, Pen.Guide);
                    figure.Key("A fit to within the uncertainties", Pen.Guide);
                }

                foreach (IGrouping<string, Progress> run in quantity.GroupBy(step => step.Run))
                {
                    Pen pen = Palette.Category(Array.IndexOf(runs, run.Key));
                    panel.Line(run.Select(step => new DataPoint(step.Iteration, step.Value!.Value)), pen, dots: true);
                    if (run.Key.Length > 0)
                    {
                        figure.Key(run.Key, pen);
                    }
                }

                return panel;
            }),
            quantities.Length == 3 ? 3 : 2);
    }
}
