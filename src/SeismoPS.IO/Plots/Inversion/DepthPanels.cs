using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;
using SeismoPS.Location;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Panels side by side on one depth axis, of which only the first has its title.</summary>
internal sealed class DepthPanels(Figure figure, Extent depths, double height = 520)
{
    public const string SpreadTitle = "Spread (km)", ErrorTitle = "Standard error (km/s)", BoundTitle = "Bound (s/km^1.5)";

    private readonly List<Panel> panels = [];

    public IReadOnlyList<Panel> Panels => panels;

    public static OxyColor ColourOf(string phase) => Palette.Of(Enum.Parse<Wave>(phase));

    /// <summary>To two digits.</summary>
    public static string Round(double value) => Invariant($"{double.Parse(Invariant($"{value:e1}"), CultureInfo.InvariantCulture):0.###########}");

    public Panel Add(Axis x, string? title, double share = 1)
    {
        Axis y = Axes.Depth(depths.From, depths.To);
        y.Title = panels.Count == 0 ? y.Title : null;
        panels.Add(new(x, y, title, height) { Share = share });
        return panels[^1];
    }

    /// <summary>A positive quantity of each wave.</summary>
    public void AddByWave(string title, string axis, IEnumerable<(string Phase, double Depth, double Value)> rows)
    {
        (string Phase, double Depth, double Value)[] all = [.. rows];
        Extent range = Extent.Of(all.Select(row => row.Value));
        bool wide = range.From > 0 && range.To > 15 * OrderStatistics.Median(all.Select(row => row.Value));
        Panel panel = Add(wide ? Axes.Logarithmic(axis, [range.From, range.To]) : Axes.Linear(axis, 0, Math.Max(1.08 * range.To, 1e-4)), title);
        panel.X.IntervalLength = 50;
        foreach (var wave in all.GroupBy(row => row.Phase))
        {
            Pen pen = new(ColourOf(wave.Key), 2);
            panel.Line(wave.OrderBy(row => row.Depth).Select(row => new DataPoint(row.Value, row.Depth)), pen, dots: wave.Count() <= 30);
            figure.Key(wave.Key, pen);
        }
    }

    /// <summary>Shares out what the margins leave, so that panels of one share have one scale.</summary>
    public Figure ToRow()
    {
        static double Sides(Panel panel) => panel.Margins.Left + panel.Margins.Right;
        double perShare = (Figure.Width - panels.Sum(Sides)) / panels.Sum(panel => panel.Share);
        panels.ForEach(panel => panel.Share = Sides(panel) + (perShare * panel.Share));
        return figure.Row([.. panels]);
    }
}
