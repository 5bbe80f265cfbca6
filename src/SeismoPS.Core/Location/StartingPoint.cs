using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>Where a search starts when nobody says.</summary>
internal static class StartingPoint
{
    /// <summary>Deep enough that rays leave at many angles, and off the round depths at which models have interfaces.</summary>
    [MethodImpl(Simd.Inline)]
    public static double DefaultDepth(BoundEvent picks) => picks.Run.Model.IsGlobal ? 15.3 : Math.Max(0, picks.HighestStation) + 8.3;

    /// <summary>Among the stations of the three earliest picks, nearest to the first. One early gross error does not carry it far.</summary>
    [MethodImpl(Simd.Hot)]
    public static SourcePoint NearFirstArrivals(EventFit fit)
    {
        BoundEvent picks = fit.Picks;
        (int first, int second, int third) = (-1, -1, -1);
        for (int i = 0; i < picks.Count; i++)
        {
            double time = picks.Observed[i];
            if (third < 0 || time < picks.Observed[third])
            {
                (first, second, third) = first < 0 || time < picks.Observed[first] ? (i, first, second)
                    : second < 0 || time < picks.Observed[second] ? (first, i, second)
                    : (first, second, i);
            }
        }

        ReadOnlySpan<Receiver> receivers = picks.Receivers;
        Vector3 sum = (receivers[first].Station.Place.Up * 2) + receivers[Math.Max(second, 0)].Station.Place.Up + receivers[Math.Max(third, 0)].Station.Place.Up;

        // A start exactly on a line of stations could never leave it.
        return fit.Confine(new(new GeoPoint(sum.Unit).Move(0.13, 0.07), DefaultDepth(picks)));
    }
}
