using System.Management.Automation;
using SeismoPS.Earth;

namespace SeismoPS.Cmdlets.Store;

/// <summary>Names as written or with wildcards. No names at all match everything.</summary>
internal sealed class NamePatterns(string[]? names, StringComparer comparer)
{
    private readonly HashSet<string> literals = new(names ?? [], comparer);
    private readonly WildcardPattern[] patterns = [.. (names ?? []).Where(HasWildcards).Select(name => new WildcardPattern(name, WildcardOptions.IgnoreCase | WildcardOptions.CultureInvariant))];

    public bool Match(string name)
    {
        try
        {
            return names is null || literals.Contains(name) || Array.Exists(patterns, pattern => pattern.IsMatch(name));
        }
        catch (WildcardPatternException error)
        {
            throw new SeismicDataException(error.Message, error);
        }
    }

    /// <summary>The names without wildcards that are not among these.</summary>
    public IEnumerable<string> MissingFrom(IEnumerable<string> found) => literals.Where(name => !HasWildcards(name)).Except(found, comparer);

    private static bool HasWildcards(string name) => WildcardPattern.ContainsWildcardCharacters(name);
}
