using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>One model on the way, and the step that was worked out from it.</summary>
public sealed class InversionStep
{
    internal InversionStep(int iteration, GroupFit fit, double unknowns, double bound, double ratio, double largestChange, double stepLength) =>
        (Iteration, Rms, ChiSquare, EventCount, Bound, PerturbationRatio, LargestChange, StepLength) =
            (iteration, fit.Rms, fit.ChiSquare(unknowns), fit.Events, bound, ratio, largestChange, stepLength);

    public int Iteration { get; }

    /// <summary>The weighted rms of all residuals, s.</summary>
    public double Rms { get; }

    /// <summary>Per degree of freedom, by the stated uncertainties.</summary>
    public double ChiSquare { get; }

    /// <summary>Pavlis's P/E: the full step over its standard error, at the depth where that is largest.</summary>
    public double PerturbationRatio { get; }

    /// <summary>Of any speed that rays sample, by the full step, km/s.</summary>
    public double LargestChange { get; }

    /// <summary>The share of the full step that was taken.</summary>
    public double StepLength { get; }

    public double Bound { get; }

    public int EventCount { get; }
}
