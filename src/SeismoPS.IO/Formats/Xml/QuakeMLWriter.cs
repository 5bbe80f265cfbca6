using System.Xml;
using System.Xml.Linq;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;
using SeismoPS.Location;

namespace SeismoPS.IO.Formats.Xml;

/// <summary>QuakeML 1.2, whose depths and errors are metres, distances degrees and confidence levels percent.</summary>
internal sealed class QuakeMLWriter : EventWriter
{
    /// <summary>The method of a pick whose clock is not trusted. It is also marked rejected, which other programs understand.</summary>
    public const string UntrustedClock = ResourceIds.Root + "/method/untrusted-clock";

    private static readonly XNamespace Bed = "http://quakeml.org/xmlns/bed/1.2";
    private readonly TextWriter writer;
    private readonly XmlWriter xml;
    private readonly Dictionary<string, int> timesNamed = [];

    public QuakeMLWriter(TextWriter writer)
    {
        this.writer = writer;
        xml = XmlWriter.Create(writer, new XmlWriterSettings { Indent = true, NewLineChars = "\n" });
        xml.WriteStartElement("q", "quakeml", "http://quakeml.org/xmlns/quakeml/1.2");
        xml.WriteAttributeString("xmlns", Bed.NamespaceName);
        xml.WriteStartElement("eventParameters", Bed.NamespaceName);
        xml.WriteAttributeString("publicID", $"{ResourceIds.Root}/catalog");
    }

    public override void Write(EventRecord record)
    {
        string id = ResourceIds.FromEventId(record.Event.EventId);
        int count = timesNamed[id] = timesNamed.GetValueOrDefault(id) + 1;
        id = count == 1 ? id : $"{id}/{count}";
        IReadOnlyList<Arrival>? arrivals = record.Found?.GetArrivals();
        Origin? origin = record.Origin?.Time is null ? null : record.Origin;
        Resource(
            "event",
            id,
            Element("preferredOriginID", origin is null ? null : $"{id}/origin"),
            Element("preferredMagnitudeID", record.Event.Magnitude is null ? null : $"{id}/magnitude"),
            origin is null ? null : OriginOf(id, origin, record.Quality, arrivals),
            record.Event.Magnitude is null ? null : Resource("magnitude", $"{id}/magnitude", Quantity("mag", record.Event.Magnitude)),
            record.Event.Readings.Select((reading, index) => PickOf($"{id}/pick/{index + 1}", reading, arrivals?[index].Network))).WriteTo(xml);
    }

    public override void Finish()
    {
        xml.WriteEndDocument();
        xml.Dispose();
        writer.WriteLine();
    }

    private static XElement OriginOf(string id, Origin origin, OriginQuality? quality, IReadOnlyList<Arrival>? arrivals) => Resource(
        "origin",
        $"{id}/origin",
        Quantity("time", origin.Time.ToString(), quality?.TimeError, quality?.ConfidenceLevel),
        Quantity("latitude", origin.Latitude),
        Quantity("longitude", origin.Longitude),
        Quantity("depth", Rounded(origin.Depth * 1000), quality?.DepthError * 1000, quality?.ConfidenceLevel),
        arrivals is null ? null : new[]
        {
            Element("depthType", quality?.DepthError is null ? "operator assigned" : "from location"),
            Element("timeFixed", quality?.TimeError is null),
            Element("methodID", $"{ResourceIds.Root}/method/hypocenter"),
        },
        Group(
            "quality",
            Element("associatedPhaseCount", arrivals?.Count),
            Element("usedPhaseCount", (long?)quality?.PickCount),
            Element("usedStationCount", arrivals?.Where(arrival => arrival.IsUsed).DistinctBy(arrival => arrival.Site).Count()),
            Element("standardError", Rounded(quality?.Rms)),
            Element("azimuthalGap", quality?.Gap),
            Element("secondaryAzimuthalGap", quality?.SecondaryGap),
            Element("minimumDistance", Degrees(quality?.NearestStation))),
        Rounded(quality?.SemiMajor) is null ? null : Group(
            "originUncertainty",
            Element("minHorizontalUncertainty", Rounded(quality!.SemiMinor * 1000)),
            Element("maxHorizontalUncertainty", Rounded(quality.SemiMajor * 1000)),
            Element("azimuthMaxHorizontalUncertainty", Rounded(quality.MajorAzimuth)),
            Element("preferredDescription", "uncertainty ellipse"),
            Element("confidenceLevel", Rounded(quality.ConfidenceLevel * 100))),
        Comment(quality?.Status is null ? null : $"Status: {quality.Status}"),
        arrivals?.Select((arrival, index) => ArrivalOf(id, index + 1, arrival)));

    private static XElement ArrivalOf(string id, int number, Arrival arrival) => Resource(
        "arrival",
        $"{id}/arrival/{number}",
        Element("pickID", $"{id}/pick/{number}"),
        Element("phase", Legal(arrival.Phase, "phase")),
        Element("timeCorrection", Rounded(arrival.Correction)),
        Element("azimuth", Rounded(arrival.Azimuth)),
        Element("distance", Degrees(arrival.Distance)),
        Quantity("takeoffAngle", Rounded(arrival.TakeoffAngle)),
        Element("timeResidual", Rounded(arrival.Residual)),
        Element("timeWeight", Rounded(arrival.Weight)),
        Comment(arrival.Note));

    /// <param name="matchedNetwork">That of the station which the pick was matched to, since other programs need one.</param>
    private static XElement PickOf(string id, Reading reading, string? matchedNetwork) => Resource(
        "pick",
        id,
        Quantity("time", reading.Time.ToString(), reading.Uncertainty),
        new XElement(
            Bed + "waveformID",
            new XAttribute("networkCode", Legal(reading.Label.Network ?? matchedNetwork ?? "", "network code", 8)),
            new XAttribute("stationCode", Legal(reading.Label.Station, "station code", 8))),
        Element("methodID", reading.Label.Use == PickUse.UntrustedClock ? UntrustedClock : null),
        Element("phaseHint", reading.Label.Phase.Length == 0 ? null : Legal(reading.Label.Phase, "phase")),
        Element("evaluationStatus", reading.Label.Use == PickUse.Used ? null : "rejected"));

    private static string Legal(string text, string what, int longest = int.MaxValue) =>
        text.Length > longest ? throw new SeismicDataException($"The {what} '{Excerpt.Of(text)}' is longer than QuakeML's {longest} characters.")
        : text.All(XmlConvert.IsXmlChar) ? text : throw new SeismicDataException($"The {what} '{Excerpt.Of(text)}' has a character that XML cannot hold.");

    private static double? Rounded(double? value) => value is { } number && double.IsFinite(number) ? Math.Round(number, 6) + 0 : null;

    private static double? Degrees(double? kilometres) => Rounded(kilometres / GeoPoint.KilometresPerDegree);

    private static XElement Resource(string name, string id, params object?[] content) => new(Bed + name, new XAttribute("publicID", id), content);

    private static XElement? Element(string name, object? value) => value is null ? null : new(Bed + name, value);

    private static XElement? Group(string name, params XElement?[] children) =>
        Array.TrueForAll(children, child => child is null) ? null : new(Bed + name, children);

    private static XElement? Comment(string? text) => Group("comment", Element("text", text is null ? null : Legal(text, "note")));

    private static XElement? Quantity(string name, object? value, double? uncertainty = null, double? level = null) => value is null ? null : Group(
        name,
        Element("value", value),
        Element("uncertainty", Rounded(uncertainty)),
        Element("confidenceLevel", Rounded(uncertainty) is null ? null : Rounded(level * 100)));
}
