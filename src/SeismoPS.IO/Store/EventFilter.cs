using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;

namespace SeismoPS.IO.Store;

/// <summary>Which events of a store are wanted. A time span includes its start and not its end.</summary>
internal sealed record EventFilter
{
    /// <summary>Seconds. No pick is later than this after its origin.</summary>
    private const double LongestTravel = 7200;

    public Func<string, bool> Name { get; init; } = _ => true;

    public UtcTime? StartTime { get; init; }

    public UtcTime? EndTime { get; init; }

    /// <summary>South, north, west and east, degrees. It runs eastward, so it may cross the date line.</summary>
    public double[]? Box
    {
        get;
        init => field = value is null or [>= -90, <= 90, >= -180 and <= 360, >= -180 and <= 360] && !(value?[0] > value?[1]) ? value
            : throw new SeismicDataException("-Box takes four numbers in degrees: south, north, west, east.");
    }

    public double? MinDepth { get; init; }

    public double? MaxDepth { get; init; }

    /// <summary>Between which times, in microseconds, the picks of a wanted event lie.</summary>
    public (long From, long To) PickTimes =>
        (StartTime?.AddSeconds(-LongestTravel).Microseconds ?? long.MinValue, EndTime?.AddSeconds(LongestTravel).Microseconds ?? long.MaxValue);

    public bool Admits(Hypocenter found) =>
        !(found.OriginTime < StartTime) && !(found.OriginTime >= EndTime) && !(found.Depth < MinDepth) && !(found.Depth > MaxDepth) && IsNear(found.Point, 0);

    /// <summary>Whether the epicentre is within so many degrees of the box.</summary>
    public bool IsNear(SourcePoint point, double margin)
    {
        if (Box is not [var south, var north, var west, var east])
        {
            return true;
        }

        (double latitude, double width) = (point.Place.Latitude, east >= west ? east - west : east - west + 360);
        double fromMiddle = Math.Abs(Math.IEEERemainder(point.Place.Longitude - west - (width / 2), 360));
        return latitude >= south - margin && latitude <= north + margin && fromMiddle <= (width / 2) + (margin / Math.Max(double.CosPi(latitude / 180), 1e-6));
    }
}
