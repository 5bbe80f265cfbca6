namespace SeismoPS.Earth;

public enum ModelGeometry
{
    Flat,
    Spherical,
}

/// <summary>Speeds in km/s at a depth in km below sea level.</summary>
public sealed record VelocityNode(double Depth, double Vp, double Vs)
{
    internal double Speed(Wave wave) => wave == Wave.P ? Vp : Vs;
}

/// <summary>Speed against depth: nodes joined linearly, a repeated depth for a jump, the end values continued.</summary>
public sealed class VelocityModel
{
    internal const double DefaultVpVs = 1.73;
    internal const int MaxNodes = 5000;

    /// <param name="geometry">By default spherical if the nodes reach the Earth's centre.</param>
    /// <param name="placeOf">Names the row or line of a node in an error.</param>
    internal VelocityModel(string name, IReadOnlyList<VelocityNode> nodes, ModelGeometry? geometry = null, Func<int, string>? placeOf = null)
    {
        Name = name;
        Nodes = new(nodes, "node");
        Geometry = geometry ?? (nodes.Count > 0 && VelocityModelRules.ReachesCentre(nodes) ? ModelGeometry.Spherical : ModelGeometry.Flat);
        VelocityModelRules.Check(this, placeOf ?? (index => $"Model '{name}', row {index + 1}"));
    }

    public string Name { get; }

    public ModelGeometry Geometry { get; }

    public ResultList<VelocityNode> Nodes { get; }

    public override string ToString() => Name;

    /// <summary>Constant layers, each given by the node at its top.</summary>
    internal static VelocityModel FromLayers(string name, IReadOnlyList<VelocityNode> tops, ModelGeometry? geometry = null, Func<int, string>? placeOf = null)
    {
        placeOf ??= index => $"Model '{name}', row {index + 1}";
        VelocityNode[] nodes = [.. tops.SelectMany((top, i) => i == 0 ? [top] : new[] { tops[i - 1] with { Depth = top.Depth }, top })];
        return new(name, nodes, geometry, index => placeOf((index + 1) / 2));
    }

    /// <summary>At a jump, the speed below it.</summary>
    internal double SpeedAt(Wave wave, double depth)
    {
        int below = 0;
        while (below < Nodes.Count && Nodes[below].Depth <= depth)
        {
            below++;
        }

        VelocityNode upper = Nodes[Math.Max(below - 1, 0)], lower = Nodes[Math.Min(below, Nodes.Count - 1)];
        return lower.Depth == upper.Depth ? upper.Speed(wave)
            : double.Lerp(upper.Speed(wave), lower.Speed(wave), (depth - upper.Depth) / (lower.Depth - upper.Depth));
    }

    /// <summary>The depths at which a speed jumps.</summary>
    internal double[] Jumps() =>
        [.. Nodes.Zip(Nodes.Skip(1)).Where(pair => pair.First.Depth == pair.Second.Depth && pair.First != pair.Second).Select(pair => pair.First.Depth).Distinct()];
}
