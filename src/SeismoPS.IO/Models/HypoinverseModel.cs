using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Models;

/// <summary>HYPOINVERSE's .crh: a title, then Vp and the depth of the top of each layer in the format 2F5.2.</summary>
internal static class HypoinverseModel
{
    private const int Width = 5;

    /// <summary>The first top is at zero, which tells these rows from those that give depth first.</summary>
    public static bool Recognises(List<string> head) =>
        head.Take(2).Any(line => Layer(line) is ( > 0, 0) && !Words.AreNumbers(Words.Of(line).ElementAtOrDefault(2) ?? ""));

    public static VelocityModel Read(TextLines lines, ModelOptions options)
    {
        NodeList layers = new(options);
        while (lines.Next())
        {
            string line = lines.Current.ToString();
            (double Speed, double Top)? layer = Layer(line);
            bool isTitle = lines.Number == 1 && (layer is not ( > 0, 0) || Layer(lines.PeekLines(1).FirstOrDefault() ?? "") is (_, 0));
            if (!isTitle && !string.IsNullOrWhiteSpace(line))
            {
                (double speed, double top) =
                    layer ?? throw lines.Fault($"'{Excerpt.Of(line)}' is not a speed and the depth of a layer's top, each with a decimal point");
                layers.Add(top, speed, null, lines.Place);
            }
        }

        return layers.AsLayers(lines.Name);
    }

    private static (double Speed, double Top)? Layer(string line)
    {
        string padded = line.PadRight((2 * Width) + 1), left = padded[..Width], right = padded[Width..(2 * Width)];
        if (!line.Contains('\t') && right[^1] != ' ' && padded[2 * Width] == ' ' && Field(left) is { } speed && Field(right) is { } top)
        {
            // In " 6.00   25" HYPOINVERSE reads 0.25 km, and its writer may have meant 25.
            return top == 0 || left.Contains('.') == right.Contains('.') ? (speed, top) : null;
        }

        // Rows typed by hand keep to no columns.
        return Words.Of(line) is [var first, var second, ..] && NumberText.TryParse(first, out speed) && NumberText.TryParse(second, out top)
            ? (speed, top) : null;
    }

    /// <summary>Without a point, a number has two implied decimals.</summary>
    private static double? Field(string text) => NumberText.TryParse(text.Trim(), out double value) ? value / (text.Contains('.') ? 1 : 100) : null;
}
