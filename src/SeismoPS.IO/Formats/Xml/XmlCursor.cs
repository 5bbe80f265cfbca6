using System.Xml;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Xml;

/// <summary>Walks an XML file forwards, holding none of it. No DTD or outside entity is read.</summary>
internal sealed class XmlCursor(TextLines lines) : IDisposable
{
    private readonly XmlReader reader = XmlReader.Create(
        new TextLinesReader(lines, "<"),
        new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, IgnoreComments = true, IgnoreProcessingInstructions = true });

    public static bool IsXml(TextLines lines) => lines.Peek().TrimStart() is ['<', '?' or '!' or (>= 'A' and <= 'z'), ..];

    /// <summary>Moves to the root element, which must have this name.</summary>
    public void Open(string root, string format)
    {
        while (reader.NodeType != XmlNodeType.Element && Read())
        {
        }

        if (!reader.LocalName.Equals(root, StringComparison.OrdinalIgnoreCase))
        {
            throw Fault($"the root element is <{Excerpt.Of(reader.LocalName)}>, so this is not {format}");
        }
    }

    /// <summary>Reads past the root's end, so that a second document in the file is an error rather than lost.</summary>
    public void Close()
    {
        while (Read())
        {
        }
    }

    /// <summary>Stops at each child element and gives its name. Whatever the caller leaves unread is passed over, as are others' extensions.</summary>
    public IEnumerable<string> Children()
    {
        (int depth, string space, bool empty) = (reader.Depth, reader.NamespaceURI, reader.IsEmptyElement);
        while (!empty && Read() && reader.Depth > depth)
        {
            if (reader.NodeType == XmlNodeType.Element && reader.Depth == depth + 1 && (depth == 0 || reader.NamespaceURI == space))
            {
                yield return reader.LocalName;
            }
        }
    }

    public string? Attribute(string name) => reader.GetAttribute(name)?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>The element's text; null if it has none.</summary>
    public string? Text()
    {
        string text = "";
        for (int depth = reader.IsEmptyElement ? int.MaxValue : reader.Depth; depth != int.MaxValue && Read() && reader.Depth > depth;)
        {
            text = text.Length <= Limits.LineLength ? text + Value() : throw Fault($"a value is longer than the limit of {Limits.LineLength} characters");
        }

        return text.Trim() is { Length: > 0 } trimmed ? trimmed : null;
    }

    /// <summary>A value that cannot be read goes to <paramref name="spoil"/>, and is null.</summary>
    public double? Number(Action<SeismicDataException> spoil)
    {
        (string name, string? text) = (reader.LocalName, Text());
        if (NumberText.TryParse(text, out double value))
        {
            return value;
        }

        if (!Row.IsMissing(text))
        {
            spoil(Fault($"<{name}> '{Excerpt.Of(text)}' is not a number"));
        }

        return null;
    }

    /// <inheritdoc cref="Number"/>
    public UtcTime? Time(string? text, Action<SeismicDataException> spoil)
    {
        UtcTime time = default;
        string? cause = text is null ? null : TimeText.TryParse(text, ReadOptions.Default, needsSeconds: false, out time);
        if (cause is not null)
        {
            spoil(Fault($"'{Excerpt.Of(text)}' {cause}"));
        }

        return text is null || cause is not null ? null : time;
    }

    public SeismicDataException Fault(string cause) => new($"{lines.Name}, line {((IXmlLineInfo)reader).LineNumber}: {cause.TrimEnd('.')}.");

    public void Dispose() => reader.Dispose();

    private bool Read()
    {
        try
        {
            bool more = reader.Read();
            return reader.Depth <= Limits.NestingDepth ? more : throw Fault($"elements are nested deeper than the limit of {Limits.NestingDepth}");
        }
        catch (XmlException error)
        {
            throw Malformed(error);
        }
    }

    /// <summary>Long text is parsed only when it is asked for.</summary>
    private string Value()
    {
        try
        {
            return reader.Value;
        }
        catch (XmlException error)
        {
            throw Malformed(error);
        }
    }

    private SeismicDataException Malformed(XmlException error) => new(
        error.Message.Contains("DTD", StringComparison.Ordinal)
            ? $"{lines.Name} has a DOCTYPE, which is never read since it can reach other files. Remove it."
            : $"{lines.Name}, line {error.LineNumber}: the XML is damaged or cut short. {error.Message[..Math.Min(error.Message.Length, 300)]}",
        error);
}
