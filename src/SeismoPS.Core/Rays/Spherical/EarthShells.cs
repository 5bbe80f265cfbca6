using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>
/// A model cut into thin shells from sea level to the centre, with the boundaries that phase names speak of.
/// A boundary is the index of the shell below it, and <see cref="Count"/> where the model has none such.
/// </summary>
internal sealed class EarthShells
{
    // Shells this thin keep the quadrature of Shell.Cross to about eight digits.
    private const double GreatestThickness = 100, GreatestRadiusRatio = 1.12, GreatestSpeedRatio = 1.04;

    /// <summary>Within this radius, km, rays are straight.</summary>
    private const double CentralRadius = 1;

    // The P speeds, km/s, from which rock counts as lower crust and as mantle.
    private const double LowerCrustSpeed = 6.4, MantleSpeed = 7.6;

    private const double TransitionZoneDepth = 410, ShallowestCore = 1000;

    /// <summary>A name such as P660s finds a jump within this many km of its number.</summary>
    private const double NamedDepthTolerance = 30;

    private readonly Shell[] p, s;

    public EarthShells(VelocityModel model)
    {
        Radius = VelocityModelRules.ReachesCentre(model.Nodes) ? model.Nodes[^1].Depth : GeoPoint.MeanRadius;
        SeaFloor = model.Nodes.FirstOrDefault(node => node.Vs > 0)?.Depth ?? throw Fluid(model, 0);
        (VelocityNode Top, VelocityNode Bottom)[] layers = [.. Layers(model).SelectMany(Split)];
        p = [.. layers.Select(layer => ToShell(layer.Top, layer.Bottom, Wave.P))];
        s = [.. layers.Select(layer => ToShell(layer.Top, layer.Bottom, Wave.S))];

        // A model given without Vs has no fluid, but P still slows sharply at its core.
        Core = First(0, Count, i => Depth(i) > ShallowestCore && (IsFluid(i) || p[i].TopSpeed < 0.8 * p[i - 1].BottomSpeed));
        InnerCore = First(Core + 1, Count, i => IsFluid(Core) ? !IsFluid(i) : p[i].TopSpeed > 1.02 * p[i - 1].BottomSpeed);
        if (First(0, Core, IsFluid) is var fluid && fluid < Core)
        {
            throw Fluid(model, Depth(fluid));
        }

        Moho = First(0, Core, i => p[i].TopSpeed >= MantleSpeed);
        Conrad = First(1, Moho, i => IsJump(i) && p[i].TopSpeed >= LowerCrustSpeed);
        TransitionZone = Math.Clamp(JumpNear(TransitionZoneDepth) ?? ShellAt(TransitionZoneDepth), Moho, Core);
    }

    public double Radius { get; }

    /// <summary>The depth of the first solid node. Water above it is replaced by that rock.</summary>
    public double SeaFloor { get; }

    public int Count => p.Length;

    /// <summary>The top of the lower crust; the Moho if the crust is all one.</summary>
    public int Conrad { get; }

    public int Moho { get; }

    public int TransitionZone { get; }

    public int Core { get; }

    public int InnerCore { get; }

    public Shell[] this[Wave wave] => wave == Wave.P ? p : s;

    public double Depth(int boundary) => boundary < Count ? Radius - p[boundary].Top : Radius;

    public bool IsFluid(int shell) => s[shell].TopSpeed == 0 || s[shell].BottomSpeed == 0;

    public bool IsJump(int boundary) => p[boundary].TopSpeed != p[boundary - 1].BottomSpeed || s[boundary].TopSpeed != s[boundary - 1].BottomSpeed;

    /// <summary>The shell that holds a depth; at a boundary, the one below.</summary>
    public int ShellAt(double depth)
    {
        int low = 0;
        for (int high = Count - 1; low < high;)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = p[middle].Top >= Radius - depth ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    public int? JumpNear(double depth) => Enumerable.Range(1, Core - 1)
        .Where(i => IsJump(i) && Math.Abs(Depth(i) - depth) <= NamedDepthTolerance)
        .OrderBy(i => Math.Abs(Depth(i) - depth)).Cast<int?>().FirstOrDefault();

    /// <summary>The greatest ray parameter that passes between two boundaries.</summary>
    public double LeastSlowness(Wave wave, int top, int bottom)
    {
        double least = double.PositiveInfinity;
        foreach (ref readonly Shell shell in this[wave].AsSpan(top..bottom))
        {
            least = Math.Min(least, Math.Min(shell.TopSlowness, shell.BottomSlowness));
        }

        return least;
    }

    private static int First(int from, int end, Func<int, bool> test) => Enumerable.Range(from, Math.Max(0, end - from)).FirstOrDefault(test, end);

    private static SeismicDataException Fluid(VelocityModel model, double depth) => new(FormattableString.Invariant(
        $"Model '{model.Name}' has Vs = 0 below {depth:0.###} km. A spherical model may be fluid only in its ocean and its core; give Vs there."));

    private static VelocityNode Between(VelocityNode top, VelocityNode bottom, double depth)
    {
        double share = (depth - top.Depth) / (bottom.Depth - top.Depth);
        return depth == bottom.Depth ? bottom : new(depth, top.Vp + (share * (bottom.Vp - top.Vp)), top.Vs + (share * (bottom.Vs - top.Vs)));
    }

    /// <summary>The model's layers between sea level and the centre, with its end values continued.</summary>
    private IEnumerable<(VelocityNode Top, VelocityNode Bottom)> Layers(VelocityModel model)
    {
        VelocityNode[] solid = [.. model.Nodes.SkipWhile(node => node.Vs == 0)];
        VelocityNode[] nodes = [solid[0] with { Depth = Math.Min(0, solid[0].Depth) }, .. solid, solid[^1] with { Depth = Radius }];
        return nodes.Zip(nodes.Skip(1))
            .Where(layer => Radius - layer.Second.Depth < Radius - Math.Max(0, layer.First.Depth))
            .Select(layer => (Between(layer.First, layer.Second, Math.Max(0, layer.First.Depth)), layer.Second));
    }

    private IEnumerable<(VelocityNode Top, VelocityNode Bottom)> Split((VelocityNode Top, VelocityNode Bottom) layer)
    {
        static bool Differ(double a, double b) => Math.Min(a, b) > 0 && Math.Max(a, b) > GreatestSpeedRatio * Math.Min(a, b);
        (VelocityNode top, VelocityNode bottom) = layer;
        double outer = Radius - top.Depth, inner = Radius - bottom.Depth;
        bool thick = outer - inner > GreatestThickness || outer > GreatestRadiusRatio * inner || Differ(top.Vp, bottom.Vp) || Differ(top.Vs, bottom.Vs);
        if (!thick || outer <= CentralRadius || outer - inner < 1e-6)
        {
            return [layer];
        }

        VelocityNode middle = Between(top, bottom, (top.Depth + bottom.Depth) / 2);
        return Split((top, middle)).Concat(Split((middle, bottom)));
    }

    private Shell ToShell(VelocityNode top, VelocityNode bottom, Wave wave) =>
        new(Radius - top.Depth, Radius - bottom.Depth, top.Speed(wave), bottom.Speed(wave), Flattening.At(1 - ((top.Depth + bottom.Depth) / (2 * Radius))));
}
