using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>Counts the picks that matched no station or phase, for one summary warning.</summary>
internal sealed class LeftOutPicks
{
    private readonly Dictionary<(string Reason, string Name), long> counts = [];

    /// <summary>Such as "3 picks were left out: 3 with unknown station (AAA, BBB)", or null if none were.</summary>
    public static string? Summarise(IEnumerable<LeftOutPicks> tallies)
    {
        KeyValuePair<(string Reason, string Name), long>[] all = [.. tallies.SelectMany(tally => tally.counts)];
        long total = all.Sum(entry => entry.Value);
        IEnumerable<string> reasons = all.GroupBy(entry => entry.Key.Reason).OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => $"{group.Sum(entry => entry.Value)} for {group.Key} ({Wording.Some(group.Select(entry => entry.Key.Name))})");
        return total == 0 ? null : $"{Wording.Count(total, "pick")} left out: {string.Join("; ", reasons)}. Get-Arrival lists them.";
    }

    public void Add(PickLabel label, string reason)
    {
        // The analyst's own choice needs no warning.
        if (label.Use != PickUse.Unused)
        {
            (string, string) key = (reason, reason == PickNotes.UnknownPhase ? label.Phase : label.Station);
            counts[key] = counts.GetValueOrDefault(key) + 1;
        }
    }
}
