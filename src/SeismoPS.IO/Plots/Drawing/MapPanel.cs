using OxyPlot;
using OxyPlot.Axes;
using SeismoPS.Earth;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>The part of the Earth that a map must show, in km from its centre.</summary>
internal sealed record MapView(GeoPoint Centre, Extent East, Extent North)
{
    public double Size => Math.Max(East.Length, North.Length);

    /// <param name="strays">Whether to reach the few places that lie far from the others.</param>
    /// <param name="least">The shortest side, km.</param>
    /// <param name="focus">The centre, should the map span continents.</param>
    public static MapView Around(IReadOnlyCollection<GeoPoint> places, bool strays = true, double least = 0.5, GeoPoint? focus = null)
    {
        MapView From(GeoPoint centre)
        {
            (double East, double North)[] offsets = [.. places.Select(centre.OffsetTo)];
            Func<IEnumerable<double>, Extent> extent = strays ? Extent.Of : Extent.OfMost;
            return new(centre, extent(offsets.Select(offset => offset.East)).Padded(0.07, least), extent(offsets.Select(offset => offset.North)).Padded(0.07, least));
        }

        // North is straight up only at the centre, so a regional map is centred on its own middle.
        MapView first = From(GeoPoint.Mean(places));
        return first.Size > MapPanel.Continental ? From(focus ?? first.Centre) : From(first.Centre.Move(first.East.Middle, first.North.Middle));
    }

    public bool Contains(GeoPoint place) => Centre.OffsetTo(place) is var (east, north) && East.Contains(east) && North.Contains(north);
}

/// <summary>An azimuthal equidistant map with a graticule and a scale bar. It knows no date line and no pole.</summary>
internal sealed class MapPanel : Panel
{
    /// <summary>Km across. In a wider map only distances from the centre look true.</summary>
    public const double Continental = 6000;

    private Graticule? graticule;

    public MapPanel(MapView view, string? title = null, double height = 680)
        : base(Hidden(view.East), Hidden(view.North), title, height)
    {
        View = view;
        TrueScale = true;
        Draw(canvas => (graticule = new Graticule(this)).DrawLines(canvas));
    }

    public MapView View { get; }

    public DataPoint Project(GeoPoint place) => View.Centre.OffsetTo(place) is var (east, north) ? new(east, north) : default;

    protected override void DrawMargins(SvgCanvas canvas, OxyRect area)
    {
        graticule?.DrawLabels(canvas, area, Covered);

        double length = Axes.RoundDown((X.Maximum - X.Minimum) / 4), left = area.Left + 14, right = left + (length * X.Scale), y = area.Bottom - 14;
        new Pen(Palette.Ink, 1.5).Draw(canvas, new(left, y - 4), new(left, y), new(right, y), new(right, y - 4));
        canvas.Text(new((left + right) / 2, y - 10), $"{Axes.Label(length, length)} km", Palette.Ink, 11, HorizontalAlignment.Center);
    }

    private static LinearAxis Hidden(Extent extent) => new() { Minimum = extent.From, Maximum = extent.To, IsAxisVisible = false };
}
