namespace SeismoPS.Earth;

/// <summary>The stations of a run, and the rule that matches a pick to one of them.</summary>
internal sealed class StationList
{
    private readonly ILookup<string, SeismicStation> byCode;

    public StationList(IEnumerable<SeismicStation> stations)
    {
        All = [.. stations];
        byCode = All.ToLookup(station => station.Station, StringComparer.OrdinalIgnoreCase);
    }

    public IReadOnlyList<SeismicStation> All { get; }

    /// <summary>The entries with this code, and with this network too where both sides give one.</summary>
    public SeismicStation[] Candidates(string? network, string code)
    {
        SeismicStation[] named = [.. byCode[code].Where(station => string.Equals(station.Network, network, StringComparison.OrdinalIgnoreCase))];
        return network is not null && named.Length > 0 ? named : [.. byCode[code].Where(station => network is null || station.Network is null)];
    }

    /// <summary>The candidate that stood at the time, or null and the reason why there is no single one.</summary>
    public static SeismicStation? Choose(SeismicStation[] candidates, UtcTime time, out string? reason)
    {
        reason = candidates.Length == 0 ? "unknown station" : null;
        if (HasOnePosition(candidates))
        {
            return candidates.FirstOrDefault();
        }

        SeismicStation[] open = [.. candidates.Where(station => !(time < station.StartTime) && !(time >= station.EndTime))];
        reason = open.Length == 0 ? "no station epoch at that time" : HasOnePosition(open) ? null : "ambiguous station";
        return reason is null ? open[0] : null;
    }

    /// <summary>Whether the choice among these is the same at every time.</summary>
    public static bool HasOnePosition(SeismicStation[] candidates) =>
        candidates.All(station => station.Place == candidates[0].Place && station.Elevation == candidates[0].Elevation);
}
