using System.Globalization;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using static System.FormattableString;

namespace SeismoPS.IO.Models;

/// <summary>VELEST's .mod: a title, then for P and perhaps for S a count and that many layers, each a speed, a top and a damping factor.</summary>
internal static class VelestModel
{
    private const int TitleWidth = 40;

    public static bool Recognises(List<string> head) => CountLine(head) >= 0;

    public static VelocityModel Read(TextLines lines, ModelOptions options)
    {
        if (CountLine(lines.PeekLines(3)) != 0)
        {
            lines.Next();
        }

        List<Layer> p = ReadBlock(lines), s = ReadBlock(lines);
        if (s.Count > 0 && NextWords(lines) is [var first, var second, ..] && Words.AreNumbers(first, second))
        {
            throw TooMany(lines);
        }

        // The two waves may have different layers: the model takes the tops of both.
        NodeList layers = new(options);
        foreach (double top in p.Concat(s).Select(layer => layer.Top).Distinct().Order())
        {
            Layer? At(List<Layer> block) => block.FindLast(layer => layer.Top <= top) ?? block.FirstOrDefault();
            (Layer ofP, Layer? ofS) = (At(p)!, At(s));
            layers.Add(top, ofP.Speed, ofS?.Speed, ofS is null ? ofP.Place : $"{ofP.Place} and line {ofS.Line}");
        }

        return layers.AsLayers(lines.Name);
    }

    public static void Write(TextWriter writer, VelocityModel model, Action<string>? warn)
    {
        if (model.Geometry == ModelGeometry.Spherical)
        {
            throw new SeismicDataException(
                $"Model '{model.Name}' is a whole Earth, and VELEST takes flat layers. Write it as .nd, or export its upper nodes.");
        }

        (List<VelocityNode> layers, bool isExact) = LayerStack.Of(model);
        string title = " " + Excerpt.Of(model.Name);
        writer.WriteLine(title[..Math.Min(title.Length, TitleWidth)]);
        foreach (Wave wave in Enum.GetValues<Wave>())
        {
            writer.WriteLine(
                Fit(layers.Count, 3, "0", "number of layers") + (wave == Wave.P ? "        vel,depth,vdamp,phase (f5.2,5x,f7.2,2x,f7.3,3x,a1)" : ""));
            foreach ((int index, VelocityNode layer) in layers.Index())
            {
                string label = index == 0 ? $"            {wave}-VELOCITY MODEL" : "";
                writer.WriteLine($"{Fit(layer.Speed(wave), 5, "0.00#", "speed")}     {Fit(layer.Depth, 7, "0.00#", "depth")}    1.000{label}");
            }
        }

        if (!isExact)
        {
            warn?.Invoke($"VELEST has no gradients: model '{model.Name}' is written as {layers.Count} constant layers with the same vertical travel times.");
        }
    }

    /// <summary>Fortran takes a point wherever it stands in a field, so a third decimal is written when there is room.</summary>
    private static string Fit(double value, int width, string format, string what)
    {
        string text = value.ToString(format, CultureInfo.InvariantCulture);
        text = text.Length <= width ? text : value.ToString(format.TrimEnd('#'), CultureInfo.InvariantCulture);
        return text.Length <= width ? text.PadLeft(width)
            : throw new SeismicDataException(Invariant($"The {what} {value} does not fit the {width} columns that VELEST gives it."));
    }

    /// <summary>The index of the line with the first count: 1 below a title, 0 without one, or −1.</summary>
    private static int CountLine(List<string> head)
    {
        bool HeadsLayers(int index) => index + 1 < head.Count && Count(Words.Of(head[index])) > 0
            && Words.Of(head[index + 1]) is [var first, var top, ..] && NumberText.TryParse(first, out double speed) && speed > 0 && Words.AreNumbers(top);
        return HeadsLayers(1) ? 1 : HeadsLayers(0) ? 0 : -1;
    }

    private static int? Count(string[] words) =>
        words is [var first, .. var rest] && (rest is [] || !Words.AreNumbers(rest[0]))
            && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count : null;

    private static string[]? NextWords(TextLines lines)
    {
        while (lines.Next())
        {
            if (!lines.Current.IsWhiteSpace())
            {
                return Words.Of(lines.Current.ToString());
            }
        }

        return null;
    }

    private static List<Layer> ReadBlock(TextLines lines)
    {
        List<Layer> block = [];
        if (NextWords(lines) is not { } heading)
        {
            return block;
        }

        int count = Count(heading) is > 0 and <= VelocityModel.MaxNodes and int number ? number
            : throw (heading is [var first, var second, ..] && Words.AreNumbers(first, second) ? TooMany(lines)
                : lines.Fault($"'{Excerpt.Of(lines.Current)}' is not a number of layers from 1 to {VelocityModel.MaxNodes}"));
        while (block.Count < count)
        {
            if (NextWords(lines) is not { } row || Count(row) is not null)
            {
                throw lines.Fault($"the block ends after {block.Count} of its {count} layers");
            }

            Words words = new(lines.Current, lines);
            Layer layer = new(words.Number("speed"), words.Number("depth"), lines.Place, lines.Number);
            block.Add(block is [.., var above] && layer.Top < above.Top
                ? throw lines.Fault(Invariant($"depth {layer.Top} comes after {above.Top}; depths must be in order, and count downward")) : layer);
        }

        return block;
    }

    private static SeismicDataException TooMany(TextLines lines) => lines.Fault("this layer is beyond the count that heads its block");

    private sealed record Layer(double Speed, double Top, string Place, long Line);
}
