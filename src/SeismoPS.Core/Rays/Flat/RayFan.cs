using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Rays.Flat;

/// <summary>A depth at which a ray runs horizontally.</summary>
/// <param name="Layer">The layer in which rays turn between the floor before and this one; −1 if none do.</param>
/// <param name="Glide">The wave that runs along this floor, if one does.</param>
internal readonly record struct Floor(double Depth, double Speed, int Layer, RayBranch? Glide);

/// <summary>Distance and delay time from one depth down to every floor; NaN for a floor that no ray from there reaches.</summary>
internal sealed record FanLegs(double[] Distance, double[] Delay)
{
    public FanLegs(int floors)
        : this(new double[RayBatch.Padded(floors)], new double[RayBatch.Padded(floors)])
    {
    }
}

/// <summary>
/// The rays that bottom at a fixed set of floors, tabulated once for a profile. The sum of two legs is a
/// head wave, or brackets a turning ray.
/// </summary>
internal sealed class RayFan
{
    /// <summary>Floors lie this close in speed, so that no branch long enough to arrive first hides between two.</summary>
    private const double SpeedStep = 0.01;

    private const int MaxTableEntries = 1 << 20;

    private readonly SpeedProfile profile;
    private readonly double[] depths;
    private readonly double[] speeds;

    /// <summary>Legs from the top of every <see cref="stride"/>-th layer.</summary>
    private readonly FanLegs[] table;
    private readonly int stride;

    public RayFan(SpeedProfile profile)
    {
        this.profile = profile;
        Floors = [.. FindFloors(profile)];
        int padding = RayBatch.Padded(Floors.Length) - Floors.Length;
        depths = [.. Floors.Select(floor => floor.Depth), .. Enumerable.Repeat(-1e6, padding)];
        speeds = [.. Floors.Select(floor => floor.Speed), .. Enumerable.Repeat(1.0, padding)];
        stride = 1 + (profile.Count * Floors.Length / MaxTableEntries);
        table = new FanLegs[(profile.Count / stride) + 2];
        table[^1] = new(Floors.Length);
        for (int row = table.Length - 2; row >= 0; row--)
        {
            table[row] = new(Floors.Length);
            Extend(row * stride, double.NegativeInfinity, table[row]);
        }
    }

    /// <summary>From the top down.</summary>
    public Floor[] Floors { get; }

    [MethodImpl(Hot)]
    public void Fill(double depth, FanLegs legs)
    {
        int layer = profile.LayerAt(depth);
        if (stride > 1 || profile.Gradient[layer] != 0)
        {
            Extend(layer, depth, legs);
            return;
        }

        // Through a constant layer, legs grow linearly from one row of the table to the next.
        (FanLegs top, FanLegs bottom) = (table[layer], table[layer + 1]);
        Lanes share = All((profile.Bottom[layer] - depth) / (profile.Bottom[layer] - profile.Top[layer]));
        for (int k = 0; k < Floors.Length; k += Lanes.Count)
        {
            Lanes distance = Load(bottom.Distance, k), delay = Load(bottom.Delay, k);
            Store(Choose(Less(Load(depths, k), All(depth)), All(double.NaN), Fma(share, Load(top.Distance, k) - distance, distance)), legs.Distance, k);
            Store(Fma(share, Load(top.Delay, k) - delay, delay), legs.Delay, k);
        }
    }

    private static IEnumerable<Floor> FindFloors(SpeedProfile profile)
    {
        for (int layer = 1; layer < profile.Count; layer++)
        {
            double top = profile.Top[layer], speed = profile.TopSpeed[layer], gradient = profile.Gradient[layer];
            double jump = (speed / profile.Speed(layer - 1, top)) - 1;
            if (jump > 1e-12 || (gradient > 0 && (jump < -1e-12 || profile.Gradient[layer - 1] <= 0)))
            {
                yield return new(top, speed, -1, jump > 1e-12 ? RayBranch.Head : null);
            }

            double thickness = profile.Bottom[layer] - top;
            int steps = gradient > 0 ? (int)Math.Min(100, Math.Ceiling(gradient * thickness / (speed * SpeedStep))) : 0;

            // Where the gradient steepens, distance first falls and then rises, and a whole triplication can lie within the first step.
            for (int halving = 3; halving > 0 && steps > 0 && Math.Abs(jump) <= 1e-12 && gradient > 1.5 * profile.Gradient[layer - 1]; halving--)
            {
                double depth = top + (thickness / steps / (1 << (2 * halving))), reached = profile.Speed(layer, depth);
                if (reached > speed * (1 + 5e-5))
                {
                    yield return new(depth, reached, layer, null);
                }
            }

            for (int step = 1; step <= steps; step++)
            {
                double depth = step == steps ? profile.Bottom[layer] : top + (thickness * step / steps), reached = profile.Speed(layer, depth);
                double next = (profile.TopSpeed[layer + 1] / reached) - 1;
                bool peak = step == steps && (Math.Abs(next) > 1e-12 || profile.Gradient[layer + 1] <= 0);
                yield return new(depth, reached, layer, peak ? RayBranch.Diffracted : null);
            }
        }
    }

    /// <summary>Takes the next row of the table, and adds the layers between it and the depth.</summary>
    [MethodImpl(Hot)]
    private void Extend(int firstLayer, double depth, FanLegs legs)
    {
        int row = (firstLayer / stride) + 1, endLayer = Math.Min(row * stride, profile.Count);
        FanLegs below = table[row];
        Lanes least = All(RayAngle.LeastCosine * RayAngle.LeastCosine);
        for (int k = 0; k < Floors.Length; k += Lanes.Count)
        {
            Lanes floor = Load(depths, k), speed = Load(speeds, k), p = Lanes.One / speed, square = p * p;
            Lanes distance = Load(below.Distance, k), delay = Load(below.Delay, k), blocked = Less(floor, All(depth));
            for (int layer = firstLayer; layer < endLayer; layer++)
            {
                double from = Math.Max(profile.Top[layer], depth);
                Lanes h = Max(Lanes.Zero, Min(floor, All(profile.Bottom[layer])) - All(from));
                Lanes v1 = All(profile.Speed(layer, from)), v2 = v1 + (h * profile.Gradient[layer]);
                Lanes c1 = Sqrt(Max((speed - v1) * (speed + v1) * square, least)), c2 = Sqrt(Max((speed - v2) * (speed + v2) * square, least));
                Lanes across = LayerIntegrals.DistanceOverParameter(h, v1, v2, c1, c2) * p;
                distance += across;
                delay += LayerIntegrals.Time(h, v1, v2, c1, c2) - (across * p);
                blocked |= Less(Lanes.Zero, h) & Less(speed * (1 + 1e-12), Max(v1, v2));
            }

            Store(Choose(blocked, All(double.NaN), distance), legs.Distance, k);
            Store(delay, legs.Delay, k);
        }
    }
}
