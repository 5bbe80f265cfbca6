using OxyPlot;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>One picture: a title, a caption, a key, and panels in rows. The key stands above the panels, so it never hides data.</summary>
internal sealed class Figure(string title)
{
    public const double Width = 960;
    private const double Margin = 20, TextSize = 12, LineHeight = 18;
    private const int MaxKeys = 30;

    private readonly List<Panel[]> rows = [];
    private readonly List<string> notes = [];
    private readonly List<(string Label, Action<SvgCanvas, ScreenPoint> Draw)> keys = [];

    public string Title { get; set; } = title;

    public IEnumerable<Panel> Panels => rows.SelectMany(row => row);

    /// <summary>Adds panels side by side. They share the width in proportion to <see cref="Panel.Share"/>.</summary>
    public Figure Row(params Panel[] panels)
    {
        rows.Add(panels);
        return this;
    }

    public Figure Grid(IEnumerable<Panel> panels, int columns)
    {
        rows.AddRange(panels.Chunk(columns));
        return this;
    }

    /// <summary>Adds a sentence to the caption.</summary>
    public Figure Note(FormattableString sentence)
    {
        notes.Add(FormattableString.Invariant(sentence));
        return this;
    }

    public Figure Key(string label, Symbol symbol) => Key(label, symbol.Draw);

    public Figure Key(string label, Pen pen) => Key(label, (canvas, at) => pen.Draw(canvas, at + new ScreenVector(-11, 0), at + new ScreenVector(11, 0)));

    public Figure Key(string label, Action<SvgCanvas, ScreenPoint> draw)
    {
        if (!keys.Exists(key => key.Label == label))
        {
            keys.Add((label, draw));
        }

        return this;
    }

    public string ToSvg()
    {
        SvgCanvas canvas = new();
        double top = DrawKeys(canvas, DrawHeading(canvas));
        foreach (Panel[] row in rows)
        {
            double left = 0, height = row.Max(panel => panel.Height);
            foreach (Panel panel in row)
            {
                double width = Width * panel.Share / row.Sum(each => each.Share);
                panel.Render(canvas, new OxyRect(left, top, width, height));
                left += width;
            }

            top += height;
        }

        return canvas.ToSvg(Width, top + 6, Title);
    }

    private static List<string> Wrap(string text, double size, bool bold = false)
    {
        List<string> lines = [];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && SvgCanvas.TextWidth($"{lines[^1]} {word}", size, bold) <= Width - (2 * Margin))
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }

    private double DrawHeading(SvgCanvas canvas)
    {
        double y = 4;
        foreach (string line in Wrap(Title, 18, bold: true))
        {
            canvas.Text(new(Margin, y += 22), line, Palette.Ink, 18, bold: true);
        }

        y += 4;
        foreach (string line in Wrap(string.Join(' ', notes), TextSize))
        {
            canvas.Text(new(Margin, y += LineHeight), line, Palette.Muted, TextSize);
        }

        return y;
    }

    private double DrawKeys(SvgCanvas canvas, double y)
    {
        double x = Width;
        foreach ((string label, Action<SvgCanvas, ScreenPoint> draw) in keys.Count > MaxKeys ? [.. keys[..MaxKeys], ("and more", (_, _) => { })] : keys)
        {
            double width = 46 + SvgCanvas.TextWidth(label, TextSize);
            if (x + width > Width)
            {
                (x, y) = (Margin, y + LineHeight + 5);
            }

            draw(canvas, new(x + 11, y));
            canvas.Text(new(x + 28, y), label, Palette.Ink, TextSize);
            x += width;
        }

        return y + 12;
    }
}
