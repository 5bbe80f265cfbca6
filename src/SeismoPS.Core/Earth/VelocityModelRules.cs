using static System.FormattableString;

namespace SeismoPS.Earth;

/// <summary>Refuses a model that cannot be the Earth, with the likely cause.</summary>
internal static class VelocityModelRules
{
    /// <summary>Published Earth models end between 6,368 and 6,379 km.</summary>
    public static bool ReachesCentre(IReadOnlyList<VelocityNode> nodes) => nodes[^1].Depth is >= 6350 and <= 6400;

    public static void Check(VelocityModel model, Func<int, string> placeOf)
    {
        ResultList<VelocityNode> nodes = model.Nodes;
        if (nodes.Count is 0 or > VelocityModel.MaxNodes)
        {
            throw new SeismicDataException($"Model '{model.Name}' has {nodes.Count} nodes; it needs 1 to {VelocityModel.MaxNodes}.");
        }

        for (int i = 0; i < nodes.Count; i++)
        {
            if (Fault(nodes[i], i > 0 ? nodes[i - 1] : null) is { } fault)
            {
                throw new SeismicDataException($"{placeOf(i)}: {fault}.");
            }
        }
    }

    private static string? Fault(VelocityNode node, VelocityNode? above) => node switch
    {
        _ when !double.IsFinite(node.Depth + node.Vp + node.Vs) => "a depth or speed is not a finite number",
        { Vp: > 20 } => Invariant($"Vp is {node.Vp}, which looks like m/s; give speeds in km/s"),
        { Vs: > 20 } => Invariant($"Vs is {node.Vs}, which looks like m/s; give speeds in km/s"),
        { Vp: <= 0 } or { Vs: < 0 } => Invariant($"Vp is {node.Vp} and Vs is {node.Vs}; Vp must be above zero and Vs not below it"),
        _ when node.Vs >= node.Vp => Invariant($"Vs {node.Vs} is not below Vp {node.Vp}; the two columns may be swapped"),
        { Depth: > 6400 or < -100 } => Invariant($"depth {node.Depth} is outside the Earth, which looks like metres; give depths in km"),
        _ when node.Depth < above?.Depth => Invariant($"depth {node.Depth} comes after {above!.Depth}; depths must be in order, and count downward"),
        _ => null,
    };
}
