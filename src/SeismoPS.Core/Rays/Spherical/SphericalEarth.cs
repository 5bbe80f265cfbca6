using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>Travel times in a model whose speeds depend on radius.</summary>
internal sealed class SphericalEarth(VelocityModel model) : LayeredEarth(model)
{
    public override bool IsGlobal => true;

    public override SeismicPhase? FindPhase(string name, bool namedBranch = false) => throw new NotImplementedException();

    public override RayTracer CreateTracer() => throw new NotImplementedException();

    public override IReadOnlyList<TravelTimeResult> Rays(RayRequest request) => throw new NotImplementedException();
}
