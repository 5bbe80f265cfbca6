using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Networks;

/// <summary>
/// Places stations anywhere on Earth for the greatest det KᵀK, which is Burmin's criterion. Many layouts reach it, some with two
/// stations at one place, so the stations first repel each other and then move only as far as the criterion needs.
/// </summary>
internal static class GlobalLayout
{
    private const int RepellingSteps = 400, Sweeps = 400, Attempts = 4;

    /// <summary>Unit vectors from the Earth's centre.</summary>
    public static Vector3[] Add(Vector3[] existing, int count, CancellationToken cancellation)
    {
        Random random = new(1);
        Vector3 Shake(Vector3 point, double size) => (point + (new Vector3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5) * size)).Unit;
        Vector3[] spread = [.. existing, .. Enumerable.Range(0, count).Select(_ => Shake(default, 1))];
        Repel(spread, existing.Length, cancellation);

        // An even layout may be a saddle of the criterion, which a shake leaves.
        (Vector3[] best, double greatest) = (spread, -1);
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            Vector3[] points = [.. spread.Select((point, i) => i < existing.Length ? point : Shake(point, 0.1 * attempt))];
            Balance(points, existing.Length);
            if (new BurminGeometry(points).Determinant is var determinant && determinant > greatest * (1 + 1e-9))
            {
                (best, greatest) = (points, determinant);
            }
        }

        return best[existing.Length..];
    }

    /// <summary>Thomson's problem: equal charges on a sphere.</summary>
    private static void Repel(Vector3[] points, int first, CancellationToken cancellation)
    {
        for (int step = 0; step < RepellingSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = first; i < points.Length; i++)
            {
                (Vector3 force, double stiffness) = (default, 0);
                for (int j = 0; j < points.Length; j++)
                {
                    Vector3 away = points[i] - points[j];
                    double strength = j == i ? 0 : 1 / ((away.Dot(away) * away.Length) + 1e-12);
                    (force, stiffness) = (force + (away * strength), stiffness + strength);
                }

                points[i] = (points[i] + ((force - (points[i] * force.Dot(points[i]))) * (0.5 / stiffness))).Unit;
            }
        }
    }

    /// <summary>A station adds most along the axis where the others are weakest. Each turns part of the way there, by inverse iteration.</summary>
    private static void Balance(Vector3[] points, int first)
    {
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            Symmetric3 gram = BurminGeometry.Gram(points);
            for (int i = first; i < points.Length; i++)
            {
                Symmetric3 others = gram + (Symmetric3.Outer(points[i]) * -1);
                points[i] = (BurminGeometry.Invert(others + Symmetric3.Diagonal(0.01)) * points[i]).Unit;
                gram = others + Symmetric3.Outer(points[i]);
            }
        }
    }
}
