using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Relocation;

/// <summary>One pick of an <see cref="AnnulledEvent"/>.</summary>
/// <param name="Term">Its correction, by <see cref="StationTerms"/>.</param>
/// <param name="Weight">1/s².</param>
/// <param name="Slowness">Its row of A, less the weighted mean row if the origin time is free.</param>
/// <param name="Delay">Its residual plus its correction: what the correction is to explain.</param>
/// <param name="Used">Whether it kept enough weight to count as a pick of its station.</param>
internal readonly record struct AnnulledPick(int Term, double Weight, Vector3 Slowness, double Delay, bool Used);

/// <summary>
/// What an event says about everything but its own hypocenter (Pavlis 1982, §3.2): the weights W − WA(AᵀWA)⁻¹AᵀW,
/// held in factors. It does not depend on the corrections with which the event was located, to first order.
/// </summary>
/// <param name="Inverse">(AᵀWA)⁻¹ over the free coordinates.</param>
/// <param name="TimeInverse">1/ΣW if the origin time is free, and 0 if it is held.</param>
/// <param name="Spare">The picks used, less the unknowns.</param>
internal sealed record AnnulledEvent(AnnulledPick[] Picks, Symmetric3 Inverse, double TimeInverse, int Spare)
{
    /// <summary>From a fit that has just been linearised. The picks keep its order.</summary>
    /// <param name="shotError">The standard deviation, s, of a delay at the source of an event whose time is held.</param>
    [MethodImpl(Simd.Hot)]
    public static AnnulledEvent Of(EventFit fit, in NormalSystem system, double depth, double shotError = 0)
    {
        AnnulledPick[] picks = new AnnulledPick[fit.Picks.Count];
        int used = 0;
        for (int i = 0; i < picks.Length; i++)
        {
            bool counts = fit.Share[i] >= StationGeometry.LeastShare;
            used += counts ? 1 : 0;
            picks[i] = new(fit.Picks.Term[i], fit.Weight(i), fit.Share[i] > 0 ? fit.Slowness(i) - system.MeanSlowness : default, fit.Residual[i] + fit.Picks.Correction[i], counts);
        }

        // A depth that rests on a bound cannot take up a change of the corrections.
        Constraints limits = fit.Constraints;
        limits = depth - limits.Top < 1e-6 || limits.Bottom - depth < 1e-6 ? limits with { Top = depth, Bottom = depth } : limits;
        double unscale = fit.Loss.Scale * fit.Loss.Scale, weight = system.Weight * unscale;
        double timeInverse = limits.Time is null ? 1 / (weight + 1e-300) : limits.Held && shotError > 0 ? 1 / (weight + (1 / (shotError * shotError))) : 0;
        return new(picks, limits.Invert(system.Regular * unscale), timeInverse, used - limits.Unknowns);
    }

    /// <summary>How far the hypocenter moves, km, for a second more on a pick.</summary>
    public Vector3 Influence(int pick) => Inverse * Picks[pick].Slowness * Picks[pick].Weight;

    /// <summary>The move and the change of time (at the mean slowness) with which the hypocenter would take up the delays less these corrections.</summary>
    [MethodImpl(Simd.Hot)]
    public (Vector3 Move, double Shift) Absorbed(double[]? corrections = null)
    {
        (Vector3 gradient, double sum) = (default, 0);
        foreach (AnnulledPick pick in Picks)
        {
            double weighted = pick.Weight * (pick.Delay - (corrections?[pick.Term] ?? 0));
            (gradient, sum) = (gradient + (pick.Slowness * weighted), sum + weighted);
        }

        return (Inverse * gradient, sum * TimeInverse);
    }
}
