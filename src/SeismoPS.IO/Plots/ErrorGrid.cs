using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.IO.Plots;

/// <summary>Sources of one depth that fill a grid of latitude and longitude, in any order.</summary>
internal sealed class ErrorGrid
{
    private readonly Dictionary<(double Latitude, double Longitude), ExpectedError> nodes;
    private readonly double[] latitudes, longitudes;

    private ErrorGrid(IEnumerable<ExpectedError> sources)
    {
        nodes = sources.GroupBy(source => (source.Latitude, Turn(source.Longitude))).ToDictionary(same => same.Key, same => same.First());
        latitudes = [.. nodes.Keys.Select(key => key.Latitude).Distinct().Order()];
        longitudes = Unwrap([.. nodes.Keys.Select(key => key.Longitude).Distinct().Order()]);
    }

    /// <summary>From the west side eastward, perhaps past 180.</summary>
    public Extent Longitudes => new(longitudes[0], longitudes[^1]);

    public Extent Latitudes => new(latitudes[0], latitudes[^1]);

    /// <summary>Null if the sources fill no grid.</summary>
    public static ErrorGrid? Of(IEnumerable<ExpectedError> sources)
    {
        ErrorGrid grid = new(sources);
        int columns = grid.longitudes.DistinctBy(Turn).Count();
        return grid.latitudes.Length > 1 && columns > 1 && grid.nodes.Count == grid.latitudes.Length * columns ? grid : null;
    }

    /// <summary>Once round its sides; nothing if it goes round the Earth.</summary>
    public IEnumerable<GeoPoint> Outline()
    {
        const int Steps = 40;
        GeoPoint At(double north, double east) =>
            GeoPoint.FromDegrees(double.Lerp(latitudes[0], latitudes[^1], north), double.Lerp(longitudes[0], longitudes[^1], east));
        Func<double, GeoPoint>[] sides = Longitudes.Length > 359.9 ? [] : [t => At(0, t), t => At(t, 1), t => At(1, 1 - t), t => At(1 - t, 0)];
        return sides.SelectMany(side => Enumerable.Range(0, Steps + 1).Select(step => side((double)step / Steps)));
    }

    /// <summary>The logarithm of an error, interpolated; NaN outside the grid. Beside an infinite error the nearest node counts.</summary>
    public double LogAt(double latitude, double longitude, Func<ExpectedError, double> error)
    {
        if (Locate(latitudes, latitude) is not var (row, north) || Locate(longitudes, longitudes[0] + Turn(longitude - longitudes[0])) is not var (column, east))
        {
            return double.NaN;
        }

        double Node(int up, int across) => Math.Log(error(nodes[(latitudes[row + up], Turn(longitudes[column + across]))]));
        double value = double.Lerp(double.Lerp(Node(0, 0), Node(0, 1), east), double.Lerp(Node(1, 0), Node(1, 1), east), north);
        return double.IsFinite(value) ? value : Node((int)Math.Round(north), (int)Math.Round(east));
    }

    /// <summary>In 0..360, and the same however often it has been wrapped.</summary>
    private static double Turn(double longitude) => Math.Round(longitude - (360 * Math.Floor(longitude / 360)), 7) % 360;

    /// <summary>Begins after the widest gap. If none stands out, the grid goes round the Earth and ends where it began.</summary>
    private static double[] Unwrap(double[] sorted)
    {
        double[] gaps = [.. sorted.Select((longitude, i) => Turn(longitude - sorted[(i + sorted.Length - 1) % sorted.Length]))];
        bool closed = sorted.Length > 2 && gaps.Max() < 1.01 * gaps.Min();
        int first = closed ? Math.Max(0, Array.FindIndex(sorted, longitude => longitude >= 180)) : Array.IndexOf(gaps, gaps.Max());
        double west = sorted[first] >= 180 ? sorted[first] - 360 : sorted[first];
        double[] eastward = [.. sorted.Select(longitude => west + Turn(longitude - west)).Order()];
        return closed ? [.. eastward, west + 360] : eastward;
    }

    private static (int Node, double Share)? Locate(double[] axis, double value)
    {
        int found = Array.BinarySearch(axis, value), node = Math.Clamp(found >= 0 ? found : ~found - 1, 0, axis.Length - 2);
        double share = (value - axis[node]) / (axis[node + 1] - axis[node]);
        return share is >= -1e-6 and <= 1 + 1e-6 ? (node, Math.Clamp(share, 0, 1)) : null;
    }
}
