using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;

namespace SeismoPS.Tests.Location;

/// <summary>Compares solutions with the origins that synthetic events carry, and spoils their picks.</summary>
internal static class Truth
{
    /// <summary>Km east, north and down from the truth.</summary>
    public static Vector3 Miss(this Hypocenter found) => new SourcePoint(found.Event.Origin.Place, found.Event.Depth.Value).OffsetTo(found.Point);

    public static double MedianMiss(this IEnumerable<Hypocenter> found) => OrderStatistics.Median(found.Select(item => item.Miss().Length));

    public static double Lateness(this Hypocenter found) => found.OriginTime.SecondsSince(found.Event.OriginTime.Value);

    public static bool EllipseHolds(this Hypocenter found)
    {
        (double east, double north) = found.Point.Place.OffsetTo(found.Event.Origin.Place);
        (double sin, double cos) = double.SinCosPi(found.MajorAzimuth / 180);
        return double.Hypot(((east * sin) + (north * cos)) / found.SemiMajor, ((east * cos) - (north * sin)) / found.SemiMinor) <= 1;
    }

    public static bool DepthHolds(this Hypocenter found) => Math.Abs(found.Miss().Z) <= found.DepthError;

    public static bool TimeHolds(this Hypocenter found) => Math.Abs(found.Lateness()) <= found.TimeError;

    public static ConfidenceRegion Region(this Hypocenter found, double? level = null, int samples = 120) => new RegionFinder(level, samples).Find(found);

    public static bool Holds(this ConfidenceRegion region, Origin origin) => region.Contains(origin.Latitude, origin.Longitude, origin.Depth.Value);

    public static bool RegionHolds(this Hypocenter found) => found.Region(samples: 30).Holds(found.Event.Origin);

    public static double Share<T>(this IEnumerable<T> items, Func<T, bool> test) => items.Average(item => test(item) ? 1.0 : 0);

    public static SeismicEvent With(this SeismicEvent item, Func<Reading, int, Reading> change) => new(item.EventId, [.. item.Readings.Select(change)], item.Origin);

    public static SeismicEvent Only(this SeismicEvent item, Func<Reading, int, bool> keep) => new(item.EventId, [.. item.Readings.Where(keep)], item.Origin);

    public static SeismicEvent Delay(this SeismicEvent item, int pick, double seconds) =>
        item.With((reading, i) => i == pick ? reading with { Time = reading.Time.AddSeconds(seconds) } : reading);

    /// <summary>Makes a share of the picks wrong by 0.5 to 4 s, either way.</summary>
    public static SeismicEvent[] Spoil(this IEnumerable<SeismicEvent> events, double share, int seed = 1)
    {
        Random random = new(seed);
        return [.. events.Select(item => item.With((reading, _) =>
            random.NextDouble() < share ? reading with { Time = reading.Time.AddSeconds(double.Lerp(0.5, 4, random.NextDouble()) * ((2 * random.Next(2)) - 1)) } : reading))];
    }
}
