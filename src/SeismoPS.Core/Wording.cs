namespace SeismoPS;

/// <summary>Pieces of messages.</summary>
internal static class Wording
{
    private const int MaxNames = 5;

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>The first few distinct names in order, and how many more there are.</summary>
    public static string Some(IEnumerable<string> names)
    {
        string[] all = [.. names.Distinct().Order(StringComparer.Ordinal)];
        return string.Join(", ", all.Take(MaxNames)) + (all.Length > MaxNames ? $" and {all.Length - MaxNames} more" : "");
    }
}
