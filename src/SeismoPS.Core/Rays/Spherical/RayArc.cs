using System.Numerics;

namespace SeismoPS.Rays.Spherical;

/// <summary>
/// A stretch of ray, with the integrals that its ellipticity correction needs. Stretches join, so a phase is the sum of its legs.
/// </summary>
/// <remarks>
/// Surfaces of equal speed lie at r(1 + ελ), with λ = 1/3 − sin²(latitude). By Fermat's principle that adds
/// ∫ ελ dT + ∫ rε′λ dτ + p ∫ ε (dλ/dθ) dr/r along the spherical ray, with no terms at discontinuities. At an angle θ
/// from the source, λ is a constant plus a wave in 2θ, so two integrals serve every latitude and azimuth.
/// </remarks>
/// <param name="Angle">Radians, seen from the Earth's centre.</param>
/// <param name="Constant">The correction for λ = 1.</param>
/// <param name="Harmonic">The correction for λ = exp(2iθ).</param>
/// <param name="Turn">exp(2i Angle).</param>
internal readonly record struct RayArc(double Angle, double Time, double Constant, Complex Harmonic, Complex Turn)
{
    public static RayArc Empty => new(0, 0, 0, Complex.Zero, Complex.One);

    /// <summary>The same stretch, travelled from its other end.</summary>
    public RayArc Reversed => this with { Harmonic = Turn * Complex.Conjugate(Harmonic) };

    /// <summary>What cancels this stretch when it is put before it.</summary>
    public RayArc Undone => new(-Angle, -Time, -Constant, -Complex.Conjugate(Turn) * Harmonic, Complex.Conjugate(Turn));

    /// <summary>A descent short enough for one flattening to hold.</summary>
    /// <param name="drop">The fall in radius over the radius.</param>
    public static RayArc Descent(double p, double angle, double time, double drop, Flattening flattening)
    {
        (double sine, double cosine) = Math.SinCos(angle);
        Complex half = new(cosine, sine);
        double constant = flattening.Value * (time + (flattening.Growth * (time - (p * angle))));
        Complex mean = angle > 0 ? half * (sine / angle) : Complex.One;
        return new(angle, time, constant, mean * new Complex(constant, -2 * p * flattening.Value * drop), half * half);
    }

    /// <summary>A wave that runs along one depth.</summary>
    public static RayArc Level(double p, double angle, Flattening flattening) => Descent(p, angle, p * angle, 0, flattening);

    public RayArc Then(in RayArc next) =>
        new(Angle + next.Angle, Time + next.Time, Constant + next.Constant, Harmonic + (Turn * next.Harmonic), Turn * next.Turn);

    /// <summary>Seconds to add to the time for the Earth's ellipticity.</summary>
    /// <param name="up">The polar component of the unit vector to the start of the ray.</param>
    /// <param name="along">The polar component of the horizontal unit vector in which it sets out.</param>
    public double Ellipticity(double up, double along) =>
        (((1.0 / 3) - (((up * up) + (along * along)) / 2)) * Constant)
        - (((up * up) - (along * along)) / 2 * Harmonic.Real)
        - (up * along * Harmonic.Imaginary);
}
