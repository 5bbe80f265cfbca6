using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>One pair of axes and what is drawn between them, in the order added. Values that are not finite are left out.</summary>
internal class Panel
{
    private readonly PlotModel model = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFontSize = 12,
        Padding = new(0),
    };

    private readonly List<OxyRect> covered = [];

    public Panel(Axis x, Axis y, string? title = null, double height = 420)
    {
        (X, Y, Title, Height) = (x, y, title, height);
        (x.Position, y.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (x.IntervalLength, y.IntervalLength) = (64, 48);
        model.Axes.Add(x);
        model.Axes.Add(y);
    }

    public Axis X { get; }

    public Axis Y { get; }

    public string? Title { get; }

    /// <summary>Pixels, with the labels.</summary>
    public double Height { get; }

    public double Share { get; set; } = 1;

    /// <summary>Room for the labels and the colour bar. A depth axis without a title needs little.</summary>
    public OxyThickness Margins => new(
        Y.Title is null && Y.StartPosition > Y.EndPosition ? 34 : 72, Title is null ? 10 : 30, model.Axes.Count > 2 ? 102 : 22, X.Angle != 0 ? 76 : X.Title is null ? 30 : 50);

    public bool Framed { get; init; } = true;

    /// <summary>Whether both axes, which must have limits, are widened until a kilometre is as long on each.</summary>
    public bool TrueScale { get; init; }

    /// <summary>What the marks and their labels cover, once they are drawn.</summary>
    protected IReadOnlyList<OxyRect> Covered => covered;

    public void Line(IEnumerable<DataPoint> points, Pen pen, bool dots = false)
    {
        DataPoint[] shown = [.. points.Select(point => CanShow(point) ? point : DataPoint.Undefined)];
        model.Series.Add(new LineSeries
        {
            ItemsSource = shown,
            Color = pen.Colour,
            StrokeThickness = pen.Width,
            LineStyle = pen.Style,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        });
        if (dots || shown.Length == 1)
        {
            Marks(shown.Select(point => new Mark(point, Symbol.Dot(pen.Colour))));
        }
    }

    public void Marks(IEnumerable<Mark> marks) => model.Series.Add(new MarkSeries([.. marks.Where(mark => CanShow(mark.At))], covered));

    /// <summary>A filled outline, which does not widen the axes. It is read when their limits are known.</summary>
    public void Area(IEnumerable<DataPoint> outline, OxyColor fill, OxyColor edge = default) => Draw(canvas =>
        canvas.DrawPolygon([.. outline.Where(CanShow).Select(ToScreen)], fill, edge, 0.8, EdgeRenderingMode.Automatic, null, LineJoin.Round));

    /// <summary>Widens the axes that have no limits, to take in these points.</summary>
    public void Reach(IEnumerable<DataPoint> points) => model.Series.Add(new LineSeries { ItemsSource = points.Where(CanShow).ToArray(), LineStyle = LineStyle.None });

    public void Horizontal(double y, Pen pen) => Draw(canvas => pen.Draw(canvas, ToScreen(new(X.ClipMinimum, y)), ToScreen(new(X.ClipMaximum, y))));

    public void Vertical(double x, Pen pen) => Draw(canvas => pen.Draw(canvas, ToScreen(new(x, Y.ClipMinimum)), ToScreen(new(x, Y.ClipMaximum))));

    /// <summary>Draws between the axes, once their scales are known.</summary>
    public void Draw(Action<SvgCanvas> draw) => model.Series.Add(new Sketch(draw));

    /// <summary>Adds a colour bar. Values beyond its ends take the colours of the ends.</summary>
    public void ColourBar(ColourScale scale)
    {
        LinearColorAxis bar = new() { Position = AxisPosition.Right, Palette = scale.Colours, Minimum = scale.From, Maximum = scale.To, AxisDistance = 10 };
        (bar.StartPosition, bar.EndPosition) = scale.Downward ? (1, 0) : (0, 1);
        model.Axes.Add(Axes.Styled(bar, scale.Title));
    }

    public ScreenPoint ToScreen(DataPoint point) => X.Transform(point.X, point.Y, Y);

    public void Render(SvgCanvas canvas, OxyRect box)
    {
        model.PlotMargins = Margins;
        model.PlotAreaBorderColor = Framed ? Palette.Faint : OxyColors.Undefined;
        OxyRect area = box.Deflate(model.PlotMargins);
        if (TrueScale)
        {
            double scale = Math.Max((X.Maximum - X.Minimum) / area.Width, (Y.Maximum - Y.Minimum) / area.Height);
            Widen(X, scale * area.Width);
            Widen(Y, scale * area.Height);
        }

        IPlotModel plot = model;
        plot.Update(true);
        plot.Render(canvas, box);
        if (model.GetLastPlotException() is { } fault)
        {
            // OxyPlot would draw the stack trace in place of the picture.
            throw new InvalidOperationException($"The plot could not be drawn: {fault.Message}", fault);
        }

        if (Title is not null)
        {
            canvas.Text(new(area.Left, area.Top - 12), Title, Palette.Ink, 13, bold: true);
        }

        DrawMargins(canvas, area);
    }

    protected virtual void DrawMargins(SvgCanvas canvas, OxyRect area)
    {
    }

    /// <summary>About the middle, except that a depth axis does not grow into the sky.</summary>
    private static void Widen(Axis axis, double length)
    {
        double least = axis.StartPosition > axis.EndPosition ? Math.Min(axis.Minimum, 0) : double.NegativeInfinity;
        axis.Minimum = Math.Max(least, (axis.Minimum + axis.Maximum - length) / 2);
        axis.Maximum = axis.Minimum + length;
    }

    private bool CanShow(DataPoint point) =>
        double.IsFinite(point.X + point.Y) && (point.X > 0 || !X.IsLogarithmic()) && (point.Y > 0 || !Y.IsLogarithmic());

    private sealed class Sketch(Action<SvgCanvas> draw) : XYAxisSeries
    {
        public override void Render(IRenderContext rc) => draw((SvgCanvas)rc);
    }
}
