using OxyPlot;
using SeismoPS.Earth;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>Colours that stay distinct for colour-blind readers: those of Okabe and Ito, and scales of even lightness.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1f2933");
    public static readonly OxyColor Muted = OxyColor.Parse("#616e7c");
    public static readonly OxyColor Faint = OxyColor.Parse("#9aa5b1");
    public static readonly OxyColor Grid = OxyColor.Parse("#e4e7eb");
    public static readonly OxyColor Paper = OxyColor.Parse("#f8fafb");
    public static readonly OxyColor Blue = OxyColor.Parse("#0072b2");
    public static readonly OxyColor Red = OxyColor.Parse("#d55e00");
    public static readonly OxyColor Green = OxyColor.Parse("#009e73");

    private const int Shades = 41;

    private static readonly OxyColor[] Categories =
        [Blue, Red, Green, OxyColor.Parse("#cc79a7"), OxyColor.Parse("#e69f00"), OxyColor.Parse("#56b4e9"), Ink];

    /// <summary>From light to dark.</summary>
    public static OxyPalette Sequential => OxyPalettes.Viridis(Shades).Reverse();

    /// <summary>From blue through white to red.</summary>
    public static OxyPalette Diverging => OxyPalette.Interpolate(Shades, Blue, OxyColors.White, Red);

    /// <summary>The pen of one curve among several. When the colours run out they return with other dashes.</summary>
    public static Pen Category(int index) =>
        new(Categories[index % Categories.Length], Style: (index / Categories.Length % 3) switch { 0 => LineStyle.Solid, 1 => LineStyle.Dash, _ => LineStyle.Dot });

    public static OxyColor Of(Wave? wave) => wave == Wave.S ? Red : Blue;

    public static OxyColor Faded(this OxyColor colour, double opacity) => OxyColor.FromAColor((byte)Math.Round(255 * opacity), colour);
}

internal sealed record Pen(OxyColor Colour, double Width = 1.8, LineStyle Style = LineStyle.Solid)
{
    /// <summary>For a line to read the data against, such as zero.</summary>
    public static Pen Guide { get; } = new(Palette.Muted, 1, LineStyle.Dash);

    public void Draw(IRenderContext canvas, params ScreenPoint[] points) =>
        canvas.DrawLine(points, Colour, Width, EdgeRenderingMode.PreferGeometricAccuracy, Style.GetDashArray(), LineJoin.Round);
}

/// <param name="Size">About the radius, in pixels.</param>
internal readonly record struct Symbol(MarkerType Shape, double Size, OxyColor Fill, OxyColor Edge = default)
{
    public static Symbol Dot(OxyColor fill, double size = 3) => new(MarkerType.Circle, size, fill);

    public void Draw(IRenderContext canvas, ScreenPoint at) =>
        canvas.DrawMarker(at, Shape, null, Size, Fill, Edge, 0.7, EdgeRenderingMode.PreferGeometricAccuracy);
}
