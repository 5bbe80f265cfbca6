using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>
/// The weighted least-squares problem at a trial source, with origin time eliminated by centring. That removes
/// the direction that would make the normal equations ill conditioned.
/// </summary>
/// <param name="Matrix">AᵀWA.</param>
/// <param name="Gradient">AᵀWr.</param>
/// <param name="MeanSlowness">The weighted mean row of A; zero when the time is held.</param>
/// <param name="MeanResidual">Zero when the time is held.</param>
/// <param name="Weight">The sum of the weights.</param>
internal readonly record struct NormalSystem(Symmetric3 Matrix, Vector3 Gradient, Vector3 MeanSlowness, double MeanResidual, double Weight, double Cost)
{
    /// <summary>The matrix, raised just enough to have an inverse whatever the geometry.</summary>
    public Symmetric3 Regular { [MethodImpl(Simd.Inline)] get => Matrix + Symmetric3.Diagonal((1e-11 * Matrix.Trace) + 1e-14); }

    /// <summary>The best change of origin time to go with a move.</summary>
    public double TimeStep(Vector3 move) => MeanResidual - MeanSlowness.Dot(move);

    /// <summary>The fall in cost that the linear problem predicts for a move and its time step.</summary>
    [MethodImpl(Simd.Inline)]
    public double Gain(Vector3 move) => (Weight * MeanResidual * MeanResidual) + move.Dot((Gradient * 2) - (Matrix * move));
}
