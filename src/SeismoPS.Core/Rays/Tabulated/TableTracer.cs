using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using static SeismoPS.Simd;

namespace SeismoPS.Rays.Tabulated;

/// <summary>
/// Rays from a table: T = r τ, with the straight distance r exact and only the mean slowness τ interpolated,
/// so that times and derivatives are as good beside a station as far from it. A source outside the table has no times.
/// </summary>
internal sealed class TableTracer(TabulatedEarth table, FieldReader reader) : RayTracer
{
    private readonly TableLattice lattice = table.Layout.Lattice;
    private readonly EpicentralGeometry geometry = new();
    private readonly Dictionary<SeismicStation, int> stationIndices = [];
    private int[] fields = [];
    private double[] depths = [];
    private int count;

    public override void Bind(ReadOnlySpan<Receiver> receivers)
    {
        count = 0;
        geometry.Bind(receivers);
        if (fields.Length < receivers.Length)
        {
            (fields, depths) = (new int[RayBatch.Padded(receivers.Length)], new double[RayBatch.Padded(receivers.Length)]);
        }

        foreach ((SeismicStation station, SeismicPhase phase) in receivers)
        {
            if (!stationIndices.TryGetValue(station, out int index))
            {
                stationIndices[station] = index = table.IndexOf(station);
            }

            (fields[count], depths[count]) = (((FieldPhase)phase).FirstField + index, station.Depth);
            count++;
        }
    }

    public override void Trace(in SourcePoint source, RayBatch rays, bool curvature = false)
    {
        geometry.Measure(source.Place, rays);
        (double x, double y) = lattice.Plane.Project(source.Place);
        SplineStencil stencil = new(lattice, new(x, y, source.Depth));
        if (!stencil.IsInside)
        {
            rays.Time.AsSpan(0, count).Fill(double.NaN);
            return;
        }

        reader.Enter();
        try
        {
            Interpolate(in stencil, rays, curvature);
        }
        finally
        {
            reader.Exit();
        }

        Unfactor(in source, rays, curvature);
    }

    /// <summary>Fills the columns with τ and its derivatives along the lattice.</summary>
    [MethodImpl(Hot)]
    private void Interpolate(in SplineStencil stencil, RayBatch rays, bool curvature)
    {
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<float> field = reader.Field(fields[i]);
            stencil.SetValueAndSlopes(field, rays, i);
            if (curvature)
            {
                stencil.SetSecondDerivatives(field, rays, i);
            }
        }
    }

    /// <summary>With n the unit vector from the station: ∇T = τ n + r ∇τ, and ∇∇T = τ (I − n n) / r + n ∇τ + ∇τ n + r ∇∇τ.</summary>
    [MethodImpl(Hot)]
    private void Unfactor(in SourcePoint source, RayBatch rays, bool curvature)
    {
        Compass compass = new(source.Place, lattice.Plane);
        for (int i = 0; i < count; i += Lanes.Count)
        {
            Lanes distance = Load(rays.Distance, i), below = All(source.Depth) - Load(depths, i), r = Sqrt(Fma(distance, distance, below * below));
            Lanes apart = Less(All(1e-9), r), inverse = (Lanes.One / r) & apart, factor = Load(rays.Time, i);
            Lanes east = -distance * inverse * Load(rays.TowardEast, i), north = -distance * inverse * Load(rays.TowardNorth, i);
            Lanes down = Choose(apart, below * inverse, Lanes.One), slopeDown = Load(rays.Down, i);
            (Lanes slopeEast, Lanes slopeNorth) = compass.Turn(Load(rays.East, i), Load(rays.North, i));
            Store(r * factor, rays.Time, i);
            Store(Fma(r, slopeEast, factor * east), rays.East, i);
            Store(Fma(r, slopeNorth, factor * north), rays.North, i);
            Store(Fma(r, slopeDown, factor * down), rays.Down, i);
            if (!curvature)
            {
                continue;
            }

            (Lanes eastX, Lanes northX) = compass.Turn(Load(rays.EastEast, i), Load(rays.EastNorth, i));
            (Lanes eastY, Lanes northY) = compass.Turn(Load(rays.EastNorth, i), Load(rays.NorthNorth, i));
            (Lanes eastEast, Lanes eastNorth) = compass.Turn(eastX, eastY);
            (Lanes eastDown, Lanes northDown) = compass.Turn(Load(rays.EastDown, i), Load(rays.NorthDown, i));
            Lanes spread = factor * inverse;
            Lanes tiltEast = slopeEast - (spread * east * 0.5), tiltNorth = slopeNorth - (spread * north * 0.5), tiltDown = slopeDown - (spread * down * 0.5);
            Store(spread + (east * tiltEast * 2) + (r * eastEast), rays.EastEast, i);
            Store(spread + (north * tiltNorth * 2) + (r * compass.Turn(northX, northY).North), rays.NorthNorth, i);
            Store(spread + (down * tiltDown * 2) + (r * Load(rays.DownDown, i)), rays.DownDown, i);
            Store((east * tiltNorth) + (north * tiltEast) + (r * eastNorth), rays.EastNorth, i);
            Store((east * tiltDown) + (down * tiltEast) + (r * eastDown), rays.EastDown, i);
            Store((north * tiltDown) + (down * tiltNorth) + (r * northDown), rays.NorthDown, i);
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

        /// <summary>Derivatives to the east and north from those along x and y.</summary>
        [MethodImpl(Inline)]
        public (Lanes East, Lanes North) Turn(Lanes x, Lanes y) => (Fma(x, All(eastX), y * eastY), Fma(x, All(northX), y * northY));
    }
}
