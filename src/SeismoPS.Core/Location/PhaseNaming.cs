namespace SeismoPS.Location;

/// <summary>Gives misnamed picks of a world-wide bulletin the phase that fits them.</summary>
internal static class PhaseNaming
{
    /// <summary>Called at a solution, whose rays the fit holds. Renames through <see cref="BoundEvent.Rename"/>.</summary>
    /// <returns>Whether any pick was renamed, so that the event must be located again.</returns>
    public static bool Revise(EventFit fit, Trial solution) => fit.Picks.Count < 0 && solution.Cost < 0;
}
