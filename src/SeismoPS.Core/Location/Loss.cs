using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Location;

internal enum LossShape
{
    Square,
    Huber,
    Absolute,
    Mixture,
}

/// <summary>The cost of a residual x, in standard deviations: −2 ln of its likelihood, so x² for a Gaussian.</summary>
/// <param name="Scale">The stated uncertainties are multiplied by this.</param>
/// <param name="Floor">A mixture's background, relative to the height of its peak.</param>
/// <param name="Tail">1/width² of that background; 0 for a flat one, under which a gross error has no pull at all.</param>
internal readonly record struct Loss(LossShape Shape, double Scale = 1, double Floor = 0, double Tail = 0)
{
    private const double HuberBend = 1.5;

    /// <summary>|x| is rounded within this distance of zero, so that its weight stays finite.</summary>
    private const double AbsoluteBend = 0.01;

    /// <summary>Whether the scale follows the residuals.</summary>
    public bool IsScaled => Shape is LossShape.Huber or LossShape.Mixture;

    /// <summary>The convex loss with which to search, before this one takes over near the minimum.</summary>
    public Loss ForSearch { [MethodImpl(Inline)] get => Shape == LossShape.Square ? this : new(LossShape.Huber, Scale); }

    /// <summary>The loss whose weights go into statistics. Those of |x| say nothing about a pick's worth.</summary>
    public Loss ForStatistics => Shape == LossShape.Absolute ? ForSearch : this;

    public static Loss Of(LocationSettings settings)
    {
        double floor = settings.OutlierFraction / (settings.OutlierWidth * (1 - settings.OutlierFraction));
        return settings.Misfit switch
        {
            MisfitKind.LeastSquares => new(LossShape.Square),
            MisfitKind.Huber => new(LossShape.Huber),
            MisfitKind.L1 => new(LossShape.Absolute),
            MisfitKind.Jeffreys => new(LossShape.Mixture, 1, floor, 1 / (settings.OutlierWidth * settings.OutlierWidth)),
            _ => new(LossShape.Mixture, 1, floor),
        };
    }

    /// <summary>The cost, and the weight cost′/2x with which least squares has the same slope.</summary>
    [MethodImpl(Inline)]
    public Lanes Cost(Lanes x, out Lanes weight)
    {
        if (Shape == LossShape.Square)
        {
            weight = Lanes.One;
            return x * x;
        }

        if (Shape == LossShape.Mixture)
        {
            return MixtureCost(x * x, out weight);
        }

        // Laplace's density of unit variance costs 2√2 |x|.
        (double bend, double factor) = Shape == LossShape.Huber ? (HuberBend, 1) : (AbsoluteBend, Math.Sqrt(2) / AbsoluteBend);
        Lanes size = Abs(x), inner = Min(size, All(bend));
        weight = All(bend * factor) / Max(size, All(bend));
        return inner * (size + size - inner) * factor;
    }

    [MethodImpl(Hot)]
    private Lanes MixtureCost(Lanes square, out Lanes weight)
    {
        Lanes peak = Exp(Min(square, All(200)) * (-0.5 * (1 - Tail))), density = peak + All(Floor);
        weight = Fma(peak / density, All(1 - Tail), All(Tail));
        return (square * Tail) - (Log(density * (1 / (1 + Floor))) * 2);
    }
}
