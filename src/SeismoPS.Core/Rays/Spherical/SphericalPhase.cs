namespace SeismoPS.Rays.Spherical;

/// <summary>A phase in one spherical model: the earliest arrival by any of its routes.</summary>
/// <param name="legs">The name without its branch.</param>
internal sealed class SphericalPhase(string legs, string branch, RouteTable[] tables) : SeismicPhase(legs + branch, tables[0].Route.LastWave)
{
    public string Legs { get; } = legs;

    public RouteTable[] Tables { get; } = tables;
}
