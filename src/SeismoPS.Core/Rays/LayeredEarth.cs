using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays.Flat;
using SeismoPS.Rays.Spherical;

namespace SeismoPS.Rays;

/// <summary>What <c>Get-TravelTime</c> asks of a 1-D model.</summary>
/// <param name="Distance">Km.</param>
/// <param name="Elevation">Of the receiver, metres.</param>
internal sealed record RayRequest(string Phase, double Depth, double Distance, double Elevation = 0)
{
    /// <summary>Every branch, not only the earliest.</summary>
    public bool All { get; init; }

    public bool IncludePath { get; init; }

    public bool NamedBranch { get; init; }

    /// <summary>Of the source, degrees. With <see cref="Azimuth"/> it asks for the ellipticity correction.</summary>
    public double? Latitude { get; init; }

    public double? Azimuth { get; init; }
}

/// <summary>A model whose speeds depend on depth alone, so that a ray is fixed by depth and distance.</summary>
internal abstract class LayeredEarth(VelocityModel model) : TravelTimeModel
{
    private static readonly ConditionalWeakTable<VelocityModel, LayeredEarth> Prepared = [];

    public override string Name => model.Name;

    public override VelocityModel Layers => model;

    public override IReadOnlyList<double> Interfaces { get; } = model.Jumps();

    /// <summary>The travel times of a model. Their tables are kept for as long as the model is, and serve every later call.</summary>
    public static LayeredEarth For(VelocityModel model) =>
        Prepared.GetValue(model, static model => model.Geometry == ModelGeometry.Flat ? new FlatEarth(model) : new SphericalEarth(model));

    /// <summary>
    /// The rays asked for, earliest first; none if the phase does not exist there.
    /// An unknown phase name or an impossible depth is a <see cref="SeismicDataException"/>.
    /// </summary>
    public abstract IReadOnlyList<TravelTimeResult> Rays(RayRequest request);
}
