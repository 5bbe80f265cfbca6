namespace SeismoPS.Location;

/// <summary>Why a pick carries no weight, as <c>Get-Arrival</c> words it.</summary>
internal static class PickNotes
{
    public const string Unused = "marked unused";
    public const string UntrustedClock = "clock not trusted";
    public const string UnknownPhase = "unknown phase";
    public const string NoMaster = "no pick in the master event";
    public const string NoSuchRay = "phase does not exist here";
    public const string TooFar = "too far";
    public const string Outlier = "outlier";
}
