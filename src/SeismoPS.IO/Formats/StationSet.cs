using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>The stations of one source while it is read. Entries that say the same, as a station's channels do, count once.</summary>
internal sealed class StationSet(string source, ReadOptions options)
{
    private readonly List<SeismicStation> stations = [];
    private readonly HashSet<string> seen = [];
    private readonly List<double> withoutUnit = [];

    public ReadOptions Options { get; } = options;

    /// <summary>No mountain is 9 km high, and few networks lie wholly within 9 m of sea level and know it to a fraction.</summary>
    public static bool MayBeKilometres(IEnumerable<double> elevations) =>
        elevations.All(elevation => Math.Abs(elevation) < 9) && !elevations.All(double.IsInteger);

    /// <summary>In metres, an elevation whose file does not name the unit.</summary>
    public double WithoutUnit(double elevation)
    {
        withoutUnit.Add(elevation);
        return Options.ElevationUnit == ElevationUnit.Kilometre ? Math.Round(elevation * 1000, 6) : elevation;
    }

    /// <param name="fault">Makes an error that names the place.</param>
    public void Add(
        Func<string, SeismicDataException> fault, string? network, string code, double latitude, double longitude, double elevation,
        UtcTime? start = null, UtcTime? end = null)
    {
        try
        {
            Add(new SeismicStation(network, code, latitude, longitude, elevation, start, end));
        }
        catch (SeismicDataException error)
        {
            throw fault(error.Message);
        }
    }

    public void Add(SeismicStation station)
    {
        string key = FormattableString.Invariant(
            $"{station.Network}|{station.Station}|{station.Latitude}|{station.Longitude}|{station.Elevation}|{station.StartTime}|{station.EndTime}");
        if (seen.Add(key))
        {
            stations.Add(stations.Count < Limits.Stations
                ? station
                : throw new SeismicDataException($"There are more than the limit of {Limits.Stations} stations."));
        }
    }

    public List<SeismicStation> Finish() =>
        stations.Count == 0 ? throw new SeismicDataException($"{source} holds no stations.")
        : Options.ElevationUnit == ElevationUnit.Auto && MayBeKilometres(withoutUnit)
            ? throw new SeismicDataException($"{source}: every elevation is below 9, so they may be km rather than metres. "
                + "Settle it with Import-SeismicStation -ElevationUnit Metre or Kilometre, or name the column Elevation(m) or Elevation(km).")
        : stations;
}
