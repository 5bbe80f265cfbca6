using SeismoPS.Earth;
using SeismoPS.Location;
using static System.FormattableString;

namespace SeismoPS.Updating;

/// <summary>A station list brought up to date by another. Stations keep their order and are never dropped, so their corrections keep their numbers.</summary>
internal sealed class StationChanges
{
    private static readonly StringComparer Names = StringComparer.OrdinalIgnoreCase;

    public StationChanges(StationList stored, StationList given)
    {
        List<SeismicStation[]> sites = Sites(stored);
        ILookup<string, int> byCode = Enumerable.Range(0, sites.Count).ToLookup(index => sites[index][0].Station, Names);
        HashSet<int> taken = [];
        List<SeismicStation[]> joining = [];

        // Those that name the same network choose first.
        foreach (SeismicStation[] site in Sites(given).OrderBy(site => !byCode[site[0].Station].Any(index => Names.Equals(sites[index][0].Network, site[0].Network))))
        {
            int match = byCode[site[0].Station]
                .Where(index => !taken.Contains(index))
                .Where(index => Names.Equals(sites[index][0].Network, site[0].Network) || sites[index][0].Network is null || site[0].Network is null)
                .OrderBy(index => (!Names.Equals(sites[index][0].Network, site[0].Network), Metres(sites[index][^1], site[^1])))
                .FirstOrDefault(-1);
            if (match < 0)
            {
                joining.Add(site);
            }
            else
            {
                taken.Add(match);
                sites[match] = Revise(sites[match], site);
            }
        }

        SeismicStation[] all = [.. sites.Concat(joining).SelectMany(site => site)];
        Stations = all.Select(Entry).SequenceEqual(Sites(stored).SelectMany(site => site).Select(Entry)) ? stored : new(all);
    }

    /// <summary>The stored list itself if nothing has changed.</summary>
    public StationList Stations { get; }

    /// <summary>The stations whose given position takes the place of a stored one, as "ST01 (120 m)".</summary>
    public List<string> Moved { get; } = [];

    /// <summary>The codes whose picks are matched otherwise by the newer list, among those of the older one and some more.</summary>
    public static string[] Disturbed(StationList older, StationList newer, IEnumerable<string> otherCodes) =>
        [.. older.All.Select(station => station.Station).Concat(otherCodes).Distinct(Names).Where(code => !Meaning(older, code).SetEquals(Meaning(newer, code)))];

    /// <summary>For each correction of one list, its number in a list that does not disturb it.</summary>
    public static int[] Renumbering(StationTerms from, StationTerms to) =>
    [
        .. Enumerable.Range(0, from.Count).Select(term => (Site: from.StationOf(term), Wave: StationTerms.WaveOf(term))).Select(each =>
            to.Of(to.Stations.Candidates(null, each.Site.Station).First(station => Names.Equals(station.Network, each.Site.Network)), each.Wave)),
    ];

    /// <summary>Epochs matter only where there is a choice of positions.</summary>
    private static HashSet<(string?, GeoPoint, double, UtcTime?, UtcTime?)> Meaning(StationList list, string code)
    {
        SeismicStation[] entries = list.Candidates(null, code);
        bool timeless = StationList.HasOnePosition(entries);
        return [.. entries.Select(entry =>
            (entry.Network?.ToUpperInvariant(), entry.Place, entry.Elevation, timeless ? null : entry.StartTime, timeless ? null : entry.EndTime))];
    }

    private static List<SeismicStation[]> Sites(StationList list) =>
        [.. list.All.GroupBy(station => $"{station.Network}\n{station.Station}", Names).Select(site => site.ToArray())];

    private static (string?, string, double, double, double, UtcTime?, UtcTime?) Entry(SeismicStation station) =>
        (station.Network, station.Station, station.Latitude, station.Longitude, station.Elevation, station.StartTime, station.EndTime);

    private static double Metres(SeismicStation one, SeismicStation other) => 1000 * double.Hypot((one.Position - other.Position).Length, one.Depth - other.Depth);

    private static SeismicStation Copy(SeismicStation station, string? network, UtcTime? end) =>
        new(network, station.Station, station.Latitude, station.Longitude, station.Elevation, station.StartTime, end);

    /// <summary>The given entries hold from their first start time on. What the store knows of the time before stays true.</summary>
    private SeismicStation[] Revise(SeismicStation[] stored, SeismicStation[] given)
    {
        string? network = given[0].Network ?? stored[0].Network;
        UtcTime? from = given.Any(entry => entry.StartTime is null) ? null : given.Min(entry => entry.StartTime);
        SeismicStation[] earlier = from is null || StationList.HasOnePosition([.. stored, .. given]) ? [] : [.. stored.Where(entry => !(entry.StartTime >= from))];
        double moved = stored.Except(earlier).Select(entry => given.Min(other => Metres(entry, other))).DefaultIfEmpty().Max();
        if (moved > 0)
        {
            Moved.Add(Invariant($"{given[0]} ({moved:0.#} m)"));
        }

        return [.. earlier.Select(entry => Copy(entry, network, entry.EndTime < from ? entry.EndTime : from)), .. given.Select(entry => Copy(entry, network, entry.EndTime))];
    }
}
