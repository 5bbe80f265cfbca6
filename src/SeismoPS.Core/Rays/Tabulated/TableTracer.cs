using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>
/// Rays from a table: T = r τ, with the straight distance r exact and only the mean slowness τ interpolated,
/// so that times and derivatives are as good beside a station as far from it. A source outside the table has no times.
/// </summary>
internal sealed class TableTracer(TabulatedEarth table, FieldReader reader) : RayTracer
{
    private readonly TableLattice lattice = table.Layout.Lattice;
    private readonly EpicentralGeometry geometry = new();
    private readonly Dictionary<Receiver, int> knownFields = [];
    private readonly List<(double Depth, int Field)> targets = [];

    public override void Bind(ReadOnlySpan<Receiver> receivers)
    {
        targets.Clear();
        geometry.Bind(receivers);
        foreach (Receiver receiver in receivers)
        {
            if (!knownFields.TryGetValue(receiver, out int field))
            {
                knownFields[receiver] = field = table.FieldOf(receiver);
            }

            targets.Add((receiver.Station.Depth, field));
        }
    }

    public override void Trace(in SourcePoint source, RayBatch rays, bool curvature = false)
    {
        geometry.Measure(source.Place, rays);
        (double x, double y) = lattice.Plane.Project(source.Place);
        SplineStencil stencil = new(lattice, new(x, y, source.Depth));
        if (!stencil.IsInside)
        {
            rays.Time.AsSpan(0, targets.Count).Fill(double.NaN);
            return;
        }

        Compass compass = new(source.Place, lattice.Plane);
        reader.Enter();
        try
        {
            for (int i = 0; i < targets.Count; i++)
            {
                TraceOne(in compass, in stencil, source.Depth, rays, i, curvature);
            }
        }
        finally
        {
            reader.Exit();
        }
    }

    /// <summary>∇∇T = τ (I − n n) / r + n ∇τ + ∇τ n + r ∇∇τ, with n the unit vector from the station.</summary>
    private static void SetCurvature(
        RayBatch rays, int i, in Compass compass, in (Vector3 X, Vector3 Y, Vector3 Z) bend, Vector3 n, Vector3 slope, double factor, double r)
    {
        (Vector3 ofX, Vector3 ofY, Vector3 down) = (compass.ToLocal(bend.X), compass.ToLocal(bend.Y), compass.ToLocal(bend.Z));
        (Vector3 east, Vector3 north) = (compass.ToLocal(new(ofX.X, ofY.X, down.X)), compass.ToLocal(new(ofX.Y, ofY.Y, down.Y)));
        double spread = r > 1e-9 ? factor / r : 0;
        Vector3 tilt = slope - (n * (spread / 2));
        rays.EastEast[i] = spread + (2 * n.X * tilt.X) + (r * east.X);
        rays.NorthNorth[i] = spread + (2 * n.Y * tilt.Y) + (r * north.Y);
        rays.DownDown[i] = spread + (2 * n.Z * tilt.Z) + (r * down.Z);
        rays.EastNorth[i] = (n.X * tilt.Y) + (n.Y * tilt.X) + (r * east.Y);
        rays.EastDown[i] = (n.X * tilt.Z) + (n.Z * tilt.X) + (r * down.X);
        rays.NorthDown[i] = (n.Y * tilt.Z) + (n.Z * tilt.Y) + (r * down.Y);
    }

    [MethodImpl(Simd.Hot)]
    private void TraceOne(in Compass compass, in SplineStencil stencil, double depth, RayBatch rays, int i, bool curvature)
    {
        (double stationDepth, int index) = targets[i];
        ReadOnlySpan<float> field = reader.Field(index);
        Vector3 offset = new(-rays.Distance[i] * rays.TowardEast[i], -rays.Distance[i] * rays.TowardNorth[i], depth - stationDepth);
        double factor = stencil.Value(field, out Vector3 latticeSlope), r = offset.Length;
        Vector3 outward = r > 0 ? offset * (1 / r) : new(0, 0, 1), slope = compass.ToLocal(latticeSlope);
        rays.Time[i] = r * factor;
        (rays.East[i], rays.North[i], rays.Down[i]) = (outward * factor) + (slope * r);
        if (curvature)
        {
            SetCurvature(rays, i, in compass, stencil.Curvature(field), outward, slope, factor, r);
        }
    }

    /// <summary>A source's own east and north, which turn away from the lattice's axes as the meridians converge.</summary>
    private readonly struct Compass
    {
        private readonly double eastX, eastY, northX, northY;

        public Compass(GeoPoint place, MapPlane plane)
        {
            Vector3 east = place.East, north = place.Up.Cross(east);
            (eastX, eastY, northX, northY) = (east.Dot(plane.AxisX), east.Dot(plane.AxisY), north.Dot(plane.AxisX), north.Dot(plane.AxisY));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector3 ToLocal(Vector3 gradient) =>
            new((gradient.X * eastX) + (gradient.Y * eastY), (gradient.X * northX) + (gradient.Y * northY), gradient.Z);
    }
}
