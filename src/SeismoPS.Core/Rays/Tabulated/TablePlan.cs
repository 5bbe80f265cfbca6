using SeismoPS.Earth;
using static System.FormattableString;

namespace SeismoPS.Rays.Tabulated;

/// <summary>What the user asks of a table; lengths in km, and null to have one chosen.</summary>
internal sealed record TableOptions
{
    public double? Spacing { get; init; }

    /// <summary>How far the table reaches beyond the outermost stations.</summary>
    public double? Margin { get; init; }

    public double? MinDepth { get; init; }

    public double? MaxDepth { get; init; }

    public IReadOnlyList<Wave> Waves { get; init; } = [Wave.P, Wave.S];
}

/// <summary>Chooses the volume and lattice of a table, and fills its fields.</summary>
internal sealed class TablePlan
{
    private const double MaxReach = 1000, LeastMargin = 20, LeastDepth = 40, NodesByDefault = 2e6;
    private static readonly double[] RoundSpacings = [0.01, 0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1, 2, 2.5, 5, 10];

    private readonly ITableSource source;
    private readonly TableLattice workspace;
    private readonly List<string> warnings = [];

    public TablePlan(ITableSource source, IEnumerable<SeismicStation> stationList, TableOptions options)
    {
        this.source = source;
        SeismicStation[] stations = [.. stationList.DistinctBy(station => (station.Station.ToUpperInvariant(), station.Place, station.Elevation))];
        if (stations.Length == 0)
        {
            throw new SeismicDataException("A table needs at least one station.");
        }

        MapPlane plane = new(GeoPoint.Mean(stations.Select(station => station.Place)));
        (Range x, Range y) = Area(plane, stations, options.Margin);
        Range z = Depths(stations, options);
        TableLattice Lattice(double spacing) => new(plane, x.Axis(spacing), y.Axis(spacing), z.Axis(spacing));
        TableLattice lattice =
            Lattice(options.Spacing ?? RoundSpacings.FirstOrDefault(spacing => Lattice(spacing).NodeCount <= NodesByDefault, RoundSpacings[^1]));
        if (lattice.Spacing > Math.Max(x.Length, y.Length))
        {
            throw new SeismicDataException(
                Invariant($"A spacing of {lattice.Spacing} km is wider than the table, {x.Length:0.#} by {y.Length:0.#} km; give -Spacing in km."));
        }

        double[] jumps = source is LayeredSource layers ? [.. layers.Earth.Interfaces.Where(depth => depth > z.Low && depth < z.High)] : [];
        Layout = new(source.Name, lattice, [.. options.Waves.Distinct().Order()], stations, jumps);
        workspace = source.Workspace(lattice);
    }

    public delegate void FieldSink(int index, ReadOnlySpan<float> field);

    public TableLayout Layout { get; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>How many solvers fit in the memory. A lattice too large for one is refused.</summary>
    public int SolversThatFit()
    {
        long memoryBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        double nodes = workspace.NodeCount, solvers = ((0.75 * memoryBytes / nodes) - sizeof(float)) / EikonalSolver.BytesPerNode;
        return nodes <= TableLattice.MaxNodes && solvers >= 1 ? (int)Math.Min(solvers, int.MaxValue) : throw new SeismicDataException(
            Invariant($"At a spacing of {Layout.Lattice.Spacing} km each station needs {nodes:N0} nodes, ")
            + (nodes > TableLattice.MaxNodes ? Invariant($"and the limit is {TableLattice.MaxNodes:N0}")
                : Invariant($"too many for {memoryBytes / 1e9:0.#} GB of memory"))
            + ". Use a larger -Spacing, or a smaller -Margin or -MaxDepth.");
    }

    /// <summary>Solves for every field, several at once, and hands each to <paramref name="sink"/> on the thread that solved it.</summary>
    public void Fill(FieldSink sink, WorkOptions work)
    {
        work = work with { Threads = Math.Min(work.Threads, SolversThatFit()) };
        int done = 0, first = 0;
        foreach (Wave wave in Layout.Waves)
        {
            Func<IFieldSolver> create = source.Prepare(wave, workspace, work);
            var solvers = new IFieldSolver?[work.Threads];
            work.For(Layout.Stations.Count, (index, worker) =>
            {
                SeismicStation station = Layout.Stations[index];
                void Advance(double share)
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    if (worker == 0)
                    {
                        work.Progress?.Invoke($"{wave} times to {station}", (done + share) / Layout.FieldCount);
                    }
                }

                sink(first + index, (solvers[worker] ??= create()).Solve(station, Advance)[..Layout.Lattice.FieldLength]);
                Interlocked.Increment(ref done);
            });
            first += Layout.Stations.Count;
        }
    }

    private (Range X, Range Y) Area(MapPlane plane, SeismicStation[] stations, double? margin)
    {
        IEnumerable<GeoPoint> places = stations.Select(station => station.Place);
        if (source is GridVolume grid)
        {
            CheckCover(grid, stations);
            places = margin is null ? places.Concat(grid.Outline()) : places;
        }

        (double X, double Y)[] points = [.. places.Select(plane.Project)];
        (Range x, Range y) = (Range.Of(points.Select(point => point.X)), Range.Of(points.Select(point => point.Y)));
        margin ??= source is GridVolume ? 0 : Math.Clamp(Math.Max(x.Length, y.Length) / 2, LeastMargin, 5 * LeastMargin);
        (x, y) = (x.Widen(margin.Value), y.Widen(margin.Value));
        double reach = Math.Max(Math.Max(-x.Low, x.High), Math.Max(-y.Low, y.High));
        return reach <= MaxReach ? (x, y) : throw new SeismicDataException(
            Invariant($"The table would reach {reach:0} km from the middle of the network, and its flat Earth serves to {MaxReach} km. ")
            + "Leave out far stations, or give a smaller -Margin.");
    }

    private void CheckCover(GridVolume grid, SeismicStation[] stations)
    {
        SeismicStation[] outside = [.. stations.Where(station => !grid.Covers(station.Place))];
        if (outside.Length == stations.Length)
        {
            throw new SeismicDataException(
                $"No station lies within model '{grid.Name}'. Check the signs of its latitudes and longitudes: north and east are positive.");
        }

        if (outside.Length > 0)
        {
            warnings.Add($"Stations beyond model '{grid.Name}', where the speeds at its edge are continued: "
                + string.Join(", ", outside.Take(10)) + (outside.Length > 10 ? $" and {outside.Length - 10} more." : "."));
        }
    }

    private Range Depths(SeismicStation[] stations, TableOptions options)
    {
        Range held = Range.Of(stations.Select(station => station.Depth));
        double top = Math.Min(held.Low, options.MinDepth ?? held.Low);
        double bottom = options.MaxDepth ?? (source as GridVolume)?.Bottom ?? LeastDepth;
        if (bottom <= (options.MinDepth ?? top))
        {
            throw new SeismicDataException(
                Invariant($"The table's bottom, {bottom} km, is not below its top, {options.MinDepth ?? top} km. Depths count downward; set -MaxDepth."));
        }

        return new(top, Math.Max(bottom, held.High));
    }

    private readonly record struct Range(double Low, double High)
    {
        public double Length => High - Low;

        public static Range Of(IEnumerable<double> values) => new(values.Min(), values.Max());

        public Range Widen(double margin) => new(Low - margin, High + margin);

        public LatticeAxis Axis(double spacing) => LatticeAxis.Covering(Low, High, spacing);
    }
}
