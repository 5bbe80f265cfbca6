using System.Globalization;
using System.Text;
using CsCheck;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;

namespace SeismoPS.Tests.Formats;

internal static class Support
{
    public static List<SeismicEvent> Events(string text, ReadOptions options = null, EventFormat format = EventFormat.Auto) =>
        Events(Encoding.UTF8.GetBytes(text), options, format);

    public static List<SeismicEvent> Events(byte[] bytes, ReadOptions options = null, EventFormat format = EventFormat.Auto)
    {
        using var lines = TextLines.From(new MemoryStream(bytes), "file", options);
        return [.. EventFile.Read(lines, format, options ?? ReadOptions.Default)];
    }

    public static List<SeismicStation> Stations(string text, ReadOptions options = null)
    {
        using var lines = TextLines.FromText(text, "file");
        return StationFile.Read(lines, StationFormat.Auto, options ?? ReadOptions.Default);
    }

    public static string Written(EventExportFormat format, params IEnumerable<SeismicEvent> events)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var writer = EventWriter.Create(format, text, catalog: false);
        foreach (SeismicEvent item in events)
        {
            writer.Write(EventRecord.Of(item));
        }

        writer.Finish();
        return text.ToString();
    }

    public static string Refusal(Func<object> read) => Assert.Throws<SeismicDataException>(read).Message;

    /// <summary>Such as "XX.AB P 2024-01-01T00:00:01.5 0.05 Unused", without the parts that are absent or usual.</summary>
    public static string[] Picks(SeismicEvent item) => [.. item.Picks.Select(pick => string.Join(' ', new[]
    {
        pick.Network is null ? pick.Station : $"{pick.Network}.{pick.Station}",
        pick.Phase,
        pick.Time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFF"),
        pick.Uncertainty?.ToString("0.####", CultureInfo.InvariantCulture),
        pick.Use == PickUse.Used ? null : pick.Use.ToString(),
    }.Where(part => part is not null)))];

    public static string Head(SeismicEvent item) => FormattableString.Invariant(
        $"{item.EventId} {item.OriginTime?.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFF")} {item.Latitude:0.#####} {item.Longitude:0.#####} {item.Depth:0.####} {item.Magnitude}").TrimEnd();

    public static string Place(SeismicStation station) =>
        FormattableString.Invariant($"{station} {station.Latitude:0.#####} {station.Longitude:0.#####} {station.Elevation:0.##}");

    public static Gen<T> Choice<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    /// <summary>The same cases on every run, which CsCheck's own seed gives only for the first.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 8);
        for (int index = 0; index < count; index++)
        {
            yield return generator.Generate(random, null, out _);
        }
    }
}
