using System.Runtime.CompilerServices;

namespace SeismoPS.Rays.Flat;

/// <summary>
/// Finds the rays that join two depths at one distance, in any profile: the direct ray, those that turn, and
/// those that run along a floor.
/// </summary>
/// <param name="sign">−1 in a mirrored profile.</param>
/// <param name="all">Collects every ray; without it, rays that cannot be first are not solved.</param>
internal ref struct RaySearch(SpeedProfile profile, FlatPhase phase, double upper, double lower, double distance, List<FlatRay>? all, int sign = 1)
{
    private readonly int upperLayer = profile.LayerAt(upper);
    private readonly int lowerLayer = profile.LayerAt(lower);

    public FlatRay First { get; set; } = FlatRay.None;

    [MethodImpl(Simd.Hot)]
    public void AddDirect((double Speed, double Depth) fastest)
    {
        RayAngle grazing = RayAngle.Horizontal(fastest.Speed), vertical = new(fastest.Speed, 0, 1);
        if (distance == 0)
        {
            Add(new(RayBranch.Direct, vertical, Delay(vertical, -1), 1 / Shoot(vertical, -1).Slope, lower));
        }
        else if (IsInConstantLayer(fastest) || Shoot(grazing, -1).Distance > distance)
        {
            // The straight line is the steepest that the ray can be where it is fastest.
            double steepest = (lower - upper) / distance;
            Add(Aim(fastest.Speed, -1, steepest * 1e-12, steepest * (1 + 1e-9), steepest, rising: false));
        }
        else if (all is null || fastest.Depth < lower || profile.Gradient[lowerLayer] <= 0)
        {
            Add(new(RayBranch.Diffracted, grazing, (distance / fastest.Speed) + Delay(grazing, -1), 0, fastest.Depth));
        }
    }

    /// <summary>Adds the rays that go below both ends, given the legs from the two ends in either order.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddDeeper(FanLegs one, FanLegs other, double fastest)
    {
        Floor[] floors = profile.Fan.Floors;
        double before = double.NaN, beforeSpeed = 0;
        for (int k = 0; k < floors.Length; k++)
        {
            double reach = one.Distance[k] + other.Distance[k];
            if (double.IsNaN(reach))
            {
                before = reach;
                continue;
            }

            ref Floor floor = ref floors[k];
            if (floor.Layer >= 0 && double.IsNaN(before))
            {
                // The branch opens part of the way through this step: at the lower end, or below a faster lid.
                beforeSpeed = Math.Max(fastest, profile.Fastest(lower, Math.Max(lower, profile.Top[floor.Layer]) + 1e-12).Speed);
                before = beforeSpeed < floor.Speed ? Shoot(RayAngle.Horizontal(beforeSpeed), floor.Layer).Distance : double.NaN;
            }

            bool forward = before <= distance && reach > distance, backward = all is not null && before > distance && reach <= distance;
            if (floor.Layer >= 0 && (forward || backward))
            {
                double atFloor = (distance / floor.Speed) + one.Delay[k] + other.Delay[k];
                if (all is not null || atFloor - (((1 / beforeSpeed) - (1 / floor.Speed)) * (reach - distance)) < First.Time + 1e-3)
                {
                    double end = Math.Sqrt((floor.Speed - beforeSpeed) * (floor.Speed + beforeSpeed)) / beforeSpeed;
                    Add(Aim(beforeSpeed, floor.Layer, 0, end, end * (distance - before) / (reach - before), forward));
                }
            }

            if (floor.Glide is { } glide && reach <= distance)
            {
                Add(new(glide, RayAngle.Horizontal(floor.Speed), (distance / floor.Speed) + one.Delay[k] + other.Delay[k], 0, floor.Depth));
            }

            (before, beforeSpeed) = (reach, floor.Speed);
        }
    }

    /// <summary>If the fastest part of the way is a constant layer, the direct ray reaches every distance.</summary>
    private readonly bool IsInConstantLayer((double Speed, double Depth) fastest) =>
        fastest.Depth < lower && profile.LayerAt(fastest.Depth) is var layer && profile.Gradient[layer] == 0 && profile.TopSpeed[layer] == fastest.Speed;

    private void Add(FlatRay ray)
    {
        ray = ray with { Apex = sign * ray.Apex };
        if (phase.Admits(ray))
        {
            all?.Add(ray);
            First = ray.Time < First.Time ? ray : First;
        }
    }

    /// <summary>Newton's method within a bracket, on the cotangent of the ray's angle at one speed.</summary>
    /// <param name="layer">Where the ray turns; −1 for the direct ray.</param>
    /// <param name="rising">Whether distance grows with the cotangent.</param>
    [MethodImpl(Simd.Hot)]
    private readonly FlatRay Aim(double speed, int layer, double low, double high, double cotangent, bool rising)
    {
        for (int iteration = 0; ; iteration++)
        {
            RayAngle angle = RayAngle.FromCotangent(speed, cotangent);
            (double reach, double slope) = Shoot(angle, layer);
            double miss = distance - reach;
            if (Math.Abs(miss) <= 1e-7 * distance || high - low <= 1e-13 * high || iteration == 100)
            {
                double apex = layer < 0 ? lower : profile.Top[layer] + (((speed / angle.Sin) - profile.TopSpeed[layer]) / profile.Gradient[layer]);
                return new(layer < 0 ? RayBranch.Direct : RayBranch.Turning, angle, (angle.Parameter * distance) + Delay(angle, layer), 1 / slope, Math.Max(apex, lower));
            }

            (low, high) = miss > 0 == rising ? (cotangent, high) : (low, cotangent);
            double step = -miss * speed / (slope * angle.Cos * angle.Sin * angle.Sin);

            // For the direct ray it is 1/X that is nearly linear.
            cotangent += layer < 0 ? step * reach / distance : step;
            if (!(cotangent > low && cotangent < high) || iteration % 8 == 7)
            {
                cotangent = layer < 0 ? Math.Max(Math.Sqrt(low * high), high / 30) : (low + high) / 2;
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private readonly (double Distance, double Slope) Shoot(in RayAngle angle, int layer)
    {
        (double reach, double slope) = profile.Cross(angle, upperLayer, upper, lower);
        if (layer < 0)
        {
            return (reach, slope);
        }

        double top = Math.Max(lower, profile.Top[layer]), p = angle.Parameter, gradient = profile.Gradient[layer];
        (double below, double belowSlope) = profile.Cross(angle, lowerLayer, lower, top);
        double cos = Math.Max(angle.CosAt(profile.Speed(layer, top)), RayAngle.LeastCosine);
        return (reach + (2 * (below + (cos / (gradient * p)))), slope + (2 * (belowSlope - (1 / (gradient * p * p * cos)))));
    }

    [MethodImpl(Simd.Hot)]
    private readonly double Delay(in RayAngle angle, int layer)
    {
        double delay = profile.Delay(angle, upperLayer, upper, lower);
        if (layer < 0)
        {
            return delay;
        }

        double top = Math.Max(lower, profile.Top[layer]), cos = angle.CosAt(profile.Speed(layer, top));
        double turn = cos < 1e-3 ? cos * cos * cos / 3 : Math.Atanh(cos) - cos;
        return delay + (2 * (profile.Delay(angle, lowerLayer, lower, top) + (turn / profile.Gradient[layer])));
    }
}
