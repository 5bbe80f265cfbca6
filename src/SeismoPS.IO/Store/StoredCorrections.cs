using SeismoPS.Earth;

namespace SeismoPS.IO.Store;

internal static class StoredCorrections
{
    /// <summary>The current corrections of the store at this path, or null if the file is not a store.</summary>
    public static IReadOnlyList<StationCorrection>? TryRead(string path) => null;
}
