using MathNet.Numerics.LinearAlgebra;
using OxyPlot;
using SeismoPS.IO.Plots.Drawing;
using SeismoPS.Location;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Slices through a hypocenter of its non-linear confidence region, beside those of the ellipsoid that stands in for it.</summary>
internal static class RegionPlot
{
    private const int MaxRegions = 4, Nodes = 71, East = 0, North = 1, Down = 2;
    private static readonly Pen Edge = new(Palette.Ink, 1.5), Linear = new(Palette.Red, 1.6, LineStyle.Dash);
    private static readonly Symbol Best = new(MarkerType.Circle, 3.5, OxyColors.White, Palette.Ink), Rival = Best with { Shape = MarkerType.Diamond };
    private static readonly Symbol Shadow = Symbol.Dot(Palette.Faint, 1.2);

    public static Figure Draw(IReadOnlyList<ConfidenceRegion> regions)
    {
        Figure figure = new Figure(regions.Count == 1 ? $"Confidence region of {regions[0].EventId}" : "Confidence regions")
            .Note($"Slices through the hypocenter, at true scale. The darker the shade, the better a source there fits.");
        if (regions.Count > MaxRegions)
        {
            figure.Note($"The first {MaxRegions} of {regions.Count} events are shown.");
        }

        foreach (ConfidenceRegion region in regions.Take(MaxRegions))
        {
            figure.Key(Invariant($"{100 * region.ConfidenceLevel:0.#}% region"), Edge).Key("Linear estimate of it", Linear)
                .Key("Hypocenter", Best).Key("The region outside the slice", Shadow with { Size = 2 });
            if (region.ModeCount > 1)
            {
                figure.Key("Best point of a separate part", Rival);
            }

            if (region.IsTruncated)
            {
                figure.Note($"The region of {region.EventId} goes on beyond the frame.");
            }

            string name = regions.Count == 1 ? "" : region.EventId + ": ";
            figure.Row(region.Hypocenter.DepthError is null
                ? [Slice(region, East, North, name + "Map, at the fixed depth", 560)]
                : [Slice(region, East, North, name + "Map"), Slice(region, East, Down, name + "West to east"), Slice(region, North, Down, name + "South to north")]);
        }

        return figure;
    }

    private static Panel Slice(ConfidenceRegion region, int across, int up, string title, double height = 350)
    {
        Hypocenter centre = region.Hypocenter;
        DataPoint Project(RegionSample sample) => new[] { sample.East, sample.North, sample.Depth } is var place ? new(place[across], place[up]) : default;
        DataPoint middle = new(0, up == Down ? centre.Depth : 0);
        DataPoint[] samples = [middle, .. region.Samples.Select(Project)];
        Extent x = Extent.Of(samples.Select(point => point.X)).Padded(0.2), y = Extent.Of(samples.Select(point => point.Y)).Padded(0.2);

        static string Name(int axis) => axis == East ? "East (km)" : "North (km)";
        Panel panel = new(Axes.Linear(Name(across), x.From, x.To), up == Down ? Axes.Depth(y.From, y.To) : Axes.Linear(Name(up), y.From, y.To), title, height) { TrueScale = true };
        panel.Marks(samples.DistinctBy(point => ((int)(70 * point.X / x.Length), (int)(70 * point.Y / y.Length))).Select(point => new Mark(point, Shadow)));
        panel.Draw(canvas =>
        {
            Surface rise = new(panel, Nodes, points => region.RiseAt(points.Select(point =>
                centre.Point.Move(across == East ? point.X : 0, across == North ? point.X : up == North ? point.Y : 0, up == Down ? point.Y - centre.Depth : 0))));
            rise.Shade(canvas, value => value > region.Threshold ? OxyColors.Undefined
                : OxyColor.Interpolate(Palette.Blue, OxyColors.White, 0.2 + (0.16 * Math.Floor(4.999 * Math.Sqrt(Math.Max(value, 0) / region.Threshold)))));
            rise.Contour(canvas, region.Threshold, Edge);
        });
        panel.Line(Ellipse(region, across, up).Select(offset => middle + offset), Linear);
        panel.Marks([new(middle, Best), .. region.Modes.Skip(1).Select(mode => new Mark(Project(mode), Rival, mode.ToString()))]);
        return panel;
    }

    /// <summary>Where the quadratic of the covariance reaches the region's threshold, in one plane through its centre.</summary>
    private static IEnumerable<DataVector> Ellipse(ConfidenceRegion region, int across, int up)
    {
        int unknowns = region.Hypocenter.DepthError is null ? 2 : 3;
        Matrix<double> inverse = Matrix<double>.Build.DenseOfArray(region.Hypocenter.Errors.ToMatrix()).SubMatrix(0, unknowns, 0, unknowns).Inverse();
        (double xx, double xy, double yy) = (inverse[across, across], inverse[across, up], inverse[up, up]);
        return Enumerable.Range(0, 91).Select(i =>
        {
            double y = double.SinPi(i / 45.0) * Math.Sqrt(region.Threshold / (yy - (xy * xy / xx)));
            return new DataVector((double.CosPi(i / 45.0) * Math.Sqrt(region.Threshold / xx)) - (y * xy / xx), y);
        });
    }
}
