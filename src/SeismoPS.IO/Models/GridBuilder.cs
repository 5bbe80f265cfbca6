using SeismoPS.Earth;
using SeismoPS.Rays.Tabulated;
using static System.FormattableString;

namespace SeismoPS.IO.Models;

/// <summary>Makes a 3-D grid of nodes that come in any order.</summary>
internal sealed class GridBuilder(ModelOptions options)
{
    /// <summary>Coordinates that agree to this many decimals, a decimetre, are one line of the grid.</summary>
    private const int Decimals = 6;

    private readonly List<(double Longitude, double Latitude, double Depth, double Vp, double Vs)> rows = [];
    private readonly ShearSpeeds shear = new(options);

    /// <summary>Holds a node of a grid to the rules for the nodes of any model.</summary>
    public static void CheckSpeeds(VelocityNode node, Func<string> place) => _ = new VelocityModel("", [node], ModelGeometry.Flat, _ => place());

    public void Add(double latitude, double longitude, double depth, double vp, double? vs, Func<string> place)
    {
        string? fault = Math.Abs(latitude) > 90 ? Invariant($"latitude {latitude} is outside -90..90; latitude and longitude may be swapped")
            : longitude is < -180 or > 360 ? Invariant($"longitude {longitude} is outside -180..360")
            : rows.Count == GridVolume.MaxNodes ? $"the grid has more than the limit of {GridVolume.MaxNodes} nodes"
            : null;
        VelocityNode node = fault is null ? new(depth, vp, shear.Of(vp, vs, place)) : throw new SeismicDataException($"{place()}: {fault}.");
        CheckSpeeds(node, place);
        double wrapped = Math.Round(GeoPoint.WrapLongitude(longitude), Decimals);
        rows.Add((wrapped == -180 ? 180 : wrapped, Math.Round(latitude, Decimals), Math.Round(depth, Decimals), vp, node.Vs));
    }

    public VelocityGrid Finish(string source)
    {
        shear.Finish();
        double[] xs = Axis(rows.Select(row => row.Longitude)), ys = Axis(rows.Select(row => row.Latitude)), depths = Axis(rows.Select(row => row.Depth));
        if (xs.Length < 2 || ys.Length < 2)
        {
            throw new SeismicDataException(
                $"{source}: a 3-D grid needs at least two latitudes and two longitudes. For a 1-D model, leave out those columns.");
        }

        double west = WesternEdge(xs);
        double Eastward(double longitude) => longitude < west ? longitude + 360 : longitude;
        xs = Axis(xs.Select(Eastward));
        (int K, int J, int I)[] cells =
            [.. rows.Select(row =>
                (Array.BinarySearch(depths, row.Depth), Array.BinarySearch(ys, row.Latitude), Array.BinarySearch(xs, Eastward(row.Longitude))))];
        (double Vp, double Vs)[] speeds = [.. rows.Select(row => (row.Vp, row.Vs))];
        Array.Sort(cells, speeds);

        // Sorted, the rows must count through the grid; no array of the grid's size is made, since scattered points would make it huge.
        string Name((int K, int J, int I) cell) =>
            Invariant($"latitude {ys[cell.J]}, longitude {Math.Round(GeoPoint.WrapLongitude(xs[cell.I]), Decimals)}, depth {depths[cell.K]}");
        for (int n = 0; n <= cells.Length; n++)
        {
            (int K, int J, int I) expected = (n / xs.Length / ys.Length, n / xs.Length % ys.Length, n % xs.Length);
            if (n > 0 && n < cells.Length && cells[n] == cells[n - 1])
            {
                throw new SeismicDataException($"{source}: the node at {Name(cells[n])} is given twice. For a jump, use two depths a few metres apart.");
            }

            if (n < cells.Length ? cells[n] != expected : expected.K < depths.Length)
            {
                throw new SeismicDataException($"{source}: the node at {Name(expected)} is missing. A grid needs every combination of its "
                    + $"{ys.Length} latitudes, {xs.Length} longitudes and {depths.Length} depths, and there are {cells.Length} rows.");
            }
        }

        GeographicFrame frame = new((xs[0] + xs[^1]) / 2);
        return new(new(options.Name, frame, xs, ys, depths, [.. speeds.Select(speed => speed.Vp)], [.. speeds.Select(speed => speed.Vs)]));
    }

    private static double[] Axis(IEnumerable<double> values) => [.. values.Distinct().Order()];

    /// <summary>A grid starts after the widest gap between its longitudes, so that it may cross the date line.</summary>
    private static double WesternEdge(double[] longitudes) =>
        longitudes[Enumerable.Range(0, longitudes.Length).MaxBy(i => longitudes[i] - (i > 0 ? longitudes[i - 1] : longitudes[^1] - 360))];
}
