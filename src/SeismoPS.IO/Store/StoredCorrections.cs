using SeismoPS.Earth;
using SeismoPS.Updating;

namespace SeismoPS.IO.Store;

/// <summary>Reads the corrections of a store, present and past.</summary>
internal static class StoredCorrections
{
    private const int SmallestPage = 512;

    /// <summary>The current corrections of the store at this path, or null if the file is not a store.</summary>
    public static IReadOnlyList<StationCorrection>? TryRead(string path) => IsDatabase(path) ? Read(path, null, WorkOptions.Serial) : null;

    public static StationCorrection[] Read(string path, UtcTime? asOf, WorkOptions work)
    {
        using StoreFile file = StoreFile.Open(path, StoreAccess.Read, work);
        return [.. new RevisionTable(file).At(asOf).Corrections.Select(each => each.Correction)];
    }

    /// <summary>The wanted corrections of each revision up to a time, the oldest first.</summary>
    public static List<PastCorrection> History(StoreFile file, UtcTime? asOf, Func<StationCorrection, bool> wanted)
    {
        RevisionTable revisions = new(file);
        int last = revisions.At(asOf).Number;
        List<PastCorrection> history = [];
        Dictionary<int, double?> before = [];
        foreach (Revision revision in revisions.All().TakeWhile(revision => revision.Number <= last))
        {
            SolvedTerm[] shown = Array.FindAll(revision.Corrections, each => wanted(each.Correction));
            history.AddRange(shown.Select(each => new PastCorrection(revision.Outcome, each.Correction, before.GetValueOrDefault(each.Term))));
            before = shown.ToDictionary(each => each.Term, each => (double?)each.Correction.Correction);
        }

        return history;
    }

    /// <summary>
    /// On Unix, closing a file drops every lock that the process holds on it, those of an update on another thread too.
    /// So a file that has the length of a database is left to SQLite, which knows that.
    /// </summary>
    private static bool IsDatabase(string path)
    {
        long length = StoreFile.LengthOf(path);
        if (length > 0 && length % SmallestPage == 0)
        {
            return StoreFile.IsDatabase(path);
        }

        Span<byte> start = stackalloc byte[16];
        using FileStream? file = length < start.Length ? null : new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        file?.ReadExactly(start);
        return start.SequenceEqual("SQLite format 3\0"u8);
    }
}
