using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>
/// First arrivals from a point source by fast marching on the factored eikonal equation. The time is T = r τ, with r the straight
/// distance from the source, and the differences, of second order, are those of τ, which is smooth at the source where T is not.
/// Lengths are counted in nodes, so τ is a slowness in s/km. Not for two threads at once.
/// </summary>
internal sealed class EikonalSolver : IFieldSolver
{
    /// <summary>The memory that a solver takes.</summary>
    public const int BytesPerNode = 12;

    private readonly SlownessField medium;
    private readonly TableLattice lattice;
    private readonly (int X, int Y, int Z) counts;
    private readonly MarchingFront front;
    private readonly float[] slowness, factors;

    // Infinite until a node's time is final.
    private readonly float[] times;
    private Vector3 source;

    public EikonalSolver(SlownessField medium)
    {
        (this.medium, lattice, slowness) = (medium, medium.Lattice, medium.Values);
        counts = (lattice.X.Count, lattice.Y.Count, lattice.Z.Count);
        (front, factors, times) = (new(lattice.FieldLength), new float[lattice.FieldLength], new float[lattice.FieldLength]);
    }

    public ReadOnlySpan<float> Solve(SeismicStation station, Action<double> advance)
    {
        (double x, double y) = lattice.Plane.Project(station.Place);
        source = new(lattice.X.IndexOf(x), lattice.Y.IndexOf(y), lattice.Z.IndexOf(station.Depth));
        Array.Fill(times, float.PositiveInfinity);
        front.Clear();
        Seed(new(x, y, station.Depth));
        for (int done = 0; front.Count > 0; done++)
        {
            if (done % 65536 == 0)
            {
                advance((double)done / times.Length);
            }

            int node = front.RemoveEarliest();
            (int row, int i) = Math.DivRem(node, counts.X);
            (int k, int j) = Math.DivRem(row, counts.Y);
            Settle(node, i, j, k);
            UpdateNeighbours(node, i, j, k);
        }

        return factors;
    }

    /// <summary>The corners of the source's cell are reached by straight rays.</summary>
    private void Seed(Vector3 position)
    {
        (int I, int J, int K)[] corners =
            [.. Enumerable.Range(0, 8).Select(n => ((int)source.X + (n & 1), (int)source.Y + ((n >> 1) & 1), (int)source.Z + (n >> 2)))];
        foreach ((int i, int j, int k) in corners)
        {
            int node = lattice.Index(i, j, k);
            factors[node] = (float)medium.MeanBetween(position, new(lattice.X.At(i), lattice.Y.At(j), lattice.Z.At(k)));
            Settle(node, i, j, k);
        }

        foreach ((int i, int j, int k) in corners)
        {
            UpdateNeighbours(lattice.Index(i, j, k), i, j, k);
        }
    }

    private void Settle(int node, int i, int j, int k) => times[node] = (float)(factors[node] * (new Vector3(i, j, k) - source).Length);

    private void UpdateNeighbours(int node, int i, int j, int k)
    {
        int row = counts.X, plane = counts.X * counts.Y;
        Visit(i > 0, node - 1, i - 1, j, k);
        Visit(i < counts.X - 1, node + 1, i + 1, j, k);
        Visit(j > 0, node - row, i, j - 1, k);
        Visit(j < counts.Y - 1, node + row, i, j + 1, k);
        Visit(k > 0, node - plane, i, j, k - 1);
        Visit(k < counts.Z - 1, node + plane, i, j, k + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Visit(bool exists, int node, int i, int j, int k)
    {
        if (exists && times[node] == float.PositiveInfinity)
        {
            Update(node, i, j, k);
        }
    }

    /// <summary>Solves |∇T|² = u² at a node from its settled neighbours.</summary>
    private void Update(int node, int i, int j, int k)
    {
        Vector3 offset = new Vector3(i, j, k) - source;
        double distance = offset.Length, inverse = 1 / distance, u = slowness[node];
        Slope x = Upwind(node, 1, i, counts.X, offset.X, distance, inverse);
        Slope y = Upwind(node, counts.X, j, counts.Y, offset.Y, distance, inverse);
        Slope z = Upwind(node, counts.X * counts.Y, k, counts.Z, offset.Z, distance, inverse);
        double factor;
        while (true)
        {
            double a = (x.A * x.A) + (y.A * y.A) + (z.A * z.A), b = (x.A * x.B) + (y.A * y.B) + (z.A * z.B);
            double discriminant = (b * b) - (a * ((x.B * x.B) + (y.B * y.B) + (z.B * z.B) - (u * u)));
            factor = (b + Math.Sqrt(discriminant)) / a;
            if (x.Rises(factor) && y.Rises(factor) && z.Rises(factor))
            {
                break;
            }

            // The wave does not come through the latest of the neighbours.
            (double lateX, double lateY, double lateZ) = (x.Level, y.Level, z.Level);
            if (lateX >= lateY && lateX >= lateZ)
            {
                x = Slope.Sideways(offset.X, inverse);
            }
            else if (lateY >= lateZ)
            {
                y = Slope.Sideways(offset.Y, inverse);
            }
            else
            {
                z = Slope.Sideways(offset.Z, inverse);
            }
        }

        factors[node] = (float)factor;
        front.Set(node, (float)(factor * distance));
    }

    /// <summary>The slope of T along one axis, away from the earlier of the two neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Slope Upwind(int node, int stride, int index, int count, double offset, double distance, double inverse)
    {
        float before = index > 0 ? times[node - stride] : float.PositiveInfinity;
        float after = index < count - 1 ? times[node + stride] : float.PositiveInfinity;
        (int sign, float nearTime) = before <= after ? (1, before) : (-1, after);
        if (nearTime == float.PositiveInfinity)
        {
            return Slope.Sideways(offset, inverse);
        }

        int near = node - (sign * stride), far = near - (sign * stride);
        double radial = sign * offset * inverse;
        if ((uint)(index - (2 * sign)) < (uint)count)
        {
            if (times[far] <= nearTime && 4 * factors[near] > factors[far])
            {
                return new(radial + (1.5 * distance), distance * ((2.0 * factors[near]) - (0.5 * factors[far])));
            }

            if (Math.Abs(offset) > 1.5)
            {
                // The wave runs along the neighbour's plane, as a head wave does, so T starts level there. First order would be late by half a node.
                return new(1.5 * distance, 1.5 * nearTime);
            }
        }

        return new(radial + distance, distance * factors[near]);
    }

    /// <summary>A component of ∇T as it depends on the node's own factor: A τ − B.</summary>
    private readonly record struct Slope(double A, double B)
    {
        /// <summary>The factor at which the slope vanishes.</summary>
        public double Level => B > 0 ? B / A : 0;

        /// <summary>
        /// Along an axis with no earlier neighbour T is level, except on the plane of nodes nearest the source, where it is τ that
        /// is level. This keeps a uniform medium exact for a source between nodes.
        /// </summary>
        public static Slope Sideways(double offset, double inverse) => new(Math.Abs(offset) <= 0.5 ? Math.Abs(offset) * inverse : 0, 0);

        public bool Rises(double factor) => A * factor >= B;
    }
}
