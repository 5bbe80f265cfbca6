namespace SeismoPS.IO.Plots;

/// <summary>The pictures that <c>Export-SeismicPlot</c> draws.</summary>
public enum PlotKind
{
    /// <summary>The one that suits the input.</summary>
    Auto,
    Map,
    Section,
    Residual,
    TravelTime,
    RayPath,
    Correction,
    Velocity,
    Kernel,
    TradeOff,
    PerturbationRatio,
    Nonlinearity,
    Misfit,
    Convergence,
    ConfidenceRegion,
    Network,
}
