using SeismoPS.Earth;
using SeismoPS.Rays;
using SeismoPS.Tests.Location;

namespace SeismoPS.Tests.Flat;

/// <summary>Models and shorthands that the tests of flat rays share.</summary>
internal static class FlatModels
{
    public static TheoryData<string> Names => ["layers", "slow layer", "gradients", "slow zone", "triplication"];

    public static VelocityModel Named(string name) => name switch
    {
        "layers" => Survey.Crust,
        "slow layer" => Survey.Layers((0, 5), (4, 6.2), (9, 5.4), (15, 6.6), (30, 8)),
        "gradients" => Nodes((0, 4.4), (3, 5.4), (8, 5.9), (30, 6.7), (30, 7.9)),
        "slow zone" => Nodes((0, 5), (10, 6.2), (14, 5.5), (20, 5.8), (35, 7.5)),
        _ => Nodes((0, 5), (15, 5.6), (18, 7), (60, 7.6)),
    };

    public static VelocityModel Nodes(params (double Depth, double Vp)[] nodes) =>
        new("nodes", [.. nodes.Select(node => new VelocityNode(node.Depth, node.Vp, node.Vp / 1.73))]);

    /// <summary>The first arrival at a receiver whose depth, like the source's, is in km.</summary>
    public static TravelTimeResult Ray(this VelocityModel model, double depth, double distance, double receiver = 0, string phase = "P") =>
        LayeredEarth.For(model).Rays(new(phase, depth, distance, -1000 * receiver)).Single();
}
