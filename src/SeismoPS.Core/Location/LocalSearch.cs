namespace SeismoPS.Location;

/// <summary>A way downhill from a trial solution, under the fit's present loss.</summary>
internal abstract class LocalSearch(EventFit fit)
{
    public EventFit Fit { get; } = fit;

    public int Iterations { get; set; }

    /// <summary>Of the last descent.</summary>
    public bool Converged { get; protected set; }

    /// <summary>Hears of each solution on the way.</summary>
    public Action<Trial>? Observer { get; set; }

    /// <summary>The minimum below a trial. The fit's rays are then from it, or from a point too near to matter.</summary>
    /// <param name="rough">Whether it is enough to come well within the errors.</param>
    /// <param name="rescale">Whether the loss's scale follows the residuals. Costs can only be compared at one scale.</param>
    public abstract Trial Descend(Trial start, bool rough, bool rescale);

    /// <summary>About the best solution at the depth of a trial, and the least cost to be hoped for within reach of that depth.</summary>
    public abstract (Trial Best, double Hope) AtDepth(Trial near, double reach);
}
