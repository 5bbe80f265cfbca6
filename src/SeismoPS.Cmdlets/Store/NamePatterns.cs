using System.Management.Automation;

namespace SeismoPS.Cmdlets.Store;

/// <summary>Names as written or with wildcards. No names at all match everything.</summary>
internal sealed class NamePatterns(string[]? names, StringComparer comparer)
{
    private readonly HashSet<string> literals = new(names ?? [], comparer);
    private readonly WildcardPattern[] patterns =
        [.. (names ?? []).Where(HasWildcards).Select(name => new WildcardPattern(name, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant))];

    public bool Match(string name) => names is null || literals.Contains(name) || Array.Exists(patterns, pattern => pattern.IsMatch(name));

    /// <summary>The names without wildcards that are not among these.</summary>
    public IEnumerable<string> MissingFrom(IEnumerable<string> found) => literals.Where(name => !HasWildcards(name)).Except(found, comparer);

    /// <summary>A name such as "a[1" is no valid pattern, and so means itself.</summary>
    private static bool HasWildcards(string name)
    {
        try
        {
            _ = new WildcardPattern(name).IsMatch("");
            return WildcardPattern.ContainsWildcardCharacters(name);
        }
        catch (WildcardPatternException)
        {
            return false;
        }
    }
}
