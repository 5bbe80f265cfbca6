using System.Text.RegularExpressions;

namespace SeismoPS.Rays.Spherical;

/// <summary>Turns the spellings of old bulletins and of other programs into those of IASPEI (Storchak and others 2003) and TauP.</summary>
internal static partial class PhaseSpelling
{
    private const int LongestName = 40;

    /// <summary>The name as it is written today, split from its branch: ab, bc, cd, df, ac, diff or none.</summary>
    public static (string Legs, string Branch) Modernise(string name)
    {
        if (name.Length > LongestName)
        {
            return (string.Empty, string.Empty);
        }

        name = Onset().Replace(name.Trim(), string.Empty) switch
        {
            "AP" => "pP",
            "XP" => "sP",
            "XS" => "sS",
            "P1" => "P",
            "S1" => "S",
            "PKP1" => "PKPbc",
            "PKP2" => "PKPab",
            "PKdiffP" => "PKPdiff",
            var other => other,
        };
        string branch = Branch().Match(name).Value.ToLowerInvariant();
        string legs = name[..^branch.Length].Replace("P'", "PKP").Replace("S'", "SKS")
            .Replace('C', 'c').Replace('N', 'n').Replace('G', 'g').Replace('B', 'b').Replace('*', 'b');
        legs = Repeat().Replace(legs, match => string.Concat(Enumerable.Repeat(match.Groups["legs"].Value, match.Groups["count"].Value[0] - '0')));
        return (legs, branch == "dif" ? "diff" : branch);
    }

    [GeneratedRegex("^[eiEI](?=[PSps])")]
    private static partial Regex Onset();

    [GeneratedRegex("(?:ab|bc|cd|df|ac|diff?)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Branch();

    /// <summary>P4KP and ScS2.</summary>
    [GeneratedRegex("(?<=[PS])(?<count>[2-9])(?<legs>K)|(?<legs>PcP|ScS)(?<count>[2-9])$")]
    private static partial Regex Repeat();
}
