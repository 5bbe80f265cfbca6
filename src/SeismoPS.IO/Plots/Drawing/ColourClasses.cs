using OxyPlot;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>A few bands of colour between round numbers, for a positive quantity that may span decades. Their edges are its contours.</summary>
internal sealed class ColourClasses
{
    private const int MostEdges = 8;

    /// <summary>The edges within a decade, from the finest series.</summary>
    private static readonly double[][] Series = [[1, 1.2, 1.4, 1.7, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8], [1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

    private readonly double[] edges;
    private readonly OxyColor[] colours;

    /// <summary>The greatest twentieth of the values shares the last band, so that a few blind spots do not wash out the rest.</summary>
    public ColourClasses(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value > 0 && double.IsFinite(value)).DefaultIfEmpty(1).Order()];
        (double least, double most) = (sorted[0], sorted[^(1 + (sorted.Length / 20))]);
        double[] Between(double[] factors) =>
        [
            .. Enumerable.Range((int)Math.Floor(Math.Log10(least)), MostEdges).SelectMany(power => factors.Select(factor => factor * Math.Pow(10, power)))
                .Where(edge => edge > least).Where((edge, i) => i == 0 || edge < most),
        ];
        edges = Series.Select(Between).First(found => found.Length <= MostEdges);

        // Paled, because station names are written over them.
        IList<OxyColor> shades = Palette.Sequential.Colors;
        colours = [.. Enumerable.Range(0, edges.Length + 1).Select(i => OxyColor.Interpolate(shades[i * (shades.Count - 1) / edges.Length], OxyColors.White, 0.4))];
    }

    public OxyColor this[double value] => colours[edges.Count(edge => edge <= value)];

    public static void Swatch(Figure figure, string label, OxyColor colour) =>
        figure.Key(label, (canvas, at) => canvas.Fill([new OxyRect(at.X - 2, at.Y - 7, 14, 14)], colour));

    public void AddKey(Figure figure, string unit)
    {
        string Edge(int i) => FormattableString.Invariant($"{edges[i]:0.######}");
        for (int i = 0; i < colours.Length; i++)
        {
            Swatch(figure, i == 0 ? $"Under {Edge(0)} {unit}" : i == edges.Length ? $"Over {Edge(i - 1)} {unit}" : $"{Edge(i - 1)}–{Edge(i)}", colours[i]);
        }
    }
}
