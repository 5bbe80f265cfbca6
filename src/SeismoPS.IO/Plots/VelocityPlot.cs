using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.IO.Plots;

/// <summary>Speed against depth.</summary>
internal static class VelocityPlot
{
    public const string SpeedTitle = "Speed (km/s)";

    public static Figure Draw(IReadOnlyList<VelocityModel> models)
    {
        Extent nodes = Extent.Of(models.SelectMany(model => model.Nodes).Select(node => node.Depth));
        bool whole = models.Any(model => model.Geometry == ModelGeometry.Spherical);
        Extent depths = new(Math.Min(nodes.From, 0), whole ? nodes.To : nodes.To + Math.Max(0.15 * nodes.Length, 2));

        Figure figure = new(models.Count == 1 ? $"Velocity model: {models[0].Name}" : "Velocity models");
        return figure.Row([.. Enum.GetValues<Wave>().Select(wave =>
        {
            Panel panel = new(Axes.Linear(SpeedTitle, least: 0.5), Axes.Depth(depths.From, depths.To), $"{wave}", 560);
            foreach ((int index, VelocityModel model) in models.Index())
            {
                Pen pen = models.Count == 1 ? new(Palette.Of(wave), 2) : Palette.Category(index);
                panel.Line(Profile(model, wave, depths), pen);
                if (models.Count > 1)
                {
                    figure.Key(NameAmong(models, index), pen);
                }
            }

            return panel;
        })]);
    }

    /// <summary>With its number if another has the same name.</summary>
    public static string NameAmong(IReadOnlyList<VelocityModel> models, int index) =>
        models.Count(other => other.Name == models[index].Name) > 1 ? $"{models[index].Name} ({index + 1})" : models[index].Name;

    /// <summary>The nodes between two depths, with the speeds at those depths.</summary>
    public static IEnumerable<DataPoint> Profile(VelocityModel model, Wave wave, Extent depths) =>
    [
        new(model.SpeedAt(wave, depths.From), depths.From),
        .. model.Nodes.Where(node => node.Depth > depths.From && node.Depth <= depths.To).Select(node => new DataPoint(node.Speed(wave), node.Depth)),
        new(model.SpeedAt(wave, depths.To), depths.To),
    ];
}
