namespace SeismoPS.Relocation;

/// <summary>One pass of a joint relocation. The misfit is that before the pass's change of the corrections.</summary>
public sealed record RelocationStep
{
    internal RelocationStep(int iteration, GroupFit fit, int corrections, double largestChange, double centroidShift) =>
        (Iteration, Rms, ChiSquare, Scale, EventCount, LargestChange, CentroidShift) =
            (iteration, fit.Rms, fit.ChiSquare(corrections), fit.Scale, fit.Events, largestChange, centroidShift);

    public int Iteration { get; internal init; }

    /// <summary>The weighted rms of all residuals, s.</summary>
    public double Rms { get; }

    /// <summary>Per degree of freedom, by the stated uncertainties.</summary>
    public double ChiSquare { get; }

    /// <summary>The robust scatter of the residuals over their uncertainties.</summary>
    public double Scale { get; }

    /// <summary>Of any correction, s.</summary>
    public double LargestChange { get; }

    /// <summary>Km from the centroid of the first guesses.</summary>
    public double CentroidShift { get; }

    public int EventCount { get; }

    /// <summary>The region that the pass was over; null for all events.</summary>
    public string? Region { get; internal init; }

    /// <summary>Km over which source-specific terms were smoothed in this pass; otherwise null.</summary>
    public double? Radius { get; internal init; }
}
