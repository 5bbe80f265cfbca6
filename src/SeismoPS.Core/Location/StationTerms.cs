using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>Numbers the corrections that a station list can have: one for each network, code and wave, whatever the epoch.</summary>
internal sealed class StationTerms
{
    private readonly Dictionary<SeismicStation, int> sites = [];
    private readonly List<SeismicStation> firstEntries = [];

    public StationTerms(StationList stations)
    {
        Stations = stations;
        Dictionary<string, int> byName = new(StringComparer.OrdinalIgnoreCase);
        foreach (SeismicStation station in stations.All)
        {
            string name = $"{station.Network}\n{station.Station}";
            if (byName.TryAdd(name, firstEntries.Count))
            {
                firstEntries.Add(station);
            }

            sites[station] = byName[name];
        }
    }

    public StationList Stations { get; }

    public int Count => 2 * firstEntries.Count;

    public static Wave WaveOf(int term) => (Wave)(term % 2);

    public int Of(SeismicStation station, Wave wave) => (2 * sites[station]) + (int)wave;

    public SeismicStation StationOf(int term) => firstEntries[term / 2];
}
