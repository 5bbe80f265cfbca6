using SeismoPS.Earth;

namespace SeismoPS.Inversion;

/// <summary>How a change to the model dies away below the deepest ray: whole down to one depth, gone at another.</summary>
internal readonly record struct Fade(double From, double To)
{
    public static Fade None => new(double.PositiveInfinity, double.PositiveInfinity);

    public double ShareAt(double depth) => depth <= From ? 1 : depth >= To ? 0 : (To - depth) / (To - From);
}

/// <summary>The models that an inversion can reach: a reference, which is the start or the start smoothed, plus a change of slowness.</summary>
internal sealed class ModelFamily
{
    /// <summary>Vp/Vs of a solid cannot be less than √(4/3).</summary>
    private const double LeastVpVs = 1.155;

    private readonly VelocityModel start;
    private readonly VelocityNode[] nodes;
    private (double[] Slowness, Fade[] Fades)? smoothed;

    public ModelFamily(VelocityModel start, DepthGrid grid)
    {
        (this.start, Grid) = (start, grid);
        HashSet<double> jumps = [.. start.Jumps()];
        nodes =
        [
            .. start.Nodes.Where(node => node.Depth < grid.Top),
            .. grid.Depths.SelectMany(depth => jumps.Contains(depth) ? [start.Nodes.First(node => node.Depth == depth), StartAt(depth)] : new[] { StartAt(depth) }),
            .. start.Nodes.Where(node => node.Depth > grid.Bottom),
        ];
    }

    public DepthGrid Grid { get; }

    /// <summary>A model's slowness on the grid. At a jump it is the mean of both sides, and in a fluid S has none.</summary>
    public double[] Slowness(VelocityModel model) => Grid.Sample((wave, depth) =>
        (model.SpeedAt(wave, Math.BitDecrement(depth)), model.SpeedAt(wave, depth)) is ( > 1e-6 and double above, > 1e-6 and double below) ? (0.5 / above) + (0.5 / below) : 0);

    /// <summary>Makes this slowness the reference, down to where each wave's fade gives way to the start.</summary>
    public void Smooth(double[] slowness, Fade[] fades) => smoothed = (slowness, fades);

    /// <param name="fades">For P and S. Without them the change goes on below the grid.</param>
    public VelocityModel Build(double[] change, Fade[]? fades = null)
    {
        IEnumerable<VelocityNode> ends = (fades ?? []).Select(fade => Math.Round(fade.To, 4)).Distinct()
            .Where(depth => double.IsFinite(depth) && depth > Grid.Bottom && nodes.All(node => node.Depth != depth)).Select(StartAt);
        VelocityNode Changed(VelocityNode node)
        {
            double vp = Speed(node, Wave.P, change, fades), vs = Speed(node, Wave.S, change, fades);
            return node.Vs == 0 ? node : new(node.Depth, vp, Math.Min(vs, vp * Math.Max(1 / LeastVpVs, node.Vs / node.Vp)));
        }

        return new($"{start.Name} inverted", [.. nodes.Concat(ends).OrderBy(node => node.Depth).Select(Changed).Distinct()], ModelGeometry.Flat);
    }

    private VelocityNode StartAt(double depth) => new(depth, start.SpeedAt(Wave.P, depth), start.SpeedAt(Wave.S, depth));

    private double Speed(VelocityNode node, Wave wave, double[] change, Fade[]? fades)
    {
        double first = 1 / node.Speed(wave), slowness = first;
        if (smoothed is var (smooth, smoothing))
        {
            slowness = double.Lerp(first, Grid.ValueAt(smooth, wave, node.Depth), smoothing[(int)wave].ShareAt(node.Depth));
        }

        slowness = double.Lerp(first, slowness + Grid.ValueAt(change, wave, node.Depth), fades?[(int)wave].ShareAt(node.Depth) ?? 1);
        return slowness == first ? node.Speed(wave) : Math.Round(1 / Math.Max(slowness, 0.06), 6);
    }
}
