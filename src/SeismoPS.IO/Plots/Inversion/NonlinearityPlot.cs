using OxyPlot;
using SeismoPS.Inversion;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.IO.Plots;

/// <summary>The non-linear error against depth, beside the statistical error (Pavlis 1982, ch. 6). Each bound has a row.</summary>
internal static class NonlinearityPlot
{
    private const int MaxBounds = 4;

    public static Figure Draw(IReadOnlyList<DepthNonlinearity> rows)
    {
        IGrouping<double, DepthNonlinearity>[] bounds = [.. rows.GroupBy(row => row.Bound)];
        Figure figure = new Figure("Non-linear errors").Note($"Where the curve stays within the band, the model is near enough to the truth for its linear appraisal to hold.");
        if (bounds.Length > MaxBounds)
        {
            figure.Note($"The first {MaxBounds} of {bounds.Length} bounds are shown.");
        }

        foreach (IGrouping<double, DepthNonlinearity> bound in bounds.Take(MaxBounds))
        {
            DepthPanels panels = new(figure, Extent.Of(bound.Select(row => row.Depth)).Padded(0.03, least: 1), bounds.Length == 1 ? 520 : 380);
            foreach (IGrouping<string, DepthNonlinearity> wave in bound.OrderBy(row => row.Depth).GroupBy(row => row.Phase))
            {
                double reach = Math.Max(1.1 * Extent.Of(wave.SelectMany(row => new[] { row.NonlinearError, row.StatisticalError })).Reach, 1e-4);
                Panel panel = panels.Add(Axes.Linear("Non-linear error (km/s)", -reach, reach), $"{wave.Key}, bound {DepthPanels.Round(bound.Key)} s/km^1.5", 1.3);
                IEnumerable<DataPoint> Side(int sign) => wave.Select(row => new DataPoint(sign * row.StatisticalError, row.Depth));
                panel.Area([.. Side(-1), .. Side(1).Reverse()], Palette.Faint.Faded(0.35), Palette.Faint);
                panel.Line(wave.Select(row => new DataPoint(row.NonlinearError, row.Depth)), new(DepthPanels.ColourOf(wave.Key), 2), dots: wave.Count() <= 30);
            }

            panels.AddByWave("Resolution", DepthPanels.SpreadTitle, bound.Select(row => (row.Phase, row.Depth, row.Spread)));
            panels.ToRow();
        }

        ColourClasses.Swatch(figure, "One standard error either way", Palette.Faint.Faded(0.35));
        return figure;
    }
}
