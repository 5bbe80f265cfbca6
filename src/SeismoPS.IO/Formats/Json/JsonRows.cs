using System.Text;
using System.Text.Json;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Json;

/// <summary>The objects of a JSON array, or the point features of GeoJSON, as rows. One object is in memory at a time.</summary>
internal sealed class JsonRows(TextLines lines, ReadOptions options)
{
    private readonly StringBuilder item = new();
    private readonly Stack<char> open = [];
    private bool inString, escaped;
    private int itemDepth;
    private long line = 1, firstLine;

    public static bool IsJson(TextLines lines) =>
        lines.Peek().TrimStart() is [var first and ('[' or '{'), .. var rest] && rest.TrimStart() is [var next, ..]
        && (first == '[' ? next is '{' or ']' : next == '"');

    public IEnumerable<Row> Read()
    {
        Header? header = null;
        while (NextItem())
        {
            TextRow row = ToRow(header);
            header = row.Header;
            yield return row;
        }
    }

    private static string Cell(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
        JsonValueKind.Object when value.TryGetProperty(nameof(UtcTime.DateTime), out JsonElement time) => Cell(time),
        _ => "",
    };

    private static IEnumerable<(string Name, string Text)> Cells(JsonElement element)
    {
        if (element.TryGetProperty("geometry", out JsonElement geometry))
        {
            JsonElement position = geometry.GetProperty("coordinates");
            (string, string)[] place = [("Longitude", Cell(position[0])), ("Latitude", Cell(position[1]))];
            bool described = element.TryGetProperty("properties", out JsonElement properties) && properties.ValueKind == JsonValueKind.Object;
            IEnumerable<(string, string)> own = described ? Cells(properties) : [];
            return [.. place, .. own, .. element.TryGetProperty("id", out JsonElement id) ? [("EventId", Cell(id))] : Array.Empty<(string, string)>()];
        }

        return [.. element.EnumerateObject().Select(property => (property.Name, Cell(property.Value)))];
    }

    private TextRow ToRow(Header? previous)
    {
        string place = $"{lines.Name}, line {firstLine}";
        try
        {
            using var document = JsonDocument.Parse(item.ToString());
            (string Name, string Text)[] cells = [.. Cells(document.RootElement)];
            string[] names = Array.ConvertAll(cells, cell => cell.Name);
            Header header = previous is not null && names.SequenceEqual(previous.Names) ? previous : new Header(names);
            return new TextRow(header, Array.ConvertAll(cells, cell => cell.Text), place, options);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or IndexOutOfRangeException)
        {
            throw new SeismicDataException($"{place}: the object is not sound JSON, or is a feature that is not a point.", error);
        }
    }

    /// <summary>Cuts out the next object that stands in the outer array, or in an array of the outer object.</summary>
    private bool NextItem()
    {
        item.Clear();
        for (ReadOnlySpan<char> text; !(text = lines.Peek()).IsEmpty; lines.Skip(text.Length))
        {
            for (int index = 0; index < text.Length; index++)
            {
                if (Take(text[index]))
                {
                    lines.Skip(index + 1);
                    return true;
                }
            }
        }

        return open.Count == 0 ? false : throw Fault("the JSON is cut short");
    }

    /// <summary>True when the character completes an item.</summary>
    private bool Take(char letter)
    {
        line += letter == '\n' ? 1 : 0;
        bool structural = !inString;
        (inString, escaped) = (inString ? escaped || letter != '"' : letter == '"', inString && !escaped && letter == '\\');
        if (structural && letter is '{' or '[')
        {
            if (letter == '{' && itemDepth == 0 && open.Count is 1 or 2 && open.Peek() == '[')
            {
                (itemDepth, firstLine) = (open.Count, line);
            }

            open.Push(open.Count < Limits.NestingDepth ? letter : throw Fault($"the JSON is nested deeper than the limit of {Limits.NestingDepth}"));
        }

        if (itemDepth > 0)
        {
            item.Append(item.Length < Limits.TokenLength ? letter : throw Fault($"an object is longer than the limit of {Limits.TokenLength} characters"));
        }

        if (!structural || letter is not ('}' or ']'))
        {
            return false;
        }

        if (!open.TryPop(out char opener) || (opener == '{') != (letter == '}'))
        {
            throw Fault("the brackets of the JSON do not match");
        }

        bool completes = itemDepth > 0 && open.Count == itemDepth;
        itemDepth = completes ? 0 : itemDepth;
        return completes;
    }

    private SeismicDataException Fault(string cause) => new($"{lines.Name}, line {line}: {cause}.");

    private sealed class TextRow(Header header, string[] cells, string place, ReadOptions options) : Row(header, options)
    {
        public override string Place => place;

        protected override bool MayBeGuarded => false;

        protected override DecimalMark LikelyMark => DecimalMark.Auto;

        public override ReadOnlySpan<char> this[int index] => index < 0 ? [] : cells[index].AsSpan().Trim();

        public override bool IsTyped(int index) => NumberText.TryParse(cells[index], out _);
    }
}
