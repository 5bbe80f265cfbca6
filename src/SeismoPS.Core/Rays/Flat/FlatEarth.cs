using SeismoPS.Earth;
using static System.FormattableString;

namespace SeismoPS.Rays.Flat;

/// <summary>Travel times in a flat model of constant and gradient layers.</summary>
/// <param name="keepRays">Whether every trace leaves its rays in <see cref="RayBatch.Flat"/>, which the vector kernel does not.</param>
internal sealed class FlatEarth(VelocityModel model, bool keepRays = false) : LayeredEarth(model)
{
    private readonly SpeedProfile[] profiles = [new(model, Wave.P), new(model, Wave.S)];
    private readonly Dictionary<string, FlatPhase> firstArrivals = FlatPhase.Table(model, namedBranch: false);
    private readonly Lazy<Dictionary<string, FlatPhase>> branches = new(() => FlatPhase.Table(model, namedBranch: true));

    /// <summary>Whether the model is solid constant layers.</summary>
    public bool IsLayered => profiles.All(profile => profile.IsLayered && !profile.HasFluid);

    public SpeedProfile Profile(Wave wave) => profiles[(int)wave];

    public override FlatPhase? FindPhase(string name, bool namedBranch = false) => (namedBranch ? branches.Value : firstArrivals).GetValueOrDefault(name);

    public override RayTracer CreateTracer() => new FlatTracer(this, allowKernel: !keepRays);

    public override IReadOnlyList<TravelTimeResult> Rays(RayRequest request)
    {
        FlatPhase phase = FindPhase(request.Phase, request.NamedBranch) ?? throw new SeismicDataException(
            $"Phase '{request.Phase}' is not known in a flat model, which has P, p, Pg, Pb, Pn and the same of S. Other phases need a spherical model.");
        if (request.Depth is not (>= -100 and <= 6371) || request.Distance is not (>= 0 and <= 20_100) || !(Math.Abs(request.Elevation) <= 6_371_000))
        {
            throw new SeismicDataException(Invariant(
                $"Depth {request.Depth} km, distance {request.Distance} km and elevation {request.Elevation} m do not describe a ray in the Earth."));
        }

        SpeedProfile profile = Profile(phase.Wave);
        ProfileDepth source = new ProfileDepth(profile).MoveTo(request.Depth), receiver = new ProfileDepth(profile).MoveTo(0 - (request.Elevation / 1000));
        List<FlatRay>? all = request.All ? [] : null;
        FlatRay first = source.FirstRay(receiver, phase, request.Distance, all);
        (double XZ, double ZZ) SecondDerivativesAt(double distance)
        {
            FlatRay ray = source.FirstRay(receiver, phase, distance);
            return ray.Exists ? ray.End(profile, source.Depth, receiver.Depth).SecondDerivatives(ray.Angle.Parameter, ray.Curvature) : (0, 0);
        }

        return [.. (all ?? [first]).Where(ray => ray.Exists).OrderBy(ray => ray.Time).Select(ray => Describe(request, profile, ray, SecondDerivativesAt))];
    }

    private static TravelTimeResult Describe(RayRequest request, SpeedProfile profile, FlatRay ray, Func<double, (double XZ, double ZZ)> secondDerivativesAt)
    {
        double receiverDepth = 0 - (request.Elevation / 1000), p = ray.Angle.Parameter, distance = request.Distance;
        RayEnd leaving = ray.End(profile, request.Depth, receiverDepth), arriving = ray.End(profile, receiverDepth, request.Depth);
        bool geometric = ray.Branch is RayBranch.Direct or RayBranch.Turning, atReceiver = distance == 0 && request.Depth == receiverDepth && ray.Time < 1e-6;
        (double xz, double zz) = leaving.SecondDerivatives(p, ray.Curvature);
        if (geometric && leaving.Gradient != 0 && Math.Abs(leaving.Cosine) < 1e-4)
        {
            // For a ray that leaves horizontally the formulas are 0/0: take their limit from both sides.
            ((double XZ, double ZZ) near, (double XZ, double ZZ) far) = (secondDerivativesAt(distance * 0.998), secondDerivativesAt(distance * 1.002));
            (xz, zz) = ((near.XZ + far.XZ) / 2, (near.ZZ + far.ZZ) / 2);
        }

        double tube = Math.Abs(leaving.Cosine * arriving.Cosine / ray.Curvature) * (distance > 0 ? distance / p : 1 / ray.Curvature);
        return new(request, ray.Branch.ToString())
        {
            TravelTime = atReceiver ? 0 : ray.Time,
            RayParameter = p,
            DepthDerivative = leaving.DepthDerivative,
            SecondDerivativeXX = atReceiver ? 0 : ray.Curvature,
            SecondDerivativeXZ = xz + 0,
            SecondDerivativeZZ = zz + 0,
            TakeoffAngle = double.RadiansToDegrees(Math.Atan2(p * leaving.Speed, -leaving.Cosine)),
            IncidenceAngle = double.RadiansToDegrees(Math.Atan2(p * arriving.Speed, request.Depth == receiverDepth ? Math.Abs(arriving.Cosine) : -arriving.Cosine)),
            Spreading = !geometric ? null : atReceiver ? 0 : Math.Sqrt(tube) / leaving.Speed,
            BottomDepth = Math.Max(ray.Branch == RayBranch.Direct ? request.Depth : ray.Apex, Math.Max(request.Depth, receiverDepth)),
            Path = request.IncludePath ? new(FlatRayPath.Trace(profile, ray, request.Depth, receiverDepth, distance), "point") : null,
        };
    }
}
