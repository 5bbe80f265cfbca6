using System.Collections.Concurrent;
using SeismoPS.Earth;
using static System.FormattableString;

namespace SeismoPS.Rays.Spherical;

/// <summary>Travel times in a model whose speeds depend on radius.</summary>
internal sealed class SphericalEarth(VelocityModel model) : LayeredEarth(model)
{
    /// <summary>Km. No earthquake is known below it; rays are still given from anywhere in the mantle.</summary>
    public const double DeepestSource = 800;

    /// <summary>Km above sea level, which no mountain reaches.</summary>
    private const double HighestSource = 9;

    /// <summary>Seconds: arrivals this close in time and in ray parameter are one ray, found from both sides of a cusp.</summary>
    private const double SameRay = 1e-6;

    private readonly EarthShells earth = new(model);
    private readonly ConcurrentDictionary<(string Legs, string Branch), SphericalPhase> phases = new();

    public override bool IsGlobal => true;

    /// <summary>A model of the whole Earth knows no topography, so its sources stay below sea level.</summary>
    public override (double Top, double Bottom) DepthRange =>
        (VelocityModelRules.ReachesCentre(Layers.Nodes) ? 0 : -HighestSource, DeepestSource);

    /// <summary>Here Pg, Pb and Pn always mean the branch named.</summary>
    public override SeismicPhase? FindPhase(string name, bool namedBranch = false)
    {
        (string Legs, string Branch) key = PhaseSpelling.Modernise(name);
        if (phases.TryGetValue(key, out SphericalPhase? known))
        {
            return known;
        }

        RouteTable[] tables = [.. PhaseGrammar.Read(earth, key.Legs, key.Branch).Select(route => new RouteTable(earth, route))];
        return tables.Length == 0 ? null : phases.GetOrAdd(key, new SphericalPhase(key.Legs, key.Branch, tables));
    }

    public override RayTracer CreateTracer() => new SphericalTracer(Layers, earth);

    public override IReadOnlyList<TravelTimeResult> Rays(RayRequest request)
    {
        var phase = (SphericalPhase?)FindPhase(request.Phase) ?? throw UnknownPhase(request.Phase);
        if (!(request.Depth >= -HighestSource && request.Depth < earth.Depth(Math.Min(earth.Core, earth.Count - 1))))
        {
            throw new SeismicDataException(Invariant(
                $"Depth {request.Depth} km is not in the crust or mantle of model '{Name}', which end at {earth.Depth(earth.Core):0.#} km. Depths are km below sea level."));
        }

        double distance = Math.IEEERemainder(request.Distance / GeoPoint.MeanRadius, Math.Tau);
        List<CurveArrival> arrivals = [];
        new PhaseCurves(phase).Find(request.Depth, Math.Abs(distance), arrivals);
        StationHeight station = StationHeight.Of(Layers, earth, phase.Wave, request.Elevation);
        CurveArrival[] rays = [.. arrivals.Select(ExactRay.Solve).OrderBy(ray => StationRay.Of(ray, station, request.Depth).Time)];
        return
        [
            .. rays.Where((ray, i) => i == 0 || Math.Abs(ray.Time - rays[i - 1].Time) > SameRay || (ray.Time > 0 && Math.Abs(ray.P - rays[i - 1].P) > SameRay * ray.P))
                .Take(request.All ? rays.Length : 1)
                .Select(ray => ExactRay.Describe(request, phase, ray, station, distance < 0 ? -1 : 1)),
        ];
    }

    private SeismicDataException UnknownPhase(string name) => new(
        PhaseSpelling.Modernise(name) is var (legs, branch) && PhaseGrammar.Read(new(BuiltInModels.Iasp91), legs, branch).Length > 0
            ? $"Model '{Name}' has no phase '{name}': it lacks a layer or boundary that the name needs. A model of the whole Earth, such as iasp91, has it."
            : $"'{name}' is not a phase name. Case matters: names are like P, Pn, pP, PcP, PKPdf, PKIKP, SKS and Pdiff.");
}
