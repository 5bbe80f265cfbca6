using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using static SeismoPS.Simd;

namespace SeismoPS.Rays;

/// <summary>Distances and directions from an epicentre to many stations: <see cref="GeoPoint.DistanceTo"/> on vectors.</summary>
internal sealed class EpicentralGeometry
{
    private double[] x = [], y = [], z = [];
    private int count;

    [MethodImpl(Hot)]
    public void Bind(ReadOnlySpan<Receiver> receivers)
    {
        count = receivers.Length;
        int padded = RayBatch.Padded(count);
        if (x.Length < padded)
        {
            (x, y, z) = (new double[padded], new double[padded], new double[padded]);
        }

        for (int i = 0; i < padded; i++)
        {
            (x[i], y[i], z[i]) = receivers[Math.Min(i, count - 1)].Station.Position;
        }
    }

    [MethodImpl(Hot)]
    public void Measure(in GeoPoint place, RayBatch rays)
    {
        Vector3 origin = place.Position, up = place.Up, east = place.East, north = up.Cross(east);
        for (int i = 0; i < count; i += Lanes.Count)
        {
            Lanes dx = Load(x, i) - All(origin.X), dy = Load(y, i) - All(origin.Y), dz = Load(z, i) - All(origin.Z);
            Lanes e = Fma(dx, All(east.X), dy * east.Y);
            Lanes n = Fma(dx, All(north.X), Fma(dy, All(north.Y), dz * north.Z));
            Lanes u = Fma(dx, All(up.X), Fma(dy, All(up.Y), dz * up.Z));
            Lanes level = Fma(e, e, n * n), apart = Less(All(1e-18), level), inverse = InverseSqrt(level) & apart, length = level * inverse;

            // With a the chord's dip, the arc is length × a / (sin a cos a); its series in tan²a is good to 1 mm at 1,000 km.
            Lanes dip = u * u * inverse * inverse;
            Lanes arc = Fma(dip, Fma(dip, Fma(dip, All(2.0 / 35), All(-2.0 / 15)), All(2.0 / 3)), Lanes.One);
            Store(length * arc & apart, rays.Distance, i);
            Store(e * inverse, rays.TowardEast, i);
            Store(Choose(apart, n * inverse, Lanes.One), rays.TowardNorth, i);
            if (!AllLess(dip, All(0.01)))
            {
                MeasureFar(origin, up, rays, i);
            }
        }
    }

    private void MeasureFar(Vector3 origin, Vector3 up, RayBatch rays, int first)
    {
        for (int i = first; i < first + Lanes.Count; i++)
        {
            rays.Distance[i] = GeoPoint.Arc(new Vector3(x[i], y[i], z[i]) - origin, up);
        }
    }
}
