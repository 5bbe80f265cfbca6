namespace SeismoPS.Earth;

/// <summary>The picks of one event, with the origin that its file gave, if any.</summary>
public sealed class SeismicEvent
{
    private readonly UtcTime? timeAlone;

    /// <param name="timeAlone">The origin time of an event whose file gives no position.</param>
    internal SeismicEvent(string eventId, Reading[] readings, Origin? origin = null, double? magnitude = null, UtcTime? timeAlone = null)
    {
        EventId = eventId;
        Readings = readings;
        Origin = origin;
        Magnitude = magnitude;
        this.timeAlone = timeAlone;
    }

    public string EventId { get; }

    public ResultList<Pick> Picks => field ??= new(Readings.Select(reading => new Pick(EventId, reading)), "pick");

    public UtcTime? OriginTime => Origin?.Time ?? timeAlone;

    public double? Latitude => Origin?.Latitude;

    public double? Longitude => Origin is null ? null : GeoPoint.WrapLongitude(Origin.Longitude);

    public double? Depth => Origin?.Depth;

    public double? Magnitude { get; }

    internal Reading[] Readings { get; }

    internal Origin? Origin { get; }

    public override string ToString() => EventId;
}
