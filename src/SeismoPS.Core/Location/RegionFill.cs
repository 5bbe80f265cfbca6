using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeismoPS.Earth;
using SeismoPS.Location.Grid;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>
/// Floods the places whose cost is under a limit, from seeds. Each separate part gets a lattice of its own,
/// along the axes of the error ellipsoid at its best point, so that thin regions need few cells.
/// </summary>
internal sealed class RegionFill(EventFit fit)
{
    private const int MaxAttempts = 12;
    private static readonly Cell[] Neighbours = [new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0), new(0, -1, 0), new(0, 0, 1), new(0, 0, -1)];

    private readonly Dictionary<Cell, double> costs = [];
    private readonly Queue<Cell> frontier = new();
    private readonly List<Trial> unreached = [];
    private SourcePoint centre;
    private double least, limit;

    public List<(Trial Trial, int Mode)> Inside { get; } = [];

    public List<Trial> Modes { get; } = [];

    public RegionExtent Extent { get; private set; }

    public double Volume { get; private set; }

    public bool IsTruncated { get; private set; }

    /// <param name="seeds">Lowest first.</param>
    public void Explore(SourcePoint hypocenter, Trial[] seeds, double threshold, double variance, int samples)
    {
        (centre, least, limit) = (hypocenter, seeds[0].Cost, seeds[0].Cost + (threshold * variance));
        (Extent, Volume, IsTruncated) = (RegionExtent.At(centre), 0, false);
        Inside.Clear();
        Modes.Clear();
        unreached.Clear();
        unreached.AddRange(seeds.Where(seed => seed.Cost <= limit));
        double cell = Math.Sqrt(threshold * variance) * (fit.Constraints.DepthIsFree ? Math.Cbrt(4.19 / samples) : Math.Sqrt(Math.PI / samples));
        while (unreached.Count > 0)
        {
            Trial seed = unreached[0];
            unreached.RemoveAt(0);
            if (!Modes.Exists(mode => Joins(mode, seed)))
            {
                FillMode(seed, cell, samples);
            }
        }
    }

    /// <summary>Whether the straight way between two points stays inside.</summary>
    private bool Joins(Trial one, Trial other)
    {
        Vector3 way = one.Point.OffsetTo(other.Point) * 0.125;
        return Enumerable.Range(1, 7).All(step => OriginTimeSearch.At(fit, fit.Confine(one.Point.Move(way.X * step, way.Y * step, way.Z * step))).Cost <= limit);
    }

    private void FillMode(Trial seed, double cell, int samples)
    {
        Modes.Add(seed);
        (int before, RegionExtent extent) = (Inside.Count, Extent);
        Vector3 origin = centre.OffsetTo(seed.Point) with { Z = seed.Point.Depth };
        Symmetric3 curvature = Curvature(seed, cell);
        for (int attempt = 1; ; attempt++)
        {
            Frame frame = Frame.Of(origin, curvature, cell, fit.Constraints.DepthIsFree);
            bool whole = Flood(frame, 30 * samples);
            int found = Inside.Count - before;
            if (attempt == MaxAttempts || (whole && (found >= samples / 8 || attempt > 3)))
            {
                (Volume, IsTruncated) = (Volume + (found * frame.CellVolume), IsTruncated || !whole);
                unreached.RemoveAll(other => Touches(frame.Nearest(centre.OffsetTo(other.Point) with { Z = other.Point.Depth })));
                return;
            }

            Inside.RemoveRange(before, found);
            (Extent, cell) = (extent, cell * (whole ? 0.5 : 1.7));
        }
    }

    /// <summary>The linear problem's, stiffened so that no cell is long enough to leave a valley that curves around the stations.</summary>
    private Symmetric3 Curvature(Trial seed, double cell)
    {
        fit.Picks.Trace(seed.Point);
        Symmetric3 matrix = fit.Linearise(seed.Time).Regular;
        double range = Math.Max(StationGeometry.Of(fit).Nearest, fit.Unit), thinnest = cell / Math.Sqrt(matrix.Trace + 1e-12);
        double longest = Math.Min(Math.Sqrt(range * thinnest), 0.3 * range);
        return matrix + Symmetric3.Diagonal(cell * cell / (longest * longest));
    }

    private bool Touches(Cell cell) => costs.GetValueOrDefault(cell, double.PositiveInfinity) <= limit
        || Array.Exists(Neighbours, step => costs.GetValueOrDefault(cell + step, double.PositiveInfinity) <= limit);

    /// <returns>Whether the flood ended before it had so many cells.</returns>
    [MethodImpl(Simd.Hot)]
    private bool Flood(in Frame frame, int maxCells)
    {
        costs.Clear();
        frontier.Clear();
        costs[default] = Modes[^1].Cost;
        frontier.Enqueue(default);
        Inside.Add((Modes[^1], Modes.Count));
        RegionExtent extent = Extent.With(frame.Origin);
        double reach = Math.Sqrt(limit - least);
        for (int cells = 0; cells < maxCells && frontier.TryDequeue(out Cell from); cells++)
        {
            (Vector3 here, double inner) = (frame.At(from), Math.Sqrt(Math.Max(0, costs[from] - least)));
            foreach (Cell step in Neighbours.AsSpan(0, fit.Constraints.DepthIsFree ? 6 : 4))
            {
                Vector3 there = frame.At(from + step);
                ref double cost = ref CollectionsMarshal.GetValueRefOrAddDefault(costs, from + step, out bool seen);
                if (!seen)
                {
                    Trial trial = Evaluate(there);
                    cost = trial.Cost;
                    if (cost <= limit)
                    {
                        Inside.Add((trial, Modes.Count));
                        frontier.Enqueue(from + step);
                    }
                }

                // The surface is put where the root of the rise, which is linear for an ellipsoid, reaches the limit.
                double share = cost <= limit ? 1 : double.IsFinite(cost) ? (reach - inner) / (Math.Sqrt(cost - least) - inner) : 0;
                Vector3 edge = here + ((there - here) * share);
                extent = extent.With(double.IsFinite(cost) ? edge : edge with { Z = Math.Clamp(there.Z, fit.Constraints.Top, fit.Constraints.Bottom) });
            }
        }

        Extent = extent;
        return frontier.Count == 0;
    }

    private Trial Evaluate(Vector3 at)
    {
        SourcePoint point = new(centre.Place.Move(at.X, at.Y), at.Z), allowed = fit.Confine(point);
        return allowed.Depth == point.Depth && (allowed.Place.Up - point.Place.Up).Length < 1e-9 && Math.Abs(at.X) + Math.Abs(at.Y) < 20_000
            ? OriginTimeSearch.At(fit, point) : new(point, 0);
    }

    private readonly record struct Cell(int I, int J, int K)
    {
        public static Cell operator +(Cell a, Cell b) => new(a.I + b.I, a.J + b.J, a.K + b.K);
    }

    /// <summary>A lattice with level axes U and V, and W down the valley of the misfit. Positions are km from the centre, and depth.</summary>
    private readonly record struct Frame(Vector3 Origin, Vector3 U, Vector3 V, Vector3 W)
    {
        public double CellVolume => U.Length * V.Length * W.Z;

        public static Frame Of(Vector3 origin, in Symmetric3 curvature, double cell, bool depthIsFree)
        {
            (double major, double minor, double azimuth) = curvature.HorizontalInverse().Ellipse();
            (double sin, double cos) = double.SinCosPi(azimuth / 180);
            (Vector3 way, double along) = curvature.DepthValley();
            return new(
                origin, new Vector3(sin, cos, 0) * (cell * Math.Sqrt(major)), new Vector3(cos, -sin, 0) * (cell * Math.Sqrt(minor)),
                depthIsFree ? way * (cell / Math.Sqrt(along)) : new(0, 0, 1));
        }

        public Vector3 At(Cell cell) => Origin + (U * cell.I) + (V * cell.J) + (W * cell.K);

        public Cell Nearest(Vector3 position)
        {
            double k = (position.Z - Origin.Z) / W.Z;
            Vector3 level = position - Origin - (W * k);
            return new((int)Math.Round(level.Dot(U) / U.Dot(U)), (int)Math.Round(level.Dot(V) / V.Dot(V)), (int)Math.Round(k));
        }
    }
}
