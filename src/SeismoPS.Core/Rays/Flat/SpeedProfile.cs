using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using static SeismoPS.Simd;

namespace SeismoPS.Rays.Flat;

/// <summary>One wave's speed against depth, as layers of constant gradient that fill all space.</summary>
internal sealed class SpeedProfile
{
    private const double Far = 1e5;

    /// <summary>Stands for the S speed of a fluid. No ray is let through it.</summary>
    private const double FluidSpeed = 1e-3;

    private readonly Lazy<SpeedProfile> mirror;
    private readonly Lazy<RayFan> fan;

    public SpeedProfile(VelocityModel model, Wave wave)
        : this([.. model.Nodes.Select(node => (node.Depth, Math.Max(node.Speed(wave), FluidSpeed)))])
    {
    }

    private SpeedProfile((double Depth, double Speed)[] nodes)
    {
        (double Depth, double Speed)[] ends = [(-Far, nodes[0].Speed), .. nodes, (Far, nodes[^1].Speed)];
        int[] tops = [.. Enumerable.Range(0, ends.Length - 1).Where(i => ends[i + 1].Depth > ends[i].Depth)];
        Count = tops.Length;

        // Empty layers at the end let a vector be read at any layer.
        double[] Column(Func<int, double> value, double padding) => [.. tops.Select(value), .. Enumerable.Repeat(padding, RayBatch.Padding)];
        Top = Column(i => ends[i].Depth, Far);
        Bottom = Column(i => ends[i + 1].Depth, Far);
        TopSpeed = Column(i => ends[i].Speed, 1);
        Gradient = Column(i => Slope(ends[i], ends[i + 1]), 0);
        IsLayered = Gradient.All(gradient => gradient == 0);
        HasFluid = nodes.Any(node => node.Speed <= FluidSpeed);
        mirror = new(() => new([.. nodes.Reverse().Select(node => (-node.Depth, node.Speed))]));
        fan = new(() => new(this));
    }

    public int Count { get; }

    public double[] Top { get; }

    public double[] Bottom { get; }

    public double[] TopSpeed { get; }

    public double[] Gradient { get; }

    /// <summary>Whether every layer has a constant speed.</summary>
    public bool IsLayered { get; }

    public bool HasFluid { get; }

    /// <summary>The profile upside down: its turning rays are this one's rays along a fast lid.</summary>
    public SpeedProfile Mirror => mirror.Value;

    public RayFan Fan => fan.Value;

