using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>A trial solution: a place, seconds after the event's reference time, and the cost there.</summary>
internal readonly record struct Trial(SourcePoint Point, double Time, double Cost = double.PositiveInfinity);

/// <summary>What the solution may do.</summary>
/// <param name="Top">The least depth; equal to <paramref name="Bottom"/> when depth is fixed.</param>
/// <param name="Time">The origin time, if it is held.</param>
/// <param name="Held">Whether the place is known.</param>
internal readonly record struct Constraints(double Top, double Bottom, double? Time = null, bool Held = false)
{
    public bool DepthIsFree => Top < Bottom;

    public int Unknowns { [MethodImpl(Simd.Inline)] get => (Held ? 0 : 2) + (DepthIsFree ? 1 : 0) + (Time is null ? 1 : 0); }

    /// <summary>The inverse over the free coordinates, with zeros for the others.</summary>
    public Symmetric3 Invert(in Symmetric3 matrix)
    {
        (Vector3 way, double curvature) = matrix.DepthValley();
        return Held ? default : matrix.HorizontalInverse() + (Symmetric3.Outer(way) * (DepthIsFree && curvature != 0 ? 1 / curvature : 0));
    }
}
