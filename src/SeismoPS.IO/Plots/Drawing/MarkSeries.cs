using OxyPlot;
using OxyPlot.Series;

namespace SeismoPS.IO.Plots.Drawing;

/// <param name="Tip">What a viewer shows when the pointer rests on the mark.</param>
/// <param name="Label">Written beside the mark, where there is room.</param>
internal readonly record struct Mark(DataPoint At, Symbol Symbol, string? Tip = null, string? Label = null);

/// <summary>Scattered symbols. Of very many, those that fall on one spot are drawn once, so a lone one is never lost.</summary>
/// <param name="covered">What the panel's marks cover so far. Labels keep clear of it if they can.</param>
internal sealed class MarkSeries(Mark[] marks, List<OxyRect> covered) : XYAxisSeries
{
    public const int MaxMarks = 15_000;
    public const int MaxTips = 2_000;
    private const double LabelSize = 10.5;

    public override void Render(IRenderContext rc)
    {
        SvgCanvas canvas = (SvgCanvas)rc;
        OxyRect area = GetClippingRect();
        (ScreenPoint At, Mark Mark)[] visible = [.. marks.Select(mark => (At: Transform(mark.At), mark)).Where(each => area.Inflate(new(2)).Contains(each.At))];
        foreach ((ScreenPoint at, Mark mark) in visible.Length > MaxMarks ? Thin(visible) : visible)
        {
            canvas.SetToolTip(mark.Tip);
            mark.Symbol.Draw(canvas, at);
        }

        canvas.SetToolTip(null);
        covered.AddRange(visible.Take(MaxTips).Select(BoxOf));
        DrawLabels(canvas, area, [.. visible.Where(each => each.Mark.Label is not null)]);
    }

    protected override void UpdateMaxMin()
    {
        base.UpdateMaxMin();
        InternalUpdateMaxMin([.. marks.Select(mark => mark.At)]);
    }

    /// <summary>One mark for each cell of the finest grid that leaves few enough, as opaque as all of the cell's would be together.</summary>
    private static IEnumerable<(ScreenPoint, Mark)> Thin((ScreenPoint At, Mark Mark)[] all)
    {
        for (double cell = 1; ; cell *= 1.3)
        {
            var cells = all.GroupBy(each => ((int)(each.At.X / cell), (int)(each.At.Y / cell))).ToArray();
            if (cells.Length <= MaxMarks)
            {
                return cells.Select(group =>
                {
                    (ScreenPoint at, Mark mark) = group.First();
                    double opacity = Math.Ceiling(5 * (1 - Math.Pow(1 - (mark.Symbol.Fill.A / 255.0), group.Count()))) / 5;
                    return (at, mark with { Symbol = mark.Symbol with { Fill = mark.Symbol.Fill.Faded(opacity) } });
                }).OrderBy(each => each.Item2.Symbol.Fill.ToUint());
            }
        }
    }

    private static OxyRect BoxOf((ScreenPoint At, Mark Mark) each) => new OxyRect(each.At, each.At).Inflate(new(each.Mark.Symbol.Size));

    private void DrawLabels(SvgCanvas canvas, OxyRect area, (ScreenPoint At, Mark Mark)[] labelled)
    {
        static int Overlaps(OxyRect box, List<OxyRect> others) => others.Count(other => other.Intersect(box).Width > 0);
        List<OxyRect> taken = [.. labelled.Select(BoxOf)];
        foreach ((ScreenPoint at, Mark mark) in labelled)
        {
            double width = SvgCanvas.TextWidth(mark.Label!, LabelSize), gap = mark.Symbol.Size + 3;
            ScreenVector[] corners = [new(gap, -6), new(-gap - width, -6), new(-width / 2, gap), new(-width / 2, -gap - 13)];
            IEnumerable<OxyRect> free = corners.Select(corner => new OxyRect(at + corner, new OxySize(width, 12)))
                .Where(box => area.Contains(box.TopLeft) && area.Contains(box.BottomRight) && Overlaps(box, taken) == 0);
            foreach (OxyRect box in free.OrderBy(box => Overlaps(box, covered)).Take(1))
            {
                canvas.Text(new(box.Left, box.Center.Y), mark.Label!, Palette.Ink, LabelSize);
                taken.Add(box);
                covered.Add(box);
            }
        }
    }
}
