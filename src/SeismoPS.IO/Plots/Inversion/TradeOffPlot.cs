using OxyPlot;
using SeismoPS.Inversion;
using SeismoPS.IO.Plots.Drawing;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>What a looser bound gains and costs (Pavlis 1982, ch. 5).</summary>
internal static class TradeOffPlot
{
    private const int MaxPanels = 12;

    private static readonly Symbol Chosen = new(MarkerType.Circle, 6.5, OxyColors.Undefined, Palette.Ink);
    private static readonly Pen Total = new(Palette.Ink, 2.6), FromModel = new(Palette.Red), FromNoise = new(Palette.Blue);

    /// <summary>Error against spread, with a curve for each depth.</summary>
    /// <param name="chosen">The inversion's own bound, if it is known.</param>
    public static Figure ByDepth(IReadOnlyList<DepthTradeOff> rows, double? chosen)
    {
        Extent bounds = Extent.Of(rows.Select(row => row.Bound));
        if (bounds.Length == 0)
        {
            return UnderOneBound(rows);
        }

        double[] depths = [.. rows.Select(row => row.Depth).Distinct()];
        Figure figure = new Figure("Trade-off between resolution and error").Note(
            $"Along each curve the bound grows from {DepthPanels.Round(bounds.From)} s/km^1.5 at the lower right to {DepthPanels.Round(bounds.To)} at the upper left: the estimate becomes sharper and less sure.");
        Panel[] panels = [.. rows.GroupBy(row => row.Phase).Select(wave =>
        {
            Panel panel = new(
                Axes.Logarithmic(DepthPanels.SpreadTitle, rows.Select(row => row.Spread)),
                Axes.Logarithmic(DepthPanels.ErrorTitle, rows.Select(row => row.StandardError)),
                wave.Key,
                480);
            foreach (IGrouping<double, DepthTradeOff> curve in wave.GroupBy(row => row.Depth))
            {
                Pen pen = Palette.Category(Array.IndexOf(depths, curve.Key));
                panel.Line(curve.OrderBy(row => row.Bound).Select(At), pen);
                panel.Marks(curve.Select(row => new Mark(At(row), Symbol.Dot(pen.Colour, 2.4), Invariant($"{row.Depth:0.##} km: bound {DepthPanels.Round(row.Bound)}"))));
                figure.Key(Invariant($"{curve.Key:0.##} km"), pen);
            }

            panel.Marks(wave.Where(row => row.Bound == chosen).Select(row => new Mark(At(row), Chosen)));
            return panel;
        })];
        return rows.Any(row => row.Bound == chosen) ? figure.Row(panels).Key("The inversion's bound", Chosen) : figure.Row(panels);
    }

    /// <summary>Errors against the bound, between the four lines of the two limiting solutions (figure 5.7).</summary>
    public static Figure ByParameter(IReadOnlyList<ParameterTradeOff> rows)
    {
        ParameterTradeOff[][] curves = [.. rows.GroupBy(row => (row.Name, row.Parameter, row.Phase)).Select(curve => curve.OrderBy(row => row.Bound).ToArray())];
        Figure figure = new Figure("Trade-off between model error and statistical error")
            .Note($"The model error is the most that unresolved structure within the bound can cause; the statistical error, one standard deviation, comes from the picks.")
            .Note($"Straight lines are the two limiting solutions: one leaves the model's shape alone, and one fits it without damping. The model error of that one may lie below the frame.")
            .Key("Total", Total).Key("Model", FromModel).Key("Statistical", FromNoise)
            .Key("Limit: shape left alone", Limit(Pen.Guide, LineStyle.Dash)).Key("Limit: best fit", Limit(Pen.Guide, LineStyle.Dot));
        if (curves.Length > MaxPanels)
        {
            figure.Note($"The first {MaxPanels} of {curves.Length} parameters are shown.");
        }

        return figure.Grid(curves.Take(MaxPanels).Select(Errors), curves.Length == 3 ? 3 : 2);
    }

    private static DataPoint At(DepthTradeOff row) => new(row.Spread, row.StandardError);

    private static Pen Limit(Pen like, LineStyle style) => like with { Width = 1.2, Style = style };

    private static Figure UnderOneBound(IReadOnlyList<DepthTradeOff> rows)
    {
        Figure figure = new Figure("Error and resolution").Note($"The bound is {DepthPanels.Round(rows[0].Bound)} s/km^1.5. Several bounds would give trade-off curves.");
        DepthPanels panels = new(figure, Extent.Of(rows.Select(row => row.Depth)).Padded(0.03, least: 1));
        panels.AddByWave("Error", DepthPanels.ErrorTitle, rows.Select(row => (row.Phase, row.Depth, row.StandardError)));
        panels.AddByWave("Resolution", DepthPanels.SpreadTitle, rows.Select(row => (row.Phase, row.Depth, row.Spread)));
        return panels.ToRow();
    }

    private static Panel Errors(ParameterTradeOff[] curve)
    {
        ParameterTradeOff first = curve[0];
        string unit = first.Parameter is "OriginTime" or "Correction" ? "s" : "km";
        string what = first.Parameter == "OriginTime" ? "origin time" : $"{first.Phase} {first.Parameter.ToLowerInvariant()}".Trim();

        // The sloping lines would add decades in which nothing happens; the lower one gets a corner if it comes near.
        double least = curve.Min(row => row.TotalError), corner = curve[^1].BestFitModelError / 3;
        double floor = corner > least / 1000 ? Math.Min(corner, least / 20) : least / 20;
        Panel panel = new(
            Axes.Logarithmic(DepthPanels.BoundTitle, curve.Select(row => row.Bound), round: false),
            Axes.Logarithmic($"Error ({unit})", [floor, .. curve.Select(row => row.TotalError), Math.Min(first.BestFitStatisticalError, 1e6 * least)]),
            $"{first.Name}, {what}",
            380);
        void Line(Func<ParameterTradeOff, double> error, Pen pen) => panel.Line(curve.Select(row => new DataPoint(row.Bound, error(row))), pen);
        Line(row => row.IntrinsicModelError, Limit(FromModel, LineStyle.Dash));
        Line(row => row.IntrinsicStatisticalError, Limit(FromNoise, LineStyle.Dash));
        Line(row => row.BestFitModelError, Limit(FromModel, LineStyle.Dot));
        Line(row => row.BestFitStatisticalError, Limit(FromNoise, LineStyle.Dot));
        Line(row => row.TotalError, Total);
        Line(row => row.ModelError, FromModel);
        Line(row => row.StatisticalError, FromNoise);
        return panel;
    }
}
