using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays.Flat;

namespace SeismoPS.Inversion;

/// <summary>
/// The kernel of a ray (Pavlis 1982, §4.2): the change of its time for a change of slowness at each node, which is the
/// length of path that the node answers for. Not for two threads at once.
/// </summary>
internal sealed class RayKernels(FlatEarth earth, DepthGrid grid)
{
    private readonly double[] toTop = new double[earth.Profile(Wave.P).Top.Length], toBottom = new double[earth.Profile(Wave.P).Top.Length];

    /// <summary>The layer that is the grid's first cell. Every cell is a layer.</summary>
    private readonly int firstLayer = earth.Profile(Wave.P).LayerAt(grid.Top);

    /// <summary>Km for each node, down to the last that the ray touches. Path outside the grid goes to the end node.</summary>
    [MethodImpl(Simd.Hot)]
    public double[] Of(in FlatRay ray, Wave wave, double source, double receiver, double distance)
    {
        SpeedProfile profile = earth.Profile(wave);
        double upper = Math.Min(source, receiver), lower = Math.Max(source, receiver);
        double covered = profile.AddLength(ray.Angle, upper, lower, 1, toTop, toBottom);
        covered += ray.Apex > lower ? profile.AddLength(ray.Angle, lower, ray.Apex, 2, toTop, toBottom)
            : ray.Apex < upper ? profile.AddLength(ray.Angle, ray.Apex, upper, 2, toTop, toBottom)
            : 0;

        int last = profile.LayerAt(Math.Max(lower, ray.Apex));
        double[] kernel = new double[Math.Clamp(last - firstLayer + 2, 2, grid.Count)];
        for (int layer = 0; layer <= last; layer++)
        {
            kernel[Math.Clamp(layer - firstLayer, 0, kernel.Length - 1)] += toTop[layer];
            kernel[Math.Clamp(layer - firstLayer + 1, 0, kernel.Length - 1)] += toBottom[layer];
            (toTop[layer], toBottom[layer]) = (0, 0);
        }

        // What distance is left, a head or diffracted wave runs along its floor.
        (int cell, double share) = grid.Find(ray.Apex);
        double along = Math.Max(0, distance - covered);
        kernel[cell] += along * (1 - share);
        kernel[cell + 1] += along * share;
        return kernel;
    }
}
