using MathNet.Numerics;
using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>The flattening ε of the surface of equal speed at one radius.</summary>
/// <param name="Growth">Radau's parameter, d ln ε / d ln r.</param>
internal readonly record struct Flattening(double Value, double Growth)
{
    private const int Steps = 1000;

    /// <summary>PREM's density (Dziewonski and Anderson 1981): each shell's outer radius, km, and a polynomial in radius over 6,371 km.</summary>
    private static readonly (double Top, double[] Coefficients)[] Density =
    [
        (1221.5, [13.0885, 0, -8.8381]),
        (3480, [12.5815, -1.2638, -3.6426, -5.5281]),
        (5701, [7.9565, -6.4761, 5.5283, -3.0807]),
        (5771, [5.3197, -1.4836]),
        (5971, [11.2494, -8.0298]),
        (6151, [7.1089, -3.8045]),
        (6346.6, [2.6910, 0.6924]),
        (6371, [2.7]),
    ];

    private static readonly Flattening[] Profile = Integrate();

    /// <param name="share">Radius over that of the surface.</param>
    public static Flattening At(double share) => Profile[Math.Clamp((int)(share * Steps), 0, Steps - 1)];

    /// <summary>Clairaut's equation in Radau's approximation, scaled so that the surface is that of WGS84.</summary>
    private static Flattening[] Integrate()
    {
        var profile = new Flattening[Steps];
        double mass = 0, inertia = 0, logarithm = 0;
        for (int step = 0, shell = 0; step < Steps; step++)
        {
            double inner = (double)step / Steps, outer = (step + 1.0) / Steps, middle = (inner + outer) / 2;
            shell += middle * GeoPoint.MeanRadius > Density[shell].Top ? 1 : 0;
            double density = Polynomial.Evaluate(middle, Density[shell].Coefficients);
            mass += density * (Math.Pow(outer, 3) - Math.Pow(inner, 3)) / 3;
            inertia += density * (Math.Pow(outer, 5) - Math.Pow(inner, 5)) / 5;
            double growth = Math.Pow(2.5 * (1 - (inertia / (mass * outer * outer))), 2) - 1;
            logarithm += growth / (middle * Steps);
            profile[step] = new(logarithm, growth);
        }

        double surface = 1 - Math.Sqrt(1 - GeoPoint.EccentricitySquared);
        return Array.ConvertAll(profile, point => point with { Value = surface * Math.Exp(point.Value - logarithm) });
    }
}
