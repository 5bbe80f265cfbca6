using System.Runtime.InteropServices;
using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>The earliest ray of each receiver's phase, read from the curves for the source's depth, with elevation and ellipticity.</summary>
internal sealed class SphericalTracer(VelocityModel model, EarthShells earth) : RayTracer
{
    /// <summary>Interpolated curvature is too rough to be divided by a smaller cosine of the take-off angle.</summary>
    private const double FlattestTakeoff = 0.01;

    /// <summary>Within this angle, radians, of the epicentre or its antipode, a station has no direction.</summary>
    private const double OnAxis = 1e-12;

    private readonly Dictionary<SeismicPhase, PhaseCurves> curves = [];
    private readonly List<(Vector3 Direction, StationHeight Height, PhaseCurves Curves)> targets = [];
    private readonly List<CurveArrival> arrivals = new(16);

    public override void Bind(ReadOnlySpan<Receiver> receivers)
    {
        targets.Clear();
        foreach ((SeismicStation station, SeismicPhase phase) in receivers)
        {
            ref PhaseCurves? own = ref CollectionsMarshal.GetValueRefOrAddDefault(curves, phase, out _);
            own ??= new(phase);
            targets.Add((station.Position.Unit, StationHeight.Of(model, earth, phase.Wave, station.Elevation), own));
        }
    }

    public override void Trace(in SourcePoint source, RayBatch rays, bool curvature = false)
    {
        Vector3 position = source.Place.Position, up = position.Unit, east = source.Place.East, north = up.Cross(east);
        double perKilometre = 1 / position.Length;
        for (int i = 0; i < targets.Count; i++)
        {
            (Vector3 direction, StationHeight height, PhaseCurves own) = targets[i];
            double toEast = direction.Dot(east), toNorth = direction.Dot(north), cosine = direction.Dot(up);
            double sine = Math.Sqrt((toEast * toEast) + (toNorth * toNorth)), distance = Math.Atan2(sine, cosine);
            (rays.TowardEast[i], rays.TowardNorth[i]) = sine > OnAxis ? (toEast / sine, toNorth / sine) : (0, 1);
            rays.Distance[i] = distance * GeoPoint.MeanRadius;
            if (Earliest(own, distance, height, source.Depth, out StationRay ray) is not (>= 0 and var index))
            {
                rays.SetRadial(i, double.NaN, 0, 0);
                rays.SetRadialCurvature(i, 0, 0, 0, 0);
                continue;
            }

            CurveArrival arrival = arrivals[index];
            double slope = arrival.Heading * ray.Slope * perKilometre;
            rays.SetRadial(i, ray.Time + arrival.Curve.Ellipticity(arrival, up.Z, rays.TowardNorth[i] * north.Z), slope, ray.DepthSlope);
            if (curvature)
            {
                (double mixed, double depthDepth) = StationRay.DepthCurvature(arrival, FlattestTakeoff);
                double along = arrival.Curvature * perKilometre * perKilometre;
                rays.SetRadialCurvature(i, along, arrival.Heading * mixed * perKilometre, depthDepth, sine > OnAxis ? slope * perKilometre * cosine / sine : along);
            }
        }
    }

    /// <summary>The index of the earliest of <see cref="arrivals"/>, or −1.</summary>
    private int Earliest(PhaseCurves own, double distance, StationHeight height, double depth, out StationRay earliest)
    {
        own.Find(depth, distance, arrivals);
        int best = -1;
        earliest = default;
        for (int i = 0; i < arrivals.Count; i++)
        {
            StationRay ray = StationRay.Of(arrivals[i], height, depth);
            if (best < 0 || ray.Time < earliest.Time)
            {
                (best, earliest) = (i, ray);
            }
        }

        return best;
    }
}
