using OxyPlot;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>A quantity over the whole of a panel, known on an even grid. NaN is left blank.</summary>
internal sealed class Surface
{
    /// <summary>Pixels. Shading is drawn in stripes this thick.</summary>
    private const double Stripe = 2;

    private readonly Panel panel;
    private readonly double[] xs, ys;
    private readonly double[,] values;

    /// <summary>For use within <see cref="Panel.Draw"/>, when the panel's limits are known.</summary>
    /// <param name="valuesAt">Gives the quantity at all the points of the grid.</param>
    public Surface(Panel panel, int nodes, Func<DataPoint[], double[]> valuesAt)
    {
        this.panel = panel;
        ScreenPoint low = panel.ToScreen(new(panel.X.ClipMinimum, panel.Y.ClipMinimum)), high = panel.ToScreen(new(panel.X.ClipMaximum, panel.Y.ClipMaximum));
        xs = ArrayBuilder.CreateVector(Math.Min(low.X, high.X), Math.Max(low.X, high.X), nodes);
        ys = ArrayBuilder.CreateVector(Math.Min(low.Y, high.Y), Math.Max(low.Y, high.Y), nodes);
        double[] flat = valuesAt([.. xs.SelectMany(x => ys.Select(y => this.panel.X.InverseTransform(x, y, this.panel.Y)))]);
        values = new double[nodes, nodes];
        Buffer.BlockCopy(flat, 0, values, 0, flat.Length * sizeof(double));
    }

    public void Shade(SvgCanvas canvas, Func<double, OxyColor> colourOf)
    {
        List<(OxyColor Colour, OxyRect Box)> runs = [];
        for (double y = ys[0]; y < ys[^1]; y += Stripe)
        {
            (double start, OxyColor colour) = (xs[0], OxyColors.Undefined);
            for (double x = xs[0]; x < xs[^1] + 1; x++)
            {
                OxyColor next = x < xs[^1] && At(x + 0.5, y + (Stripe / 2)) is var value && !double.IsNaN(value) ? colourOf(value) : OxyColors.Undefined;
                if (next != colour)
                {
                    runs.Add((colour, new(start, y, x - start, Stripe)));
                    (start, colour) = (x, next);
                }
            }
        }

        foreach (IGrouping<OxyColor, OxyRect> shade in runs.Where(run => run.Colour.IsVisible()).GroupBy(run => run.Colour, run => run.Box))
        {
            canvas.Fill(shade, shade.Key);
        }
    }

    public void Contour(SvgCanvas canvas, double level, Pen pen)
    {
        List<ScreenPoint> ends = [];
        Conrec.Contour(values, xs, ys, [level], (x1, y1, x2, y2, _) =>
        {
            if (double.IsFinite(x1 + y1 + x2 + y2))
            {
                ends.AddRange([new(x1, y1), new(x2, y2)]);
            }
        });
        canvas.DrawLineSegments(ends, pen.Colour, pen.Width, EdgeRenderingMode.PreferGeometricAccuracy, null, LineJoin.Round);
    }

    private static (int Node, double Share) Locate(double[] grid, double at)
    {
        double place = (at - grid[0]) / (grid[^1] - grid[0]) * (grid.Length - 1);
        int node = Math.Clamp((int)place, 0, grid.Length - 2);
        return (node, place - node);
    }

    private double At(double x, double y)
    {
        ((int i, double across), (int j, double down)) = (Locate(xs, x), Locate(ys, y));
        return double.Lerp(double.Lerp(values[i, j], values[i + 1, j], across), double.Lerp(values[i, j + 1], values[i + 1, j + 1], across), down);
    }
}
