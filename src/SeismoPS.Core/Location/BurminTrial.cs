using SeismoPS.Earth;
using SeismoPS.Rays.Spherical;

namespace SeismoPS.Location;

/// <summary>A pick as Burmin's equations need it.</summary>
/// <param name="Station">Its unit vector from the Earth's centre.</param>
/// <param name="Curves">The phases that it may be; the first that has its time is taken.</param>
/// <param name="Time">At sea level on a sphere.</param>
internal readonly record struct BurminPick(Vector3 Station, PhaseCurves[] Curves, double Time, double Precision, double Taper);

/// <summary>The distance ψ, radians, that a pick's time implies. NaN where the time lies beyond the ends of its curve.</summary>
/// <param name="Slope">Of time against distance, α; negative the long way round.</param>
/// <param name="DepthSlope">Of time against the source's depth.</param>
internal readonly record struct ImpliedDistance(double Angle, double Slope, double DepthSlope)
{
    public double Cosine { get; } = Math.Cos(Angle);

    public bool IsRefused => double.IsNaN(Angle);

    /// <summary>From a source a little deeper and later.</summary>
    public ImpliedDistance After(double down, double later) => new(Angle - ((later + (down * DepthSlope)) / Slope), Slope, DepthSlope);
}

/// <summary>A trial depth h and origin time τ₀, and the solution U of the linear system for them.</summary>
/// <param name="Misses">Each station's distance Ψ from the direction of U, less its implied distance ψ.</param>
internal sealed record BurminTrial(double Depth, double Time, ImpliedDistance[] Distances, Vector3 U, double[] Misses)
{
    /// <summary>(H − h)/r₀, where H is the depth that the length of U gives.</summary>
    public double DepthMiss => 1 - U.Length;
}
