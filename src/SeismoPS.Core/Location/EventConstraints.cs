using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;
using static System.FormattableString;

namespace SeismoPS.Location;

/// <summary>Decides what an event's picks can be asked to fix, and refuses an event that has too few.</summary>
internal static class EventConstraints
{
    private const int LeastStations = 3;

    /// <summary>Seconds after the origin. The earliest allows for a station's correction; no first arrival is later than the latest.</summary>
    private const double EarliestPick = -10, LatestPick = 3000;

    [MethodImpl(Simd.Hot)]
    public static Constraints Of(BoundEvent picks, Origin? known)
    {
        (int usable, int stations) = CountUsable(picks);
        if (known is not null)
        {
            return usable > 0 ? Held(picks, known) : throw TooFew(picks, usable, stations);
        }

        if (stations < LeastStations)
        {
            throw TooFew(picks, usable, stations);
        }

        LocationSettings settings = picks.Run.Settings;
        (double top, double bottom) = picks.Run.Model.DepthRange;
        if (settings.FixedDepth < top || settings.FixedDepth > bottom || settings.MinDepth > bottom || settings.MaxDepth < top)
        {
            throw OutsideModel(picks, "the depth asked for");
        }

        bottom = Math.Min(bottom, settings.MaxDepth ?? bottom);
        top = Math.Min(bottom, Math.Max(top, settings.MinDepth ?? picks.HighestStation));
        double? time = HeldTime(picks, settings.FixedOriginTime);

        // Three arrival times cannot fix four unknowns: depth is given up first (Kumar and Agrawal).
        double? depth = settings.FixedDepth;
        if (depth is null && usable == 3 && time is null && !settings.OriginTimeFromSMinusP)
        {
            depth = Math.Clamp(picks.Run.Start?.Invoke(picks.Event)?.Depth ?? picks.Event.Depth ?? StartingPoint.DefaultDepth(picks), top, bottom);
        }

        return new(depth ?? top, depth ?? bottom, time);
    }

    private static Constraints Held(BoundEvent picks, Origin known)
    {
        TravelTimeModel model = picks.Run.Model;
        double depth = known.Depth ?? throw new SeismicDataException($"Event '{picks.Event.EventId}' is known, but its depth is not given.");
        return depth < model.DepthRange.Top || depth > model.DepthRange.Bottom || model.Confine(known.Place).DistanceTo(known.Place) > 1e-6
            ? throw OutsideModel(picks, "its known position")
            : new(depth, depth, HeldTime(picks, known.Time), Held: true);
    }

    private static double? HeldTime(BoundEvent picks, UtcTime? origin) => origin is null ? null : Checked(picks, origin.Value);

    private static double Checked(BoundEvent picks, UtcTime time) =>
        Array.Exists(picks.Event.Readings, reading => reading.Time.SecondsSince(time) is > EarliestPick and < LatestPick) ? time.SecondsSince(picks.Reference)
        : throw new SeismicDataException($"Event '{picks.Event.EventId}' cannot have the origin time {time}, with picks at {picks.Reference}. A time without a zone is UTC.");

    /// <summary>Stations are counted only as far as the least that will do.</summary>
    [MethodImpl(Simd.Hot)]
    private static (int Picks, int Stations) CountUsable(BoundEvent picks)
    {
        (int usable, int stations) = (0, 0);
        (int first, int second) = (-1, -1);
        for (int i = 0; i < picks.Count; i++)
        {
            if (picks.Taper[i] > 0)
            {
                usable++;
                if (stations < LeastStations && picks.Term[i] / 2 is int site && site != first && site != second)
                {
                    (first, second, stations) = (site, first, stations + 1);
                }
            }
        }

        return (usable, stations);
    }

    private static SeismicDataException OutsideModel(BoundEvent picks, string what) =>
        new(Invariant($"Event '{picks.Event.EventId}': {what} is outside model '{picks.Run.Model.Name}', which ends at a depth of {picks.Run.Model.DepthRange.Bottom} km."));

    private static SeismicDataException TooFew(BoundEvent picks, int usable, int stations)
    {
        IEnumerable<string> reasons = picks.Event.Readings.Select(reading => (picks.Resolve(reading).Reason, reading.Label))
            .Where(pick => pick.Reason is not null).GroupBy(pick => pick.Reason)
            .Select(group => $"{group.Count()} for {group.Key} ({Wording.Some(group.Select(pick => group.Key == PickNotes.UnknownPhase ? pick.Label.Phase : pick.Label.Station))})");
        string lost = string.Join("; ", usable < picks.Count ? reasons.Append($"{picks.Count - usable} beyond the distance limit") : reasons);
        return new($"Event '{picks.Event.EventId}' has too few picks: {usable} usable at {Wording.Count(stations, "station")}, where {LeastStations} stations are needed."
            + (lost.Length > 0 ? $" Left out: {lost}." : ""));
    }
}
