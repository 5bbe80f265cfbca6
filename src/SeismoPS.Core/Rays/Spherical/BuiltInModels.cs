using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>The models that are known by name. Each name always gives the same instance.</summary>
internal static class BuiltInModels
{
    private const string Iasp91Name = "iasp91";

    /// <summary>Straight lines between nodes this far apart, km, stay within 0.3 m/s of the polynomials.</summary>
    private const double NodeSpacing = 50;

    /// <summary>Polynomials that meet within this, km/s, differ only by the rounding of their coefficients.</summary>
    private const double SmallestJump = 1e-3;

    private static readonly Lazy<VelocityModel> Iasp91Model = new(() => Sample(Iasp91Name, Iasp91Shells()));

    public static IReadOnlyList<string> Names { get; } = [Iasp91Name];

    public static VelocityModel Iasp91 => Iasp91Model.Value;

    public static VelocityModel? Find(string name) => string.Equals(name, Iasp91Name, StringComparison.OrdinalIgnoreCase) ? Iasp91 : null;

    /// <summary>Kennett and Engdahl (1991): speeds as polynomials in radius over 6,371 km, lowest power first.</summary>
    private static PolynomialShell[] Iasp91Shells() =>
    [
        new(20, [5.80], [3.36]),
        new(35, [6.50], [3.75]),
        new(120, [8.78541, -0.74953], [6.706231, -2.248585]),
        new(210, [25.41389, -17.69722], [5.75020, -1.27420]),
        new(410, [30.78765, -23.25415], [15.24213, -11.08552]),
        new(660, [29.38896, -21.40656], [17.70732, -13.50652]),
        new(760, [25.96984, -16.93412], [20.76890, -16.53147]),
        new(2740, [25.1486, -41.1538, 51.9932, -26.6083], [12.9303, -21.2590, 27.8988, -14.1080]),
        new(2889, [14.49470, -1.47089], [8.16616, -1.58206]),
        new(5153.9, [10.03904, 3.75665, -13.67046], [0]),
        new(6371, [11.24094, 0, -4.09689], [3.56454, 0, -3.45241]),
    ];

    private static VelocityModel Sample(string name, PolynomialShell[] shells)
    {
        List<VelocityNode> nodes = [];
        double top = 0;
        foreach (PolynomialShell shell in shells)
        {
            VelocityNode first = shell.At(top);
            if (nodes.Count == 0 || Jump(nodes[^1].Vp, first.Vp) != nodes[^1].Vp || Jump(nodes[^1].Vs, first.Vs) != nodes[^1].Vs)
            {
                nodes.Add(nodes.Count == 0 ? first : new(top, Jump(nodes[^1].Vp, first.Vp), Jump(nodes[^1].Vs, first.Vs)));
            }

            int steps = shell.Vp.Length > 2 ? (int)Math.Ceiling((shell.Bottom - top) / NodeSpacing) : 1;
            for (int step = 1; step <= steps; step++)
            {
                nodes.Add(shell.At(Math.Round(double.Lerp(top, shell.Bottom, (double)step / steps), 2)));
            }

            top = shell.Bottom;
        }

        return new(name, nodes);
    }

    private static double Jump(double above, double below) => Math.Abs(below - above) < SmallestJump ? above : below;

    private sealed record PolynomialShell(double Bottom, double[] Vp, double[] Vs)
    {
        public VelocityNode At(double depth) => new(depth, Speed(Vp, depth), Speed(Vs, depth));

        private static double Speed(double[] coefficients, double depth) =>
            Math.Round(coefficients.Select((coefficient, power) => coefficient * Math.Pow(1 - (depth / GeoPoint.MeanRadius), power)).Sum(), 5);
    }
}
