using SeismoPS.Earth;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Formats.HypoDD;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>The formats in which picks are read.</summary>
public enum EventFormat
{
    Auto,
    Csv,
    HypoDD,
}

/// <summary>Reads the events of a file in any format.</summary>
internal static class EventFile
{
    public static IEnumerable<SeismicEvent> Read(string path, EventFormat format, ReadOptions options)
    {
        using var lines = TextLines.Open(path, options);
        foreach (SeismicEvent item in Read(lines, format, options))
        {
            yield return item;
        }
    }

    public static IEnumerable<SeismicEvent> Read(TextLines lines, EventFormat format, ReadOptions options)
    {
        IEnumerable<EventDraft> drafts = (format == EventFormat.Auto ? Detect(lines) : format) switch
        {
            EventFormat.HypoDD => new PhaReader(lines).Read(),
            _ => PickTable.Read(lines, options),
        };
        return EventDrafts.Finish(drafts, lines.Name, options);
    }

    private static EventFormat Detect(TextLines lines) => lines.PeekLines(20).Exists(PhaReader.Recognises) ? EventFormat.HypoDD : EventFormat.Csv;
}
