using System.Globalization;
using System.Xml.Linq;
using SeismoPS.IO.Plots;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.Tests.Plots;

/// <summary>An SVG picture as a viewer reads it.</summary>
internal sealed class Picture(Figure figure)
{
    public XElement Root { get; } = XElement.Parse(figure.ToSvg());

    public string[] Texts => [.. Shapes("text").Select(text => text.Value)];

    public static PlotData Data(IEnumerable<object> items)
    {
        PlotData data = new(WorkOptions.Serial);
        data.AddAll(items);
        return data;
    }

    public static Picture Of(IEnumerable<object> items, PlotKind kind = PlotKind.Auto, PlotOptions options = null) =>
        new(new Plotter(Data(items), options ?? new()).Draw(kind));

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static (double X, double Y) Centre(XElement dot) => (Number(dot.Attribute("cx").Value), Number(dot.Attribute("cy").Value));

    public static (double X, double Y)[] Corners(XElement shape) =>
        [.. shape.Attribute("points").Value.Split(' ').Select(pair => pair.Split(',')).Select(pair => (Number(pair[0]), Number(pair[1])))];

    public static double Distance((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    public IEnumerable<XElement> Shapes(string name) => Root.Descendants(Root.Name.Namespace + name);

    /// <summary>The dots whose tooltip names this event, one for each panel that shows it.</summary>
    public (double X, double Y)[] Dots(string name) =>
        [.. Shapes("ellipse").Where(dot => dot.Value.StartsWith(name + ":", StringComparison.Ordinal)).Select(Centre)];
}
