using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using static System.FormattableString;

namespace SeismoPS.IO.Models;

/// <summary>The LAYER statements of a NonLinLoc control file: the depth of the top, then Vp and Vs there, each followed by its gradient.</summary>
internal static class NonLinLocModel
{
    private const string Keyword = "LAYER";

    /// <summary>A gradient in the last layer is followed for this many km, or until Vp has changed by this share.</summary>
    private const double LastThickness = 200, LastChange = 0.75;

    public static bool Recognises(List<string> head) => head.Exists(line => Words.Of(line) is [Keyword, var depth, _, _, _, ..] && Words.AreNumbers(depth));

    public static VelocityModel Read(TextLines lines, ModelOptions options)
    {
        NodeList nodes = new(options);
        Layer? above = null;
        while (lines.Next())
        {
            Words words = new(lines.Current, lines);
            if (words.Next() is not Keyword)
            {
                continue;
            }

            Layer layer = new(
                words.Number("depth"), words.Number("P speed"), words.Number("P gradient"), words.Number("S speed"), words.Number("S gradient"), lines.Place);
            if (layer.Top > above?.Top)
            {
                above.AddTo(nodes, layer.Top);
            }

            layer.AddTo(nodes, layer.Top);
            above = layer;
        }

        if (above is { VpGradient: not 0 } or { VsGradient: not 0 })
        {
            double thickness =
                Math.Min(LastThickness, LastChange * Math.Min(above.Vp / Math.Abs(above.VpGradient), Math.Abs(above.Vp / above.VsGradient / 2)));
            double bottom = above.Top + Math.Ceiling(thickness);
            above.AddTo(nodes, bottom);
            options.Warn(Invariant(
                $"{above.Place}: the last layer has a gradient and no bottom. It is followed to {bottom} km, and the speeds are constant below."));
        }

        return nodes.AsNodes(lines.Name);
    }

    private sealed record Layer(double Top, double Vp, double VpGradient, double Vs, double VsGradient, string Place)
    {
        /// <summary>Those who locate with P alone fill the place of Vs with zero or less.</summary>
        public void AddTo(NodeList nodes, double depth) =>
            nodes.Add(depth, Math.Round(Vp + (VpGradient * (depth - Top)), 12), Vs > 0 ? Math.Round(Vs + (VsGradient * (depth - Top)), 12) : null, Place);
    }
}
