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
    private readonly Dictionary<Receiver, Target> known = [];
    private readonly List<Target> targets = [];

    public override void Bind(ReadOnlySpan<Receiver> receivers)
    {
        targets.Clear();
        foreach (Receiver receiver in receivers)
        {
            if (!known.TryGetValue(receiver, out Target? target))
            {
                (SeismicStation station, int field) = table.Find(receiver);
                known[receiver] = target = new(station.Place, station.Position, station.Depth, field);
            }

            targets.Add(target);
        }
    }

    public override void Trace(in SourcePoint source, RayBatch rays, bool curvature = false)
    {
        (double x, double y) = lattice.Plane.Project(source.Place);
        SplineStencil stencil = new(lattice, new(x, y, source.Depth));
        Viewpoint view = new(source, lattice.Plane);
        reader.Enter();
        try
        {
            for (int i = 0; i < targets.Count; i++)
            {
                TraceOne(in view, in stencil, targets[i], rays, i, curvature);
            }
        }
        finally
        {
            reader.Exit();
        }
    }

    /// <summary>∇∇T = τ (I − n n) / r + n ∇τ + ∇τ n + r ∇∇τ, with n the unit vector from the station.</summary>
    private static void SetCurvature(
        RayBatch rays, int i, in Viewpoint view, in (Vector3 X, Vector3 Y, Vector3 Z) bend, Vector3 n, Vector3 slope, double factor, double r)
    {
        (Vector3 ofX, Vector3 ofY, Vector3 down) = (view.ToLocal(bend.X), view.ToLocal(bend.Y), view.ToLocal(bend.Z));
        (Vector3 east, Vector3 north) = (view.ToLocal(new(ofX.X, ofY.X, down.X)), view.ToLocal(new(ofX.Y, ofY.Y, down.Y)));
        double spread = r > 1e-9 ? factor / r : 0;
        Vector3 tilt = slope - (n * (spread / 2));
        rays.EastEast[i] = spread + (2 * n.X * tilt.X) + (r * east.X);
        rays.NorthNorth[i] = spread + (2 * n.Y * tilt.Y) + (r * north.Y);
        rays.DownDown[i] = spread + (2 * n.Z * tilt.Z) + (r * down.Z);
        rays.EastNorth[i] = (n.X * tilt.Y) + (n.Y * tilt.X) + (r * east.Y);
        rays.EastDown[i] = (n.X * tilt.Z) + (n.Z * tilt.X) + (r * down.X);
        rays.NorthDown[i] = (n.Y * tilt.Z) + (n.Z * tilt.Y) + (r * down.Y);
    }

    private void TraceOne(in Viewpoint view, in SplineStencil stencil, Target target, RayBatch rays, int i, bool curvature)
    {
        Vector3 chord = target.Position - view.Position;
        double east = chord.Dot(view.East), north = chord.Dot(view.North), level = Math.Sqrt((east * east) + (north * north));

        // The arc over its shadow on the source's horizon, by the series of the arcsine.
        double square = level * level * (1 / (GeoPoint.MeanRadius * GeoPoint.MeanRadius));
        double stretch = 1 + (square * ((1.0 / 6) + (square * ((3.0 / 40) + (square * (5.0 / 112))))));
        rays.Distance[i] = level * stretch;
        (rays.TowardEast[i], rays.TowardNorth[i]) = level > 0 ? (east * (1 / level), north * (1 / level)) : (0, 1);
        if (!stencil.IsInside)
        {
            rays.Distance[i] = view.Place.DistanceTo(target.Place);
            rays.Time[i] = double.NaN;
            return;
        }

        ReadOnlySpan<float> field = reader.Field(target.Field);
        Vector3 offset = new(-stretch * east, -stretch * north, view.Depth - target.Depth);
        double factor = stencil.Value(field, out Vector3 latticeSlope), r = offset.Length;
        Vector3 outward = r > 0 ? offset * (1 / r) : new(0, 0, 1), slope = view.ToLocal(latticeSlope);
        rays.Time[i] = r * factor;
        (rays.East[i], rays.North[i], rays.Down[i]) = (outward * factor) + (slope * r);
        if (curvature)
        {
            SetCurvature(rays, i, in view, stencil.Curvature(field), outward, slope, factor, r);
        }
    }

    private sealed record Target(GeoPoint Place, Vector3 Position, double Depth, int Field);

    /// <summary>A source's own east and north, which turn away from the lattice's axes as the meridians converge.</summary>
    private readonly struct Viewpoint
    {
        private readonly double eastX, eastY, northX, northY;

        public Viewpoint(in SourcePoint source, MapPlane plane)
        {
            (Place, Position, Depth, East) = (source.Place, source.Place.Position, source.Depth, source.Place.East);
            North = source.Place.Up.Cross(East);
            (eastX, eastY, northX, northY) = (East.Dot(plane.AxisX), East.Dot(plane.AxisY), North.Dot(plane.AxisX), North.Dot(plane.AxisY));
        }

        public GeoPoint Place { get; }

        public Vector3 Position { get; }

        public double Depth { get; }

        public Vector3 East { get; }

        public Vector3 North { get; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector3 ToLocal(Vector3 gradient) =>
            new((gradient.X * eastX) + (gradient.Y * eastY), (gradient.X * northX) + (gradient.Y * northY), gradient.Z);
    }
}
