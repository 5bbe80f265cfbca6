using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using static SeismoPS.Simd;

namespace SeismoPS.Rays.Flat;

/// <summary>
/// First arrivals through constant layers, a vector of receivers at a time. With t the tangent of the ray's angle in
/// the fastest layer and r = v/v_fastest, the distance X = t Σ h r / √(1 + (1 − r²) t²) is concave in t, so Newton's
/// method needs no bracket. No receiver may lie under a faster layer.
/// </summary>
internal sealed class LayerKernel(SpeedProfile p, SpeedProfile s)
{
    /// <summary>The share of the distance by which a ray may miss. The time is then corrected to second order, to under 0.1 µs.</summary>
    private const double Tolerance = 2e-4;

    private readonly int floorCount = Math.Max(p.Fan.Floors.Length, s.Fan.Floors.Length);
    private readonly double[] floorSlownessP = FloorSlowness(p, s), floorSlownessS = FloorSlowness(s, p);
    private readonly Lanes[] reach = new Lanes[p.Count], bend = new Lanes[p.Count], delay = new Lanes[p.Count];
    private double[] isS = [], depth = [], lastParameter = [], legDistance = [], legDelay = [];
    private double shallowest, deepest;
    private int count, stride;

    [MethodImpl(Hot)]
    public void Bind(ReadOnlySpan<Receiver> receivers, ProfileDepth[] ends)
    {
        (count, stride) = (receivers.Length, RayBatch.Padded(receivers.Length));
        if (isS.Length < stride)
        {
            (isS, depth, lastParameter) = (new double[stride], new double[stride], new double[stride]);
            (legDistance, legDelay) = (new double[stride * floorCount], new double[stride * floorCount]);
        }

        (shallowest, deepest) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int i = 0; i < stride && count > 0; i++)
        {
            int from = Math.Min(i, count - 1);
            (double[] distances, double[] delays) = ends[from].Legs;
            (isS[i], depth[i], lastParameter[i]) = (receivers[from].Phase.Wave == Wave.S ? 1 : 0, ends[from].Depth, 0);
            (shallowest, deepest) = (double.MinNative(shallowest, depth[i]), double.MaxNative(deepest, depth[i]));
            for (int k = 0, shared = Math.Min(floorCount, distances.Length); k < shared; k++)
            {
                (legDistance[(k * stride) + i], legDelay[(k * stride) + i]) = (distances[k], delays[k]);
            }
        }
    }

    /// <summary>Fills times and first derivatives from the distances and directions, and ∂²T/∂x² into <see cref="RayBatch.EastEast"/>.</summary>
    [MethodImpl(Hot)]
    public void Trace(ProfileDepth sourceP, ProfileDepth sourceS, RayBatch rays)
    {
        double source = sourceP.Depth;
        int first = p.LayerAt(Math.Min(source, shallowest)), last = p.LayerAt(Math.Max(source, deepest) + ProfileDepth.Sliver);
        int below = p.LayerAt(source), above = p.LayerToward(source, upward: true);
        (double[] tops, double[] bottoms, double[] vp, double[] vs) = (p.Top, p.Bottom, p.TopSpeed, s.TopSpeed);
        (Lanes[] reach, Lanes[] bend, Lanes[] delay) = (this.reach, this.bend, this.delay);
        for (int i = 0; i < count; i += Lanes.Count)
        {
            Lanes shear = Less(Lanes.Zero, Load(isS, i)), receiver = Load(depth, i), distance = Load(rays.Distance, i);
            Lanes upper = Min(receiver, All(source)), lower = Max(Max(receiver, All(source)), upper + All(ProfileDepth.Sliver));
            Lanes fastest = Lanes.Zero;
            for (int j = first; j <= last; j++)
            {
                delay[j] = Max(Lanes.Zero, Min(lower, All(bottoms[j])) - Max(upper, All(tops[j])));
                fastest = Max(fastest, Choose(shear, All(vs[j]), All(vp[j])) & Less(Lanes.Zero, delay[j]));
            }

            Lanes slowness = Lanes.One / fastest, initialSlope = Lanes.Zero;
            for (int j = first; j <= last; j++)
            {
                Lanes speed = Min(fastest, Choose(shear, All(vs[j]), All(vp[j])));
                reach[j] = delay[j] * speed * slowness;
                bend[j] = (fastest - speed) * (fastest + speed) * slowness * slowness;
                delay[j] *= Choose(shear, All(1 / vs[j]), All(1 / vp[j]));
                initialSlope += reach[j];
            }

            // Start from the last ray parameter, but never below the tangent at t = 0, which is a lower bound.
            Lanes least = distance / initialSlope, sin = Load(lastParameter, i) * fastest, cosSquare = Lanes.One - (sin * sin);
            Lanes t = Max(least, sin / Sqrt(Max(cosSquare, All(1e-12))) & Less(Lanes.Zero, cosSquare));
            Lanes miss, slope, tau, square;
            for (int iteration = 0; ; iteration++)
            {
                Lanes sum = Lanes.Zero;
                (slope, tau, square) = (Lanes.Zero, Lanes.Zero, t * t);
                for (int j = first; j <= last; j++)
                {
                    Lanes root = Sqrt(Fma(bend[j], square, Lanes.One)), inverse = Lanes.One / root, part = reach[j] * inverse;
                    sum += part;
                    slope = Fma(part, inverse * inverse, slope);
                    tau = Fma(delay[j], root, tau);
                }

                miss = distance - (sum * t);
                if (AllLess(Abs(miss), Fma(distance, All(Tolerance), All(1e-9))) || iteration == 60)
                {
                    break;
                }

                t = Max(least, t + (miss / slope));
            }

            Lanes cos = Lanes.One / Sqrt(Lanes.One + square), step = miss / slope, rate = cos * cos * cos * slowness;
            Lanes time = Fma(Fma(t * slowness, distance, tau), cos, miss * step * rate * 0.5);
            Lanes parameter = Fma(t * cos, slowness, step * rate), curvature = rate / slope;
            Store(parameter, lastParameter, i);

            Lanes upward = AtMost(receiver, All(source)), goesUp = Less(receiver, All(source));
            Lanes here = Choose(shear, All(vs[below]), All(vp[below]));
            Lanes leaving = Choose(goesUp, Choose(shear, All(vs[above]), All(vp[above])), here);
            t += step;
            Lanes leavingCos = Fma((fastest - leaving) * (fastest + leaving) * slowness * slowness, t * t, Lanes.One) / Fma(t, t, Lanes.One);

            Lanes direct = time;
            for (int k = 0; k < floorCount; k++)
            {
                Lanes along = Choose(shear, All(floorSlownessS[k]), All(floorSlownessP[k]));
                Lanes critical = Load(legDistance, (k * stride) + i) + Leg(shear, sourceP.Legs.Distance, sourceS.Legs.Distance, k);
                Lanes head = Fma(along, distance, Load(legDelay, (k * stride) + i) + Leg(shear, sourceP.Legs.Delay, sourceS.Legs.Delay, k));
                Lanes earlier = AtMost(critical, distance) & Less(head, time);
                (time, parameter) = (Choose(earlier, head, time), Choose(earlier, along, parameter));
            }

            Lanes isHead = Less(time, direct), headSin = parameter * here;
            Lanes vertical = Sqrt(Max(Lanes.Zero, Choose(isHead, Lanes.One - (headSin * headSin), leavingCos))) / Choose(isHead, here, leaving);
            Store(time, rays.Time, i);
            Store(-parameter * Load(rays.TowardEast, i), rays.East, i);
            Store(-parameter * Load(rays.TowardNorth, i), rays.North, i);
            Store(Choose(upward & ~isHead, vertical, -vertical), rays.Down, i);
            Store(curvature & ~isHead, rays.EastEast, i);
        }
    }

    /// <summary>NaN past a wave's last floor, which no comparison lets win.</summary>
    private static double[] FloorSlowness(SpeedProfile profile, SpeedProfile other) =>
        [.. profile.Fan.Floors.Select(floor => 1 / floor.Speed), .. Enumerable.Repeat(double.NaN, other.Fan.Floors.Length)];

    [MethodImpl(Inline)]
    private static Lanes Leg(Lanes shear, double[] ofP, double[] ofS, int k) =>
        Choose(shear, All(k < ofS.Length ? ofS[k] : 0), All(k < ofP.Length ? ofP[k] : 0));
}
