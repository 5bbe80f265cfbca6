using SeismoPS.Earth;

namespace SeismoPS.IO.Models;

/// <summary>A model as constant layers, for programs that know no gradients.</summary>
internal static class LayerStack
{
    /// <summary>Gradients become steps of about this share of the speed, or of more if that would take too many layers.</summary>
    private const double FinestStep = 0.02;
    private const int MostLayers = 40;

    /// <returns>The node at the top of each layer, and whether the model was such layers already.</returns>
    public static (List<VelocityNode> Tops, bool IsExact) Of(VelocityModel model)
    {
        (VelocityNode First, VelocityNode Second)[] pieces = [.. model.Nodes.Zip(model.Nodes.Skip(1)).Where(piece => piece.Second.Depth > piece.First.Depth)];
        bool isExact = pieces.All(piece => piece.Second with { Depth = piece.First.Depth } == piece.First);
        double step = isExact ? 0 : FinestStep;
        VelocityNode[] slices = isExact ? [.. pieces.Select(piece => piece.First)] : [.. pieces.SelectMany(piece => Slice(piece.First, piece.Second))];
        List<VelocityNode> tops;
        do
        {
            tops = Merge(slices, model.Nodes[^1], step);
            step *= 1.5;
        }
        while (!isExact && tops.Count > MostLayers && step < 1);

        // Above a jump at the very top lies a layer of no stated thickness.
        if (model.Nodes is [var first, var second, ..] && first.Depth == second.Depth && first != second)
        {
            tops.Insert(0, first with { Depth = first.Depth - 1 });
        }

        return (tops, isExact);
    }

    /// <summary>Thin constant layers, each with the speeds at its middle.</summary>
    private static IEnumerable<VelocityNode> Slice(VelocityNode top, VelocityNode bottom)
    {
        int count = 1 + (int)(4 * Change(top, bottom) / FinestStep);
        return Enumerable.Range(0, count).Select(n => new VelocityNode(
            double.Lerp(top.Depth, bottom.Depth, (double)n / count),
            double.Lerp(top.Vp, bottom.Vp, (n + 0.5) / count),
            double.Lerp(top.Vs, bottom.Vs, (n + 0.5) / count)));
    }

    /// <summary>Joins neighbours whose speeds are within a step, keeping their vertical time.</summary>
    private static List<VelocityNode> Merge(VelocityNode[] slices, VelocityNode halfSpace, double step)
    {
        List<VelocityNode> tops = [];
        double TopOf(int index) => index < slices.Length ? slices[index].Depth : halfSpace.Depth;
        for (int first = 0, end; first < slices.Length; first = end)
        {
            end = first + slices.Skip(first).TakeWhile(slice => Change(slices[first], slice) <= step).Count();
            double Mean(Wave wave) =>
                Math.Round((TopOf(end) - TopOf(first)) / Enumerable.Range(first, end - first).Sum(i => (TopOf(i + 1) - TopOf(i)) / slices[i].Speed(wave)), 9);
            tops.Add(new(TopOf(first), Mean(Wave.P), Mean(Wave.S)));
        }

        return tops is [.., var last] && Change(last, halfSpace) < 1e-8 ? tops : [.. tops, halfSpace];
    }

    /// <summary>The larger of the relative changes in Vp and Vs.</summary>
    private static double Change(VelocityNode a, VelocityNode b) =>
        Math.Max(Math.Abs(a.Vp - b.Vp) / Math.Max(a.Vp, b.Vp), a.Vs == b.Vs ? 0 : Math.Abs(a.Vs - b.Vs) / Math.Max(a.Vs, b.Vs));
}
