using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>
/// The weights of the quadratic B-spline over the 27 nodes around a point: its slope is continuous, and it never overshoots at a kink.
/// They are the same for every station, so one stencil serves all rays of a source. Derivatives are per km along the lattice.
/// </summary>
internal readonly struct SplineStencil
{
    private readonly Weights x, y, z;
    private readonly int corner, row, plane;

    public SplineStencil(TableLattice lattice, Vector3 point)
    {
        (x, y, z) = (new(lattice.X, point.X), new(lattice.Y, point.Y), new(lattice.Z, point.Z));
        (corner, row, plane) = (lattice.Index(x.First, y.First, z.First), lattice.X.Count, lattice.X.Count * lattice.Y.Count);
    }

    public bool IsInside => x.First >= 0 && y.First >= 0 && z.First >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Value(ReadOnlySpan<float> field, out Vector3 gradient)
    {
        float centre = Centre(field);
        (Rows top, Rows middle, Rows bottom) = (Layer(field, 0, centre), Layer(field, 1, centre), Layer(field, 2, centre));
        Rows level = Rows.Blend(top, middle, bottom, z.Value);
        Vector128<float> line = level.Blend(y.Value);
        gradient = new(
            Vector128.Dot(line, x.Slope),
            Vector128.Dot(level.Blend(y.Slope), x.Value),
            Vector128.Dot(Rows.Blend(top, middle, bottom, z.Slope).Blend(y.Value), x.Value));
        return (double)centre + Vector128.Dot(line, x.Value);
    }

    /// <summary>The rows of the matrix of second derivatives.</summary>
    public (Vector3 X, Vector3 Y, Vector3 Z) Curvature(ReadOnlySpan<float> field)
    {
        float centre = Centre(field);
        (Rows top, Rows middle, Rows bottom) = (Layer(field, 0, centre), Layer(field, 1, centre), Layer(field, 2, centre));
        (Rows level, Rows sloped) = (Rows.Blend(top, middle, bottom, z.Value), Rows.Blend(top, middle, bottom, z.Slope));
        double xy = Vector128.Dot(level.Blend(y.Slope), x.Slope);
        double xz = Vector128.Dot(sloped.Blend(y.Value), x.Slope), yz = Vector128.Dot(sloped.Blend(y.Slope), x.Value);
        return (
            new(Vector128.Dot(level.Blend(y.Value), x.Bend), xy, xz),
            new(xy, Vector128.Dot(level.Blend(y.Bend), x.Value), yz),
            new(xz, yz, Vector128.Dot(Rows.Blend(top, middle, bottom, z.Bend).Blend(y.Value), x.Value)));
    }

    private float Centre(ReadOnlySpan<float> field) => field[corner + plane + row + 1];

    /// <summary>Differences from the centre are small, so single precision leaves no jitter in the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Rows Layer(ReadOnlySpan<float> field, int k, float centre)
    {
        int start = corner + (k * plane);
        Vector128<float> offset = Vector128.Create(centre);
        return new(
            Vector128.Create(field.Slice(start, 4)) - offset,
            Vector128.Create(field.Slice(start + row, 4)) - offset,
            Vector128.Create(field.Slice(start + (2 * row), 4)) - offset);
    }

    /// <summary>Three rows of nodes along x.</summary>
    private readonly record struct Rows(Vector128<float> A, Vector128<float> B, Vector128<float> C)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Rows Blend(in Rows first, in Rows second, in Rows third, Vector128<float> weights) => new(
            new Rows(first.A, second.A, third.A).Blend(weights),
            new Rows(first.B, second.B, third.B).Blend(weights),
            new Rows(first.C, second.C, third.C).Blend(weights));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<float> Blend(Vector128<float> weights) => (A * weights[0]) + (B * weights[1]) + (C * weights[2]);
    }

    private readonly struct Weights
    {
        public Weights(LatticeAxis axis, double coordinate)
        {
            double index = axis.IndexOf(coordinate), nearest = Math.Round(index);
            float t = (float)(index - nearest), perKilometre = (float)(1 / axis.Spacing);
            First = nearest >= 1 && nearest <= axis.Count - 2 ? (int)nearest - 1 : -1;
            Value = Vector128.Create(0.5f * (0.5f - t) * (0.5f - t), 0.75f - (t * t), 0.5f * (0.5f + t) * (0.5f + t), 0);
            Slope = Vector128.Create(t - 0.5f, -2 * t, t + 0.5f, 0) * perKilometre;
            Bend = Vector128.Create(1f, -2, 1, 0) * (perKilometre * perKilometre);
        }

        /// <summary>The first of the three nodes, or −1 off the lattice.</summary>
        public int First { get; }

        public Vector128<float> Value { get; }

        public Vector128<float> Slope { get; }

        public Vector128<float> Bend { get; }
    }
}
