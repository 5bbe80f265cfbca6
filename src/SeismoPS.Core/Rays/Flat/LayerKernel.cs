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
    /// <summary>The share of t that may be left for a last, linear step. The time is then right to third order, which is under a microsecond.</summary>
    private const double Tolerance = 2e-3;

    private readonly int floorCount = Math.Max(p.Fan.Floors.Length, s.Fan.Floors.Length);
    private readonly (double P, double S)[] floorSlowness = [.. Enumerable.Range(0, p.Count).Select(k => (SlownessOf(p, k), SlownessOf(s, k)))];
    private readonly Layer[] stack = [.. Enumerable.Range(0, p.Count).Select(j => new Layer(p, s, j))];
    private readonly Glide[] glides = new Glide[p.Count];
    private readonly Crossing[] crossings = new Crossing[p.Count];
    private double[] isS = [], depth = [], lastRatio = [], legDistance = [], legDelay = [];
    private double shallowest, deepest;
    private int count, stride;

    [MethodImpl(Hot)]
    public void Bind(ReadOnlySpan<Receiver> receivers, ProfileDepth[] ends)
    {
        (count, stride) = (receivers.Length, RayBatch.Padded(receivers.Length));
        if (isS.Length < stride)
        {
            (isS, depth, lastRatio) = (new double[stride], new double[stride], new double[stride]);
            (legDistance, legDelay) = (new double[stride * floorCount], new double[stride * floorCount]);
        }

        (shallowest, deepest) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int i = 0; i < stride && count > 0; i++)
        {
            int from = Math.Min(i, count - 1);
            (double[] distances, double[] delays) = ends[from].Legs;
            (isS[i], depth[i], lastRatio[i]) = (receivers[from].Phase.Wave == Wave.S ? 1 : 0, ends[from].Depth, 1);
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
        int first = p.LayerAt(Math.Min(source, shallowest)), layers = p.LayerAt(Math.Max(source, deepest) + ProfileDepth.Sliver) + 1 - first;
        int below = p.LayerAt(source), above = source == p.Top[below] ? below - 1 : below;
        ReadOnlySpan<Layer> stack = this.stack.AsSpan(first, layers);
        ReadOnlySpan<Glide> glides = GlidesFrom(sourceP.Legs, sourceS.Legs);
        Span<Crossing> crossings = this.crossings.AsSpan(0, stack.Length);
        for (int i = 0; i < count; i += Lanes.Count)
        {
            Lanes shear = Less(Lanes.Zero, Load(isS, i)), receiver = Load(depth, i), distance = Load(rays.Distance, i);
            (Lanes head, Lanes headParameter) = EarliestHead(glides, i, shear, distance);
            Lanes upper = Min(receiver, All(source)), lower = Max(Max(receiver, All(source)), upper + All(ProfileDepth.Sliver));
            Lanes fastest = Lanes.Zero;
            foreach (ref readonly Layer layer in stack)
            {
                fastest = Max(fastest, Of(shear, layer.Speed) & Less(Max(upper, All(layer.Top)), Min(lower, All(layer.Bottom))));
            }

            Lanes slowness = Lanes.One / fastest, initialSlope = Lanes.Zero, squareSlowness = slowness * slowness;
            for (int j = 0; j < stack.Length; j++)
            {
                Lanes h = Max(Lanes.Zero, Min(lower, All(stack[j].Bottom)) - Max(upper, All(stack[j].Top))), speed = Min(fastest, Of(shear, stack[j].Speed));
                crossings[j] = new(h * speed * slowness, (fastest - speed) * (fastest + speed) * squareSlowness, h * Of(shear, stack[j].Slowness));
                initialSlope += crossings[j].Reach;
            }

            // The tangent at t = 0 gives a lower bound. The answer was so many times that bound last time, which changes slowly.
            Lanes least = distance / initialSlope, t = least * Load(lastRatio, i), miss, slope, step, square, cos, time;
            for (int iteration = 0; ; iteration++)
            {
                Lanes sum = Lanes.Zero, tau = Lanes.Zero;
                (slope, square) = (Lanes.Zero, t * t);
                foreach (ref readonly Crossing layer in crossings)
                {
                    Lanes under = Fma(layer.Bend, square, Lanes.One), inverse = InverseSqrt(under), part = layer.Reach * inverse;
                    sum += part;
                    slope = Fma(part, inverse * inverse, slope);
                    tau = Fma(layer.Delay * under, inverse, tau);
                }

                // pX + τ is greatest at the ray's own p. So once it is later than a head wave, the ray need not be found.
                (miss, cos) = (distance - (sum * t), InverseSqrt(Lanes.One + square));
                (step, time) = (miss / slope, Fma(t * slowness, distance, tau) * cos);
                if (IsFull(AtMost(Abs(step), t * Tolerance) | Less(head, time)) || iteration == 60)
                {
                    break;
                }

                t = Max(least, t + step);
            }

            Lanes rate = cos * cos * cos * slowness, parameter = Fma(t * cos, slowness, step * rate);
            (time, t) = (Fma(miss * step, rate * 0.5, time), t + step);
            Store(Min(Max(t / Max(least, All(1e-30)), Lanes.One), All(1e3)), lastRatio, i);

            Lanes isHead = Less(head, time), here = Of(shear, this.stack[below].Speed);
            Lanes leaving = Choose(Less(receiver, All(source)) & ~isHead, Of(shear, this.stack[above].Speed), here), headSin = headParameter * here;
            Lanes cosSquare = Fma((fastest - leaving) * (fastest + leaving) * squareSlowness, t * t, Lanes.One) / Fma(t, t, Lanes.One);
            Lanes vertical = Sqrt(Max(Lanes.Zero, Choose(isHead, Lanes.One - (headSin * headSin), cosSquare))) / leaving;
            parameter = Choose(isHead, headParameter, parameter);
            Store(Choose(isHead, head, time), rays.Time, i);
            Store(-parameter * Load(rays.TowardEast, i), rays.East, i);
            Store(-parameter * Load(rays.TowardNorth, i), rays.North, i);
            Store(Choose(AtMost(receiver, All(source)) & ~isHead, vertical, -vertical), rays.Down, i);
            Store((rate / slope) & ~isHead, rays.EastEast, i);
        }
    }

    [MethodImpl(Inline)]
    private static Lanes Of(Lanes shear, in (double P, double S) pair) => Choose(shear, All(pair.S), All(pair.P));

    /// <summary>The floors that a wave from the source reaches. NaN stands for the other wave, and wins no comparison.</summary>
    [MethodImpl(Inline)]
    private ReadOnlySpan<Glide> GlidesFrom(FanLegs ofP, FanLegs ofS)
    {
        int found = 0;
        (Floor[] floorsP, Floor[] floorsS) = (p.Fan.Floors, s.Fan.Floors);
        for (int k = 0; k < floorCount; k++)
        {
            (bool hasP, bool hasS) = (k < floorsP.Length && !double.IsNaN(ofP.Distance[k]), k < floorsS.Length && !double.IsNaN(ofS.Distance[k]));
            if (hasP || hasS)
            {
                glides[found++] = new(
                    k * stride, floorSlowness[k], (hasP ? ofP.Distance[k] : double.NaN, hasS ? ofS.Distance[k] : double.NaN), (hasP ? ofP.Delay[k] : 0, hasS ? ofS.Delay[k] : 0));
            }
        }

        return glides.AsSpan(0, found);
    }

    /// <summary>Its time, infinite if there is none, and its ray parameter.</summary>
    [MethodImpl(Inline)]
    private (Lanes Time, Lanes Parameter) EarliestHead(ReadOnlySpan<Glide> from, int i, Lanes shear, Lanes distance)
    {
        Lanes time = All(double.PositiveInfinity), parameter = Lanes.Zero;
        foreach (ref readonly Glide glide in from)
        {
            Lanes along = Of(shear, glide.Slowness), head = Fma(along, distance, Load(legDelay, glide.Row + i) + Of(shear, glide.Delay));
            Lanes earlier = AtMost(Load(legDistance, glide.Row + i) + Of(shear, glide.Distance), distance) & Less(head, time);
            (time, parameter) = (Choose(earlier, head, time), Choose(earlier, along, parameter));
        }

        return (time, parameter);
    }

    private static double SlownessOf(SpeedProfile profile, int floor) => floor < profile.Fan.Floors.Length ? 1 / profile.Fan.Floors[floor].Speed : double.NaN;

    // Fields rather than properties: in a method this large, the compiler stops inlining.
    private readonly struct Layer(SpeedProfile p, SpeedProfile s, int j)
    {
        public readonly double Top = p.Top[j], Bottom = p.Bottom[j];
        public readonly (double P, double S) Speed = (p.TopSpeed[j], s.TopSpeed[j]), Slowness = (1 / p.TopSpeed[j], 1 / s.TopSpeed[j]);
    }

    /// <summary>A floor, with the source's leg to it and the start of the receivers' legs.</summary>
    private readonly struct Glide(int row, (double, double) slowness, (double, double) distance, (double, double) delay)
    {
        public readonly int Row = row;
        public readonly (double P, double S) Slowness = slowness, Distance = distance, Delay = delay;
    }

    /// <summary>A layer's h r, 1 − r² and h/v.</summary>
    [method: MethodImpl(Inline)]
    private readonly struct Crossing(Lanes reach, Lanes bend, Lanes delay)
    {
        public readonly Lanes Reach = reach, Bend = bend, Delay = delay;
    }
}
