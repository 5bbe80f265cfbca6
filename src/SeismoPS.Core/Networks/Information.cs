using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Networks;

/// <summary>What some picks tell of a source: the sums that make AᵀWA over east, north, down and origin time. Stations add.</summary>
internal readonly record struct Information(Symmetric3 Squares, Vector3 Sum, double Weight)
{
    /// <summary>AᵀWA over the place, with origin time eliminated.</summary>
    public Symmetric3 Centred => Squares + (Symmetric3.Outer(Sum) * (Weight > 0 ? -1 / Weight : 0));

    public static Information operator +(in Information a, in Information b) => new(a.Squares + b.Squares, a.Sum + b.Sum, a.Weight + b.Weight);

    public static Information OfPick(Vector3 slowness, double weight) => new(Symmetric3.Outer(slowness) * weight, slowness * weight, weight);

    /// <summary>ln det AᵀWA. A ridge keeps it finite, so that networks too small to fix a source can still be ranked.</summary>
    public double LogDeterminant()
    {
        const double Ridge = 1e-10;
        Symmetric3 m = Centred + Symmetric3.Diagonal(Ridge * (Squares.Trace + Ridge));
        return Math.Log(Math.Max(double.Epsilon, ((m.XX * m.YY) - (m.XY * m.XY)) * m.DepthValley().Curvature * (Weight > 0 ? Weight : 1)));
    }
}
