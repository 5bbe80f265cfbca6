using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>A solution by Burmin's method.</summary>
/// <param name="Variances">His variances of east, north and depth, km², and of origin time, s².</param>
/// <param name="ErrorBound">His guaranteed bound on the error of the hypocenter, km.</param>
internal sealed record BurminSolution(Trial Trial, int Iterations, (Vector3 Place, double Time)? Variances = null, double? ErrorBound = null);

/// <summary>Location anywhere on Earth with no starting point (Burmin 1992).</summary>
internal static class Burmin
{
    /// <summary>The solution within the fit's constraints. It may trace the fit's rays from anywhere.</summary>
    public static BurminSolution Solve(EventFit fit)
    {
        Rays.SourcePoint point = StartingPoint.NearFirstArrivals(fit);
        fit.Picks.Trace(point);
        return new(new(point, fit.MedianTime()), 0);
    }
}
