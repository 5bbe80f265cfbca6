using SeismoPS.Earth;

namespace SeismoPS.Updating;

/// <summary>Compares two events that bear one name.</summary>
internal static class EventVersions
{
    /// <summary>The median time of the picks, which one wrong date does not move.</summary>
    public static UtcTime TimeOf(SeismicEvent seismicEvent)
    {
        long[] times = Array.ConvertAll(seismicEvent.Readings, reading => reading.Time.Microseconds);
        Array.Sort(times);
        return times.Length > 0 ? UtcTime.FromMicroseconds(times[times.Length / 2]) : seismicEvent.OriginTime ?? default;
    }

    /// <summary>Whether the newer one says nothing new. The order of the picks does not count, nor does the origin, which is only a first guess.</summary>
    public static bool Repeats(SeismicEvent newer, SeismicEvent older) =>
        (newer.Magnitude is null || newer.Magnitude == older.Magnitude) && newer.Readings.Length == older.Readings.Length
        && (Picks(newer).SequenceEqual(Picks(older)) || Picks(newer).Order().SequenceEqual(Picks(older).Order()));

    /// <summary>The fault if they are too far apart to be one earthquake, as when a picker numbers each day's events from 1; otherwise null.</summary>
    public static string? Clash(SeismicEvent newer, SeismicEvent older, bool isGlobal)
    {
        (UtcTime time, UtcTime taken) = (TimeOf(newer), TimeOf(older));
        return Math.Abs(time.SecondsSince(taken)) <= (isGlobal ? 1800 : 120) ? null
            : $"Event '{newer.EventId}' of {time.ToString("yyyy-MM-dd HH:mm")} is left out: that name belongs to an event of {taken.ToString("yyyy-MM-dd HH:mm")}. "
                + "Give each earthquake a name of its own, or take the other out with Remove-SeismicEvent.";
    }

    private static IEnumerable<(long, string, string, string?, PickUse, double)> Picks(SeismicEvent seismicEvent) =>
        seismicEvent.Readings.Select(pick => (pick.Time.Microseconds, pick.Label.Station, pick.Label.Phase, pick.Label.Network, pick.Label.Use, pick.Uncertainty));
}
