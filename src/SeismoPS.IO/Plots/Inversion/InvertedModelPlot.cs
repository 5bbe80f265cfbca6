using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.IO.Plots;

/// <summary>An inversion's model against depth, with its start, its errors and its spread.</summary>
internal static class InvertedModelPlot
{
    private static readonly Pen Start = new(Palette.Faint, 1.6, LineStyle.Dash);
    private static readonly Pen[] Others = [new(Palette.Ink, 1.1), new(Palette.Green, 1.4), new(Palette.Ink, 1.4, LineStyle.Dot), new(Palette.Green, 1.4, LineStyle.Dot)];
    private static readonly OxyColor Unreached = Palette.Faint.Faded(0.22);

    /// <param name="profile">The appraisal under the inversion's own bound.</param>
    /// <param name="others">Models to compare it with.</param>
    public static Figure Draw(InversionResult result, IReadOnlyList<DepthTradeOff> profile, IReadOnlyList<VelocityModel> others)
    {
        double reach = Math.Min(result.DeepestRay, result.Appraisal.Grid.Bottom);
        Extent depths = new(Math.Min(result.Appraisal.Grid.Top, 0), Math.Max(1.12 * reach, 1));
        Figure figure = new Figure("Inverted velocity model")
            .Note($"The bound is {DepthPanels.Round(result.Bound)} s/km^1.5. Each speed is an average over about its spread in depth, and the error is that of this average.");
        if (!result.Converged)
        {
            figure.Note($"The inversion had not converged.");
        }

        DepthPanels row = new(figure, depths);
        foreach (IGrouping<string, DepthTradeOff> rows in profile.GroupBy(each => each.Phase))
        {
            Wave wave = Enum.Parse<Wave>(rows.Key);
            Pen pen = new(Palette.Of(wave), 2);
            Panel panel = row.Add(Axes.Linear(VelocityPlot.SpeedTitle, least: 0.5), $"{wave} speed", 1.25);
            IEnumerable<DataPoint> Side(int sign) => rows.Select(each => new DataPoint(each.Velocity + (2 * sign * each.StandardError), each.Depth));
            DataPoint[] band = [.. Side(-1), .. Side(1).Reverse()];
            panel.Area(band, pen.Colour.Faded(0.25));
            panel.Reach(band.Where(point => point.X > 0 && point.X < 1.5 * rows.Max(each => each.Velocity)));
            panel.Line(VelocityPlot.Profile(result.StartModel, wave, depths), Start);
            panel.Line(VelocityPlot.Profile(result.Model, wave, depths), pen);
            foreach ((VelocityModel model, Pen other) in others.Zip(Others))
            {
                panel.Line(VelocityPlot.Profile(model, wave, depths), other);
            }
        }

        row.AddByWave("Error", DepthPanels.ErrorTitle, profile.Select(each => (each.Phase, each.Depth, each.StandardError)));
        row.AddByWave("Resolution", DepthPanels.SpreadTitle, profile.Select(each => (each.Phase, each.Depth, each.Spread)));
        foreach (Panel panel in row.Panels)
        {
            panel.Draw(canvas => canvas.Fill(
                [new OxyRect(panel.ToScreen(new(panel.X.ClipMinimum, reach)), panel.ToScreen(new(panel.X.ClipMaximum, depths.To)))], Unreached));
        }

        ColourClasses.Swatch(figure, "Two standard errors", DepthPanels.ColourOf(profile[0].Phase).Faded(0.25));
        figure.Key("Start", Start);
        foreach ((int index, (VelocityModel model, Pen pen)) in others.Zip(Others).Index())
        {
            figure.Key(VelocityPlot.NameAmong(others, index), pen);
        }

        ColourClasses.Swatch(figure, reach < result.DeepestRay ? "Not solved for" : "Below the deepest ray", Unreached);
        return others.Count > Others.Length ? row.ToRow().Note($"The first {Others.Length} of {others.Count} other models are shown.") : row.ToRow();
    }
}
