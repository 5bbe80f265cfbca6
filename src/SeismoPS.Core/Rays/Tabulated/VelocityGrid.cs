using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>Speeds in km/s at a place, and at a depth in km below sea level.</summary>
public sealed record GridNode(double Latitude, double Longitude, double Depth, double Vp, double Vs);

/// <summary>A 3-D model: speeds on a grid, joined linearly, with the values at its faces continued outward.</summary>
public sealed class VelocityGrid
{
    private readonly Lazy<ResultList<GridNode>> nodes;

    internal VelocityGrid(GridVolume volume)
    {
        Volume = volume;
        nodes = new(() => new(Enumerable.Range(0, volume.NodeCount).Select(volume.Node), "node"));
    }

    public string Name => Volume.Name;

    /// <summary>The number of nodes along the two horizontal axes and in depth, as "13 x 13 x 8".</summary>
    public string Shape => FormattableString.Invariant($"{Volume.Shape.X} x {Volume.Shape.Y} x {Volume.Shape.Z}");

    public double MinDepth => Volume.Depths[0];

    public double MaxDepth => Volume.Depths[^1];

    public ResultList<GridNode> Nodes => nodes.Value;

    internal GridVolume Volume { get; }

    public override string ToString() => Name;
}
