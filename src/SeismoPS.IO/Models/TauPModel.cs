using System.Globalization;
using System.Text;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Models;

/// <summary>TauP's files: rows of depth, Vp, Vs and more. A .tvel file has two title lines; an .nd file labels its discontinuities.</summary>
internal static class TauPModel
{
    private const int TitleLines = 2;

    /// <summary>Km/s: by the usual definition, the Moho is where Vp first jumps above this.</summary>
    private const double MantleSpeed = 7.6;

    public static bool IsNd(IEnumerable<string> head) => Rows(head).FirstOrDefault(words => !IsLabel(words)) is { } first && IsRow(first);

    public static bool IsTvel(List<string> head) =>
        !Rows(head.Take(TitleLines)).Any(IsRow) && Rows(head.Skip(TitleLines)).FirstOrDefault() is { } first && IsRow(first);

    public static bool HasLabels(IEnumerable<string> head) => Rows(head).SkipWhile(IsLabel).Any(IsLabel);

    public static VelocityModel Read(TextLines lines, bool hasTitles, ModelOptions options)
    {
        NodeList nodes = new(options);
        bool inComment = false;
        while (lines.Next())
        {
            if (hasTitles && lines.Number <= TitleLines)
            {
                continue;
            }

            string line = WithoutComments(lines.Current, ref inComment);
            if (Words.Of(line) is { Length: > 0 } all && !IsLabel(all))
            {
                Words words = new(line, lines);
                nodes.Add(words.Number("depth"), words.Number("P speed"), words.Number("S speed"), lines.Place);
            }
        }

        return inComment ? throw lines.Fault("a comment is opened with /* and never closed") : nodes.AsNodes(lines.Name);
    }

    public static void Write(TextWriter writer, VelocityModel model, bool hasTitles)
    {
        Dictionary<int, string> labels = hasTitles ? [] : Labels(model.Nodes);
        if (hasTitles)
        {
            writer.WriteLine($"{Excerpt.Of(model.Name)} - P");
            writer.WriteLine($"{Excerpt.Of(model.Name)} - S");
        }

        foreach ((int index, VelocityNode node) in model.Nodes.Index())
        {
            if (labels.TryGetValue(index, out string? label))
            {
                writer.WriteLine(label);
            }

            // TauP wants a density, which no travel time depends on: Gardner's rule stands in.
            writer.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{node.Depth,9} {node.Vp,9} {node.Vs,9} {1.74 * Math.Pow(node.Vp, 0.25),7:0.00}"));
        }
    }

    private static Dictionary<int, string> Labels(ResultList<VelocityNode> nodes)
    {
        Dictionary<int, string> labels = [];
        void Mark(string label, Func<VelocityNode, VelocityNode, bool> isBetween)
        {
            int index = Enumerable.Range(1, nodes.Count - 1)
                .FirstOrDefault(i => i > labels.Keys.DefaultIfEmpty().Max() && nodes[i].Depth == nodes[i - 1].Depth && isBetween(nodes[i - 1], nodes[i]));
            if (index > 0)
            {
                labels[index] = label;
            }
        }

        Mark("mantle", (above, below) => above.Vp < MantleSpeed && below is { Vp: >= MantleSpeed, Vs: > 0 });
        Mark("outer-core", (above, below) => above is { Vp: >= MantleSpeed, Vs: > 0 } && below.Vs == 0);
        Mark("inner-core", (above, below) => above is { Vp: >= MantleSpeed, Vs: 0 } && below.Vs > 0);
        return labels;
    }

    private static IEnumerable<string[]> Rows(IEnumerable<string> head)
    {
        bool inComment = false;
        return head.Select(line => Words.Of(WithoutComments(line, ref inComment))).Where(words => words.Length > 0);
    }

    private static bool IsRow(string[] words) => words.Length >= 3 && Words.AreNumbers(words.AsSpan(0, 3));

    private static bool IsLabel(string[] words) =>
        words is [[var first, ..] word] && char.IsAsciiLetter(first) && word.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');

    /// <summary>Comments run from # or // to the end of the line, or from /* to */.</summary>
    private static string WithoutComments(ReadOnlySpan<char> line, ref bool inComment)
    {
        StringBuilder kept = new();
        while (!line.IsEmpty && (inComment || line is not (['#', ..] or ['/', '/', ..])))
        {
            bool turns = line.StartsWith(inComment ? "*/" : "/*");
            inComment ^= turns;
            kept.Append(turns || inComment ? ' ' : line[0]);
            line = line[(turns ? 2 : 1)..];
        }

        return kept.ToString();
    }
}
