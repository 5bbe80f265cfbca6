using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Models;

/// <summary>HYPOINVERSE's .crh: a title, then Vp and the depth of the top of each layer in the format 2F5.2.</summary>
internal static class HypoinverseModel
{
    private const int Width = 5;

    /// <summary>The first top is at zero, which tells these rows from those that give depth first.</summary>
    public static bool Recognises(List<string> head) => head.Take(2).Any(line => Layer(line) is ( > 0, 0) && !Words.AreNumbers(Words.Of(line).ElementAtOrDefault(2) ?? ""));

    public static VelocityModel Read(TextLines lines, ModelOptions options)
    {
        NodeList layers = new(options);
        while (lines.Next())
        {
            string line = lines.Current.ToString();
            (double Speed, double Top)? layer = Layer(line);
            if (lines.Number == 1 ? layer is ( > 0, 0) && Layer(lines.PeekLines(1).FirstOrDefault() ?? "") is not (_, 0) : !string.IsNullOrWhiteSpace(line))
            {
                (double speed, double top) = layer ?? throw lines.Fault($"'{Excerpt.Of(line)}' is not a speed and the depth of a layer's top");
                layers.Add(top, speed, null, lines.Place);
            }
        }

        return layers.AsLayers(lines.Name);
    }

    private static (double Speed, double Top)? Layer(string line)
    {
        // Rows typed by hand keep to no columns. Without a point, a number that fills its field has two implied decimals.
        string padded = line.PadRight((2 * Width) + 1);
        string[] words = Words.Of(line);
        bool isFixed = !line.Contains('\t') && padded[(2 * Width) - 1] != ' ' && padded[2 * Width] == ' ';
        return isFixed && Field(padded[..Width]) is { } speed && Field(padded[Width..(2 * Width)]) is { } top && (words.Length == 1 || padded[Width] == ' ') ? (speed, top)
            : words is [var first, var second, ..] && NumberText.TryParse(first, out speed) && NumberText.TryParse(second, out top) ? (speed, top)
            : null;
    }

    private static double? Field(string text) => NumberText.TryParse(text.Trim(), out double value) ? value / (text.Contains('.') ? 1 : 100) : null;
}
