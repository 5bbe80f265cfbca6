using System.Globalization;
using System.Text;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.IO.Reports;

/// <summary>One column of a table. A column with a format holds numbers.</summary>
internal sealed record Field<T>(string Heading, Func<T, object?> Value, string? Format = null);

/// <summary>An HTML page that needs no other file and runs no script. Every text given to it is escaped.</summary>
internal sealed class Page(string title, string subtitle)
{
    private readonly StringBuilder body = new();
    private readonly List<string> sections = [];

    public void Section(string heading)
    {
        body.Append(CultureInfo.InvariantCulture, $"<h2 id=\"s{sections.Count}\">{Markup.Escape(heading)}</h2>\n");
        sections.Add(heading);
    }

    public void Note(FormattableString text) => Paragraph("note", text);

    public void Warning(FormattableString text) => Paragraph("warning", text);

    /// <summary>Headline figures, each in a box.</summary>
    public void Figures(IEnumerable<(string Name, FormattableString Value)> figures) => body.Append("<dl class=\"figures\">\n")
        .AppendJoin("", figures.Select(each => $"<div><dt>{Markup.Escape(each.Name)}</dt><dd>{Markup.Escape(FormattableString.Invariant(each.Value))}</dd></div>\n"))
        .Append("</dl>\n");

    public void Picture(Figure figure) => body.Append("<figure>\n").Append(figure.ToSvg()).Append("</figure>\n");

    /// <summary>A column that is empty in every row is left out.</summary>
    public void Table<T>(IEnumerable<T> items, params Field<T>[] fields)
    {
        T[] rows = [.. items];
        Field<T>[] shown = [.. fields.Where(field => rows.Any(row => field.Value(row) is not (null or "")))];
        static string Cell(string tag, Field<T> field, string? text) => $"<{tag}{(field.Format is null ? "" : " class=\"number\"")}>{Markup.Escape(text)}</{tag}>";
        static string? Text(Field<T> field, T row) =>
            field.Value(row) switch
            {
                double number when number.ToString(field.Format, CultureInfo.InvariantCulture) is var text && text.Trim('-', '0', '.').Length == 0 => text.TrimStart('-'),
                IFormattable value => value.ToString(field.Format, CultureInfo.InvariantCulture),
                var other => other?.ToString(),
            };

        body.Append("<div class=\"scroll\"><table>\n<thead><tr>").AppendJoin("", shown.Select(field => Cell("th", field, field.Heading))).Append("</tr></thead>\n<tbody>\n");
        foreach (T row in rows)
        {
            body.Append("<tr>").AppendJoin("", shown.Select(field => Cell("td", field, Text(field, row)))).Append("</tr>\n");
        }

        body.Append("</tbody></table></div>\n");
    }

    /// <summary>A part that the reader opens with a click.</summary>
    public void Folded(string label, Action write)
    {
        body.Append("<details><summary>").Append(Markup.Escape(label)).Append("</summary>\n");
        write();
        body.Append("</details>\n");
    }

    public string ToHtml()
    {
        using StreamReader style = new(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
            <title>{Markup.Escape(title)}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <h1>{Markup.Escape(title)}</h1>
            <p class="note">{Markup.Escape(subtitle)}</p>
            <nav>{string.Join('\n', sections.Select((heading, i) => $"<a href=\"#s{i}\">{Markup.Escape(heading)}</a>"))}</nav>
            {body}</body>
            </html>

            """;
    }

    private void Paragraph(string style, FormattableString text) =>
        body.Append(CultureInfo.InvariantCulture, $"<p class=\"{style}\">{Markup.Escape(FormattableString.Invariant(text))}</p>\n");
}