    /// <summary>On a boundary, the layer below.</summary>
    [MethodImpl(Hot)]
    public int LayerAt(double depth)
    {
        int low = 0;
        for (int high = Count - 1; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = Bottom[middle] <= depth ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The layer that a ray enters when it leaves this depth.</summary>
    public int LayerToward(double depth, bool upward) => LayerAt(upward ? Math.BitDecrement(depth) : depth);

    public double Speed(int layer, double depth) => TopSpeed[layer] + (Gradient[layer] * (depth - Top[layer]));

    /// <summary>The greatest speed between two depths, and where it is.</summary>
    [MethodImpl(Hot)]
    public (double Speed, double Depth) Fastest(double upper, double lower)
    {
        (double Speed, double Depth) best = (0, upper);
        for (int layer = LayerAt(upper); Top[layer] < lower; layer++)
        {
            double depth = Gradient[layer] > 0 ? Math.Min(Bottom[layer], lower) : Math.Max(Top[layer], upper), speed = Speed(layer, depth);
            best = speed > best.Speed ? (speed, depth) : best;
        }

        return best;
    }

    public double FastestAbove(double depth) => Fastest(-Far, depth).Speed;

    public bool IsSolid(double upper, double lower) =>
        !HasFluid || Enumerable.Range(LayerAt(upper), LayerToward(lower, upward: true) - LayerAt(upper) + 1).All(i => TopSpeed[i] > FluidSpeed);

    /// <summary>The distance X that a ray covers between two depths, and dX/dp.</summary>
    [MethodImpl(Hot)]
    public (double Distance, double Slope) Cross(in RayAngle angle, int firstLayer, double upper, double lower)
    {
        Lanes distance = Lanes.Zero, slope = Lanes.Zero;
        for (int layer = firstLayer; layer < Count && Top[layer] < lower; layer += Lanes.Count)
        {
            (Lanes h, Lanes v1, Lanes v2) = Clip(layer, upper, lower);
            Lanes c1 = angle.CosAt(v1), c2 = angle.CosAt(v2), product = c1 * c2;
            Lanes step = h * (v1 + v2) / ((c1 + c2) * product);
            slope += step;
            distance = Fma(step, product, distance);
        }

        return (Sum(distance) * angle.Parameter, Sum(slope));
    }

    /// <summary>The delay time τ = T − pX between two depths.</summary>
    [MethodImpl(Hot)]
    public double Delay(in RayAngle angle, int firstLayer, double upper, double lower)
    {
        Lanes delay = Lanes.Zero;
        double square = angle.Parameter * angle.Parameter;
        for (int layer = firstLayer; layer < Count && Top[layer] < lower; layer += Lanes.Count)
        {
            (Lanes h, Lanes v1, Lanes v2) = Clip(layer, upper, lower);
            Lanes c1 = angle.CosAt(v1), c2 = angle.CosAt(v2);
            delay += LayerIntegrals.Time(h, v1, v2, c1, c2) - (LayerIntegrals.DistanceOverParameter(h, v1, v2, c1, c2) * square);
        }

        return Sum(delay);
    }

    /// <summary>
    /// Adds a ray's length between two depths to its layers, each layer's share split between its top and its bottom by
    /// the mean depth of the path in it. The length is the chord's, which is the arc's to parts in a thousand where a ray turns.
    /// </summary>
    /// <returns>The distance covered.</returns>
    [MethodImpl(Hot)]
    public double AddLength(in RayAngle angle, double upper, double lower, double times, double[] toTop, double[] toBottom)
    {
        Lanes distance = Lanes.Zero;
        for (int layer = LayerAt(upper); layer < Count && Top[layer] < lower; layer += Lanes.Count)
        {
            (Lanes h, Lanes v1, Lanes v2) = Clip(layer, upper, lower);
            Lanes c1 = angle.CosAt(v1), c2 = angle.CosAt(v2), inverse = Lanes.One / (c1 + c2), top = Load(Top, layer);
            Lanes across = h * (v1 + v2) * inverse * angle.Parameter, length = Sqrt(Fma(across, across, h * h)) * times;
            Lanes mean = Fma(h * inverse, (c1 + c1 + c2) * (1.0 / 3), Max(top, All(upper)) - top);
            Lanes below = length * mean / Max(Load(Bottom, layer) - top, All(1e-30));
            Store(Load(toTop, layer) + length - below, toTop, layer);
            Store(Load(toBottom, layer) + below, toBottom, layer);
            distance += across;
        }

        return Sum(distance) * times;
    }

    /// <summary>A change of under a part in 10⁷ is rounding in a file, and moves no time by a microsecond in ten seconds.</summary>
    private static double Slope((double Depth, double Speed) top, (double Depth, double Speed) bottom) =>
        Math.Abs(bottom.Speed - top.Speed) < 1e-7 * top.Speed ? 0 : (bottom.Speed - top.Speed) / (bottom.Depth - top.Depth);

    /// <summary>Thickness and end speeds of what lies between two depths, for a vector of layers.</summary>
    [MethodImpl(Inline)]
    private (Lanes Thickness, Lanes TopSpeed, Lanes BottomSpeed) Clip(int layer, double upper, double lower)
    {
        Lanes top = Load(Top, layer), speed = Load(TopSpeed, layer), gradient = Load(Gradient, layer);
        Lanes from = Max(top, All(upper)), to = Max(from, Min(Load(Bottom, layer), All(lower)));
        return (to - from, speed + (gradient * (from - top)), speed + (gradient * (to - top)));
    }
}
