using SeismoPS.Earth;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Formats.Hypo71;
using SeismoPS.IO.Formats.HypoDD;
using SeismoPS.IO.Formats.Isf;
using SeismoPS.IO.Formats.Json;
using SeismoPS.IO.Formats.NonLinLoc;
using SeismoPS.IO.Formats.Nordic;
using SeismoPS.IO.Formats.Velest;
using SeismoPS.IO.Formats.Xml;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>The formats in which picks and origins are read.</summary>
public enum EventFormat
{
    Auto,
    Csv,
    HypoDD,
    QuakeML,
    Nordic,
    Hypo71,
    HypoInverse,
    NonLinLoc,
    Velest,
    Isf,
    Json,
}

/// <summary>Reads the events of a file in any format.</summary>
internal static class EventFile
{
    public static IEnumerable<SeismicEvent> Read(string path, EventFormat format, ReadOptions options)
    {
        using var lines = TextLines.Open(path, options);
        bool warned = false;
        long count = 0;
        foreach (SeismicEvent item in Read(lines, format, options))
        {
            warned = warned || (lines.EncodingIsGuessed && WarnOfNames(item, lines, options));
            if (++count % 256 == 0 && lines.Share < 1)
            {
                options.Work.Progress?.Invoke($"Event {count}", lines.Share);
            }

            yield return item;
        }

        if (count == 0)
        {
            options.Warn?.Invoke($"{path} gave no events.");
        }
    }

    public static IEnumerable<SeismicEvent> Read(TextLines lines, EventFormat format, ReadOptions options)
    {
        IEnumerable<EventDraft> drafts = (format == EventFormat.Auto ? TryDetect(lines) ?? throw Unknown(lines) : format) switch
        {
            EventFormat.HypoDD => new PhaReader(lines, options).Read(),
            EventFormat.QuakeML => QuakeMLReader.Read(lines),
            EventFormat.Nordic => new NordicReader(lines, options).Read(),
            EventFormat.Hypo71 => new Hypo71Reader(lines, options).Read(),
            EventFormat.HypoInverse => new ArchiveReader(lines, options).Read(),
            EventFormat.NonLinLoc => new ObservationReader(lines, options).Read(),
            EventFormat.Velest => new CnvReader(lines, options).Read(),
            EventFormat.Isf => new BulletinReader(lines, options).Read(),
            EventFormat.Json => EventRows.Read(new JsonRows(lines, options).Read(), lines.Name, options),
            _ => PickTable.Read(lines, options),
        };
        return EventDrafts.Finish(drafts, lines.Name, options);
    }

    /// <summary>By the first line that only one format could have.</summary>
    public static EventFormat? TryDetect(TextLines lines)
    {
        if (XmlCursor.IsXml(lines) || JsonRows.IsJson(lines))
        {
            return XmlCursor.IsXml(lines) ? EventFormat.QuakeML : EventFormat.Json;
        }

        foreach (string line in lines.PeekLines(Limits.LinesAboveHeader))
        {
            EventFormat format = line.Length > Limits.LineLength ? EventFormat.Csv
                : BulletinReader.Recognises(line) ? EventFormat.Isf
                : PhaReader.Recognises(line) ? EventFormat.HypoDD
                : TableReader.IsHeader(line, header => PickRowParser.Accepts(header) || EventRows.IsCatalog(header)) ? EventFormat.Csv
                : ObservationReader.Recognises(line) ? EventFormat.NonLinLoc
                : CnvReader.Recognises(line, lines) ? EventFormat.Velest
                : ArchiveReader.Recognises(line, lines) ? EventFormat.HypoInverse
                : NordicReader.Recognises(line, lines) ? EventFormat.Nordic
                : Hypo71Reader.Recognises(line, lines) ? EventFormat.Hypo71
                : EventFormat.Auto;
            if (format != EventFormat.Auto)
            {
                return format;
            }
        }

        return TableReader.Likeliest(lines, PickRowParser.Required) is not null || lines.Peek().IsWhiteSpace() ? EventFormat.Csv : null;
    }

    private static bool WarnOfNames(SeismicEvent item, TextLines lines, ReadOptions options) =>
        lines.WarnIfGuessed(item.EventId, options) || item.Picks.Any(pick => lines.WarnIfGuessed(pick.Station, options));

    private static SeismicDataException Unknown(TextLines lines) =>
        new($"{lines.Name} is not in a known format of picks. A table needs a header with Station, Phase and Time; "
            + "for any other file, give -Format to learn which line is at fault.");
}
