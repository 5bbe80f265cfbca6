namespace SeismoPS.Earth;

/// <summary>One observed arrival time.</summary>
public sealed class Pick
{
    internal Pick(string eventId, Reading reading)
    {
        EventId = eventId;
        Reading = reading;
    }

    public string EventId { get; }

    public string? Network => Reading.Label.Network;

    public string Station => Reading.Label.Station;

    public string Phase => Reading.Label.Phase;

    public UtcTime Time => Reading.Time;

    /// <summary>One standard deviation, s, or null where the source gave none.</summary>
    public double? Uncertainty => double.IsNaN(Reading.Uncertainty) ? null : Reading.Uncertainty;

    public PickUse Use => Reading.Label.Use;

    internal Reading Reading { get; }

    public override string ToString() => $"{Station} {Phase} {Time}";
}
