using SeismoPS.Earth;

namespace SeismoPS.IO.Models;

/// <summary>The rows of a 1-D model as they are read, each with its place for errors.</summary>
internal sealed class NodeList(ModelOptions options)
{
    private readonly List<VelocityNode> nodes = [];
    private readonly List<string> places = [];
    private readonly ShearSpeeds shear = new(options);

    public void Add(double depth, double vp, double? vs, string place)
    {
        if (nodes.Count == VelocityModel.MaxNodes)
        {
            throw new SeismicDataException($"{place}: the model has more than the limit of {VelocityModel.MaxNodes} nodes.");
        }

        nodes.Add(new(depth, vp, shear.Of(vp, vs, () => place)));
        places.Add(place);
    }

    /// <summary>The rows as nodes joined linearly.</summary>
    /// <param name="source">Names the file or parameter, should it have had no rows.</param>
    public VelocityModel AsNodes(string source) => Finish(source, () => new(options.Name, nodes, options.Geometry, index => places[index]));

    /// <summary>The rows as the tops of constant layers.</summary>
    public VelocityModel AsLayers(string source) =>
        Finish(source, () => VelocityModel.FromLayers(options.Name, nodes, options.Geometry, index => places[index]));

    private VelocityModel Finish(string source, Func<VelocityModel> build)
    {
        VelocityModel model = nodes.Count > 0 ? build() : throw new SeismicDataException($"{source} holds no depths and speeds.");
        shear.Finish();

        // One such depth may only close a half-space.
        if (nodes.Where(node => node is { Depth: >= 200, Vp: < 7 }).DistinctBy(node => node.Depth).Count() > 1 && model.Geometry == ModelGeometry.Flat)
        {
            options.Warn($"Model '{model.Name}' has the speeds of the crust below 200 km. Its depths are read as km; are they metres?");
        }

        return model;
    }
}
