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

    /// <summary>Sets a ray's time to the field's value, and its derivatives to the field's along x, y and depth.</summary>
    [MethodImpl(Simd.Inline)]
    public void SetValueAndSlopes(ReadOnlySpan<float> field, RayBatch rays, int i)
    {
        float centre = Gather(field, out Rows top, out Rows middle, out Rows bottom);
        Rows level = Rows.Blend(top, middle, bottom, z.Value);
        Vector128<float> line = level.Blend(y.Value);
        rays.Time[i] = centre + Dot(line, x.Value);
        rays.East[i] = Dot(line, x.Slope);
        rays.North[i] = Dot(level.Blend(y.Slope), x.Value);
        rays.Down[i] = Dot(Rows.Blend(top, middle, bottom, z.Slope).Blend(y.Value), x.Value);
    }

    [MethodImpl(Simd.Hot)]
    public void SetSecondDerivatives(ReadOnlySpan<float> field, RayBatch rays, int i)
    {
        Gather(field, out Rows top, out Rows middle, out Rows bottom);
        Rows level = Rows.Blend(top, middle, bottom, z.Value), sloped = Rows.Blend(top, middle, bottom, z.Slope);
        rays.EastEast[i] = Dot(level.Blend(y.Value), x.Bend);
        rays.EastNorth[i] = Dot(level.Blend(y.Slope), x.Slope);
        rays.NorthNorth[i] = Dot(level.Blend(y.Bend), x.Value);
        rays.EastDown[i] = Dot(sloped.Blend(y.Value), x.Slope);
        rays.NorthDown[i] = Dot(sloped.Blend(y.Slope), x.Value);
        rays.DownDown[i] = Dot(Rows.Blend(top, middle, bottom, z.Bend).Blend(y.Value), x.Value);
    }

    [MethodImpl(Simd.Inline)]
    private static double Dot(Vector128<float> a, Vector128<float> b) => Vector128.Sum(a * b);

    [MethodImpl(Simd.Inline)]
    private static Rows Layer(ref readonly float first, int start, int row, Vector128<float> centre) => new(
        Vector128.LoadUnsafe(in first, (uint)start) - centre,
        Vector128.LoadUnsafe(in first, (uint)(start + row)) - centre,
        Vector128.LoadUnsafe(in first, (uint)(start + (2 * row))) - centre);

    /// <summary>The centre's value and the others' differences from it. These are small, so single precision leaves no jitter in the time.</summary>
    [MethodImpl(Simd.Inline)]
    private float Gather(ReadOnlySpan<float> field, out Rows top, out Rows middle, out Rows bottom)
    {
        // One check of the bounds serves all nine loads.
        ReadOnlySpan<float> block = field.Slice(corner, (2 * plane) + (2 * row) + Vector128<float>.Count);
        var centre = Vector128.Create(block[plane + row + 1]);
        top = Layer(in block[0], 0, row, centre);
        middle = Layer(in block[0], plane, row, centre);
        bottom = Layer(in block[0], 2 * plane, row, centre);
        return centre[0];
    }

    /// <summary>Three rows of nodes along x.</summary>
    private readonly record struct Rows(Vector128<float> A, Vector128<float> B, Vector128<float> C)
    {
        [MethodImpl(Simd.Inline)]
        public static Rows Blend(in Rows first, in Rows second, in Rows third, Vector128<float> weights) => new(
            new Rows(first.A, second.A, third.A).Blend(weights),
            new Rows(first.B, second.B, third.B).Blend(weights),
            new Rows(first.C, second.C, third.C).Blend(weights));

        [MethodImpl(Simd.Inline)]
        public Vector128<float> Blend(Vector128<float> weights) =>
            Vector128.MultiplyAddEstimate(A, Vector128.Create(weights[0]), Vector128.MultiplyAddEstimate(B, Vector128.Create(weights[1]), C * weights[2]));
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
