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
    private int count;

    /// <summary>Km east, north and down from the first guesses.</summary>
    public Vector3 Shift => offsets * (1.0 / Math.Max(count, 1));

    [MethodImpl(Simd.Hot)]
    public void Add(AnnulledEvent annulled, Vector3 fromGuess, double unit)
    {
        (offsets, count) = (offsets + fromGuess, count + 1);
        double trust = Math.Min(1, TrustedVariance * unit * unit / (annulled.Inverse.Trace + 1e-300));
        for (int i = 0; i < annulled.Picks.Length; i++)
        {
            response[annulled.Picks[i].Term] -= annulled.Influence(i) * trust;
        }
    }

    /// <summary>For east, north and down: the centroid's move for a second of each correction, and the move that would take it back.</summary>
    public IEnumerable<(double[] Response, double Wanted)> Equations() =>
        ((Vector3[])[new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)])
            .Select(axis => (Array.ConvertAll(response, move => move.Dot(axis) / Math.Max(count, 1)), -Shift.Dot(axis)));
}
