using System.Runtime.CompilerServices;

namespace SeismoPS.Location;

/// <summary>Sums over the weighted residuals of one solution.</summary>
/// <param name="Squares">Σ share × (r/σ)², by the stated uncertainties.</param>
/// <param name="Freedom">The picks' shares less the unknowns.</param>
internal readonly record struct FitSummary(double Squares, double Freedom, double Weight)
{
    public double Rms => Math.Sqrt(Squares / Weight);

    /// <summary>The variance of a residual over its stated variance, judged from both.</summary>
    public double Variance => (Quantiles.PriorFreedom + Squares) / (Quantiles.PriorFreedom + Freedom);

    [MethodImpl(Simd.Hot)]
    public static FitSummary Of(EventFit fit)
    {
        (double squares, double shares, double weights) = (0, 0, 1e-300);
        for (int i = 0; i < fit.Picks.Count; i++)
        {
            double weight = fit.Weight(i);
            (squares, shares, weights) = (squares + (weight * fit.Residual[i] * fit.Residual[i]), shares + fit.Share[i], weights + weight);
        }

        return new(squares, Math.Max(0, shares - fit.Constraints.Unknowns), weights);
    }
}
