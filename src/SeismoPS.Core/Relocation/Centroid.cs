using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.Relocation;

/// <summary>Where a group's centroid lies from that of its first guesses, and how it moves with the corrections.</summary>
internal sealed class Centroid(int terms)
{
    /// <summary>An event's variance, km², beyond which its linear response is not to be believed, and is scaled down.</summary>
    private const double TrustedVariance = 4;

    private readonly Vector3[] response = new Vector3[terms];
    private Vector3 offsets;
    private double logVariances;
    private int count;

    /// <summary>Km east, north and down from the first guesses.</summary>
    public Vector3 Shift => offsets * (1.0 / Math.Max(count, 1));

    /// <summary>Km² that the centroid would have if the corrections were known.</summary>
    public double VarianceAlone => Math.Exp(logVariances / count) / count;

    public int Count => count;

    /// <returns>The share of the event's linear response that is believed.</returns>
    [MethodImpl(Simd.Hot)]
    public double Add(AnnulledEvent annulled, Vector3 fromGuess, double unit)
    {
        (offsets, logVariances, count) = (offsets + fromGuess, logVariances + Math.Log(annulled.Inverse.Trace + 1e-12), count + 1);
        double trust = Math.Min(1, TrustedVariance * unit * unit / (annulled.Inverse.Trace + 1e-300));
        for (int i = 0; i < annulled.Picks.Length; i++)
        {
            response[annulled.Picks[i].Term] -= annulled.Influence(i) * trust;
        }

        return trust;
    }

    /// <summary>Km² by which the errors of the corrections move all events together, for picks that scatter as stated.</summary>
    public double Variance(CorrectionSolution solution, WorkOptions work) =>
        Equations().Select(equation => Array.ConvertAll(solution.Terms, term => equation.Response[term]))
            .Sum(row => Dense.Dot(row, Dense.Multiply(solution.Covariance(work), row)));

    /// <summary>For east, north and down: the centroid's move for a second of each correction, and that part of a wanted move.</summary>
    public IEnumerable<(double[] Response, double Wanted)> Equations(Vector3 wanted = default) =>
        ((Vector3[])[new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)])
            .Select(axis => (Array.ConvertAll(response, move => move.Dot(axis) / Math.Max(count, 1)), wanted.Dot(axis)));
}
