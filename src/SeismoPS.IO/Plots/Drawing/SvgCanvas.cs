using System.Globalization;
using System.Text;
using OxyPlot;
using static System.FormattableString;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>
/// Where OxyPlot draws. Its own SVG writer has no tooltips, repeats the style on every shape, and gives its clip
/// paths names that clash when two pictures share a page.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    private readonly StringBuilder svg = new();
    private string? openStyle, toolTip;

    public SvgCanvas() => RendersToScreen = false;

    /// <summary>In Helvetica, whose widths Arial and Liberation Sans share.</summary>
    public static double TextWidth(string text, double size, bool bold = false)
    {
        // The metrics stop at Latin-1. Greek is about as wide as an n, and East Asian letters are square.
        string latin = string.Concat(text.Select(letter => letter is >= ' ' and <= '~' ? letter : letter < 0x2E80 ? 'n' : '@'));
        StandardFonts.Helvetica.GetFont(bold, false).Measure(latin, size, out double width, out _);
        return width;
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(TextWidth(text, fontSize, fontWeight >= FontWeights.Bold), 1.15 * fontSize);

    public override void SetToolTip(string? text) => toolTip = text;

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape("polyline", Points(points), Style(OxyColors.Undefined, stroke, thickness, dashArray, ShouldUseAntiAliasingForLine(edgeRenderingMode, points)));

    /// <summary>Takes the ends in pairs.</summary>
    public override void DrawLineSegments(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
    {
        bool smooth = edgeRenderingMode == EdgeRenderingMode.PreferGeometricAccuracy;
        string path = string.Concat(points.Select((point, i) => Invariant($"{(i % 2 == 0 ? 'M' : 'L')}{point.X:0.#},{point.Y:0.#}")));
        Shape("path", $"d=\"{path}\"", Style(OxyColors.Undefined, stroke, thickness, dashArray, smooth) + (smooth ? " stroke-linecap=\"round\"" : ""));
    }

    public void Fill(IEnumerable<OxyRect> boxes, OxyColor colour) => Shape(
        "path",
        $"d=\"{string.Concat(boxes.Select(box => Invariant($"M{box.Left:0.#},{box.Top:0.#}h{box.Width:0.#}v{box.Height:0.#}h{-box.Width:0.#}z")))}\"",
        Style(colour, OxyColors.Undefined, 0, smooth: false));

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Shape("polygon", Points(points), Style(fill, stroke, thickness, dashArray));

    public override void DrawRectangle(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) => Shape(
        "rect",
        Invariant($"x=\"{rect.Left:0.##}\" y=\"{rect.Top:0.##}\" width=\"{rect.Width:0.##}\" height=\"{rect.Height:0.##}\""),
        Style(fill, stroke, thickness, smooth: edgeRenderingMode == EdgeRenderingMode.PreferGeometricAccuracy));

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) => Shape(
        "ellipse",
        Invariant($"cx=\"{rect.Center.X:0.#}\" cy=\"{rect.Center.Y:0.#}\" rx=\"{rect.Width / 2:0.#}\" ry=\"{rect.Height / 2:0.#}\""),
        Style(fill, stroke, thickness));

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize) =>
        Text(p, text, fill, fontSize, halign, valign, fontWeight >= FontWeights.Bold, rotate);

    public void Text(
        ScreenPoint at, string text, OxyColor colour, double size, HorizontalAlignment across = HorizontalAlignment.Left,
        VerticalAlignment down = VerticalAlignment.Middle, bool bold = false, double rotate = 0)
    {
        // The baseline is placed here because drawing programs ignore dominant-baseline.
        double baseline = at.Y + (size * down switch { VerticalAlignment.Top => 0.9, VerticalAlignment.Middle => 0.35, _ => -0.25 });
        string anchor = across switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Center => "middle", _ => "end" };
        string turn = rotate == 0 ? "" : Invariant($" transform=\"rotate({rotate:0.#} {at.X:0.#} {at.Y:0.#})\"");
        UseStyle(Invariant($"{Paint("fill", colour)} font-size=\"{size}\" text-anchor=\"{anchor}\"{(bold ? " font-weight=\"bold\"" : "")}"));
        svg.Append(CultureInfo.InvariantCulture, $"<text x=\"{at.X:0.#}\" y=\"{baseline:0.#}\"{turn}>{Markup.Escape(text)}</text>\n");
    }

    /// <summary>The finished picture, fit for a file or for a place in a page.</summary>
    public string ToSvg(double width, double height, string title)
    {
        UseStyle(null);
        return Invariant($"""
            <svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width:0}" height="{height:0}" viewBox="0 0 {width:0} {height:0}"
             font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" stroke-linejoin="round">
            <title>{Markup.Escape(title)}</title>
            <rect width="{width:0}" height="{height:0}" fill="#fff"/>
            {svg}</svg>

            """);
    }

    /// <summary>An inner viewport clips like a clip path, and needs no name.</summary>
    protected override void SetClip(OxyRect clippingRectangle)
    {
        UseStyle(null);
        (double x, double y, double width, double height) = (clippingRectangle.Left, clippingRectangle.Top, clippingRectangle.Width, clippingRectangle.Height);
        svg.Append(
            CultureInfo.InvariantCulture,
            $"<svg x=\"{x:0.#}\" y=\"{y:0.#}\" width=\"{width:0.#}\" height=\"{height:0.#}\" viewBox=\"{x:0.#} {y:0.#} {width:0.#} {height:0.#}\">\n");
    }

    protected override void ResetClip()
    {
        UseStyle(null);
        svg.Append("</svg>\n");
    }

    private static string Points(IList<ScreenPoint> points) => $"points=\"{string.Join(' ', points.Select(point => Invariant($"{point.X:0.#},{point.Y:0.#}")))}\"";

    private static string Paint(string part, OxyColor colour) => colour.IsInvisible() ? $"{part}=\"none\""
        : $"{part}=\"#{colour.R:x2}{colour.G:x2}{colour.B:x2}\"" + (colour.A == 255 ? "" : Invariant($" {part}-opacity=\"{colour.A / 255.0:0.##}\""));

    private static string Style(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes = null, bool smooth = true) =>
        Paint("fill", fill)
        + (stroke.IsInvisible() || thickness <= 0 ? "" : Invariant($" {Paint("stroke", stroke)} stroke-width=\"{thickness:0.##}\""))
        + (dashes is null ? "" : $" stroke-dasharray=\"{string.Join(' ', dashes.Select(dash => Invariant($"{(dash + 1) * thickness:0.#}")))}\"")
        + (smooth ? "" : " shape-rendering=\"crispEdges\"");

    private void Shape(string name, string geometry, string style)
    {
        UseStyle(style);
        svg.Append(toolTip is null ? $"<{name} {geometry}/>\n" : $"<{name} {geometry}><title>{Markup.Escape(toolTip)}</title></{name}>\n");
    }

    /// <summary>Shapes that follow one another in one style share a group.</summary>
    private void UseStyle(string? style)
    {
        if (style != openStyle)
        {
            svg.Append(openStyle is null ? "" : "</g>").Append(style is null ? "" : $"<g {style}>");
            openStyle = style;
        }
    }
}
