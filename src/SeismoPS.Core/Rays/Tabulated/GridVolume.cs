using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>Speeds on a 3-D grid with uneven steps, joined linearly and continued beyond it. X runs fastest, then y, then depth.</summary>
internal sealed class GridVolume(string name, GridFrame frame, double[] xs, double[] ys, double[] depths, double[] vp, double[] vs)
    : ITableSource
{
    public const int MaxNodes = 20_000_000;

    public string Name => name;

    public GridFrame Frame => frame;

    public double[] Depths => depths;

    public int NodeCount => vp.Length;

    public (int X, int Y, int Z) Shape => (xs.Length, ys.Length, Depths.Length);

    public double Bottom => Depths[^(1 + Padding(Depths))];

    public GridNode Node(int index)
    {
        (int row, int i) = Math.DivRem(index, xs.Length);
        (int k, int j) = Math.DivRem(row, ys.Length);
        (double latitude, double longitude) = frame.Degrees(xs[i], ys[j]);
        return new(latitude, Math.Round(GeoPoint.WrapLongitude(longitude), 10), Depths[k], vp[index], vs[index]);
    }

    /// <summary>Places around the edge of the part that the model describes.</summary>
    public IEnumerable<GeoPoint> Outline()
    {
        const int Steps = 16;
        (double left, double right, double near, double far) = (xs[Padding(xs)], xs[^(1 + Padding(xs))], ys[Padding(ys)], ys[^(1 + Padding(ys))]);
        return Enumerable.Range(0, Steps + 1)
            .Select(step => (X: double.Lerp(left, right, (double)step / Steps), Y: double.Lerp(near, far, (double)step / Steps)))
            .SelectMany(along =>
                new[] { frame.Degrees(along.X, near), frame.Degrees(along.X, far), frame.Degrees(left, along.Y), frame.Degrees(right, along.Y) })
            .Select(place => GeoPoint.FromDegrees(place.Latitude, place.Longitude));
    }

    public bool Covers(GeoPoint place)
    {
        const double Slack = 1e-6;
        (double x, double y) = frame.Coordinates(place);
        return x > xs[0] - Slack && x < xs[^1] + Slack && y > ys[0] - Slack && y < ys[^1] + Slack;
    }

    /// <summary>How deep rays dive is judged from the longest one, in the columns under the table's middle and corners.</summary>
    public TableLattice Workspace(TableLattice lattice)
    {
        (MapPlane plane, LatticeAxis x, LatticeAxis y, LatticeAxis z) = lattice;
        double diagonal = double.Hypot(x.High - x.Low, y.High - y.Low);
        GeoPoint[] places = [plane.Centre, plane.Place(x.Low, y.Low), plane.Place(x.Low, y.High), plane.Place(x.High, y.Low), plane.Place(x.High, y.High)];
        double deepest = places.SelectMany(place => LayeredEarth.For(Under(place)).Rays(new(nameof(Wave.P), z.High, diagonal))).Max(ray => ray.BottomDepth);
        return lattice with { Z = z with { Count = Math.Max(z.Count, LatticeAxis.Covering(z.Low, Math.Min(deepest, Bottom), z.Spacing).Count) } };
    }

    public Func<IFieldSolver> Prepare(Wave wave, TableLattice lattice, WorkOptions work)
    {
        SlownessField medium = new(this, wave, lattice, work);
        return () => new EikonalSolver(medium);
    }

    public SpeedColumn Column(GeoPoint place, Wave wave) => new(depths, Speeds(place, wave));

    private VelocityModel Under(GeoPoint place) =>
        new(name, [.. depths.Zip(Speeds(place, Wave.P), (depth, speed) => new VelocityNode(Math.Max(depth, -100), speed, speed / 2))], ModelGeometry.Flat);

    private double[] Speeds(GeoPoint place, Wave wave)
    {
        (double x, double y) = frame.Coordinates(place);
        ((int i, double acrossX), (int j, double acrossY)) = (Cell(xs, x), Cell(ys, y));
        double[] values = wave == Wave.P ? vp : vs, speeds = new double[depths.Length];
        for (int k = 0; k < speeds.Length; k++)
        {
            int near = i + (xs.Length * (j + (ys.Length * k))), far = near + xs.Length;
            speeds[k] = double.Lerp(double.Lerp(values[near], values[near + 1], acrossX), double.Lerp(values[far], values[far + 1], acrossX), acrossY);
        }

        return speeds;
    }

    private static (int Index, double Share) Cell(double[] axis, double coordinate)
    {
        int found = Array.BinarySearch(axis, coordinate), index = Math.Clamp(found < 0 ? ~found - 1 : found, 0, axis.Length - 2);
        return (index, Math.Clamp((coordinate - axis[index]) / (axis[index + 1] - axis[index]), 0, 1));
    }

    /// <summary>SIMULPS puts its outermost planes far away, only so that no ray leaves the grid.</summary>
    private int Padding(double[] axis) => frame is SimulpsFrame && axis.Length > 3 ? 1 : 0;
}
