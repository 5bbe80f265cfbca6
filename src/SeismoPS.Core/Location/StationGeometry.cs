using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>How the stations that carry weight lie around the source of the last rays.</summary>
/// <param name="Gap">Degrees.</param>
/// <param name="SecondaryGap">The largest gap that the loss of one station would leave.</param>
/// <param name="Nearest">Km.</param>
internal readonly record struct StationGeometry(int Picks, int Stations, double Gap, double SecondaryGap, double Nearest, double Farthest)
{
    /// <summary>A pick with less than this share of its full weight counts as not used.</summary>
    public const double LeastShare = 0.01;

    [MethodImpl(Simd.Hot)]
    public static StationGeometry Of(EventFit fit)
    {
        RayBatch rays = fit.Picks.Rays;
        int total = fit.Picks.Count, picks = 0, count = 0, last = -1;
        int[] terms = fit.Picks.Term;
        Span<double> azimuths = total <= 256 ? stackalloc double[RayBatch.Padded(total)] : new double[RayBatch.Padded(total)];
        double nearest = double.PositiveInfinity, farthest = 0;
        for (int i = 0; i < total; i++)
        {
            if (fit.Share[i] >= LeastShare)
            {
                picks++;
                double distance = rays.Distance[i];
                if (terms[i] >> 1 != last)
                {
                    azimuths[count++] = Azimuth(rays.TowardEast[i], rays.TowardNorth[i]);
                    (nearest, farthest, last) = (double.MinNative(nearest, distance), double.MaxNative(farthest, distance), terms[i] >> 1);
                }
            }
        }

        int stations = OrderStatistics.SortDistinct(azimuths, count);
        double gap = stations < 2 ? 360 : 0, secondary = stations < 3 ? 360 : 0;
        for (int i = 0; i < stations && stations > 1; i++)
        {
            gap = double.MaxNative(gap, (i + 1 < stations ? azimuths[i + 1] : azimuths[0] + 360) - azimuths[i]);
            secondary = double.MaxNative(secondary, (i + 2 < stations ? azimuths[i + 2] : azimuths[i + 2 - stations] + 360) - azimuths[i]);
        }

        return new(picks, stations, gap, secondary, nearest, farthest);
    }

    /// <summary>The mean offset of the stations from the source of the last rays, and their scatter about it.</summary>
    public static (Vector3 Centre, Symmetric3 Scatter) Moments(BoundEvent picks)
    {
        (Vector3 sum, Symmetric3 squares, double weight) = (default, default, 1e-30);
        for (int i = 0; i < picks.Count; i++)
        {
            Vector3 offset = new Vector3(picks.Rays.TowardEast[i], picks.Rays.TowardNorth[i], 0) * picks.Rays.Distance[i];
            (sum, squares, weight) = (sum + (offset * picks.Taper[i]), squares + (Symmetric3.Outer(offset) * picks.Taper[i]), weight + picks.Taper[i]);
        }

        Vector3 centre = sum * (1 / weight);
        return (centre, (squares * (1 / weight)) + (Symmetric3.Outer(centre) * -1));
    }

    /// <summary>Degrees in −180..180, to 0.001 (Abramowitz and Stegun 4.4.49). The library's would cost a fifth of a location.</summary>
    [MethodImpl(Simd.Inline)]
    private static double Azimuth(double east, double north)
    {
        double x = (Math.Abs(east) - Math.Abs(north)) / (Math.Abs(east) + Math.Abs(north)), s = x * x;
        double angle = 45 + (x * (180 / Math.PI) * (0.9998660 + (s * (-0.3302995 + (s * (0.1801410 + (s * (-0.0851330 + (s * 0.0208351)))))))));
        return Math.CopySign(90 - Math.CopySign(90 - angle, north), east);
    }
}
