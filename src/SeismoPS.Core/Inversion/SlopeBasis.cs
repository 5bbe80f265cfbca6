using SeismoPS.Earth;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>
/// Slowness as its value at the surface and its slope in each cell, scaled so that the slopes' sum of squares is ∫u′²dz.
/// Taking a kernel to this basis is Pavlis's (1982, §5.2) quelling by integration. Slopes come first, then the free surface values.
/// </summary>
/// <param name="vpVs">S slowness is measured in units this much larger, so that one bound suits both waves.</param>
internal sealed class SlopeBasis(DepthGrid grid, Wave[] waves, bool surfaceIsFree, double vpVs)
{
    private readonly double[] roots = [.. grid.Depths.Zip(grid.Depths.Skip(1), (top, bottom) => Math.Sqrt(bottom - top))];

    public DepthGrid Grid => grid;

    public Wave[] Waves => waves;

    public int Slopes => waves.Length * roots.Length;

    public int Surfaces => surfaceIsFree ? waves.Length : 0;

    /// <summary>
    /// Orthonormal slopes that vary linearly between knots about five nodes apart, closer near the surface. Steps keep to these:
    /// finer wiggles are noise, yet they bend rays enough to spoil the next linearisation.
    /// </summary>
    public double[][] SmoothSlopes => field ??= [.. Enumerable.Range(0, waves.Length).SelectMany(w => Hats().Select(hat =>
    {
        double[] slopes = new double[Slopes];
        hat.CopyTo(slopes, w * roots.Length);
        return slopes;
    }))];

    public double Unit(Wave wave) => wave == Wave.S ? vpVs : 1;

    public double[] OfKernel(double[] kernel)
    {
        double[] result = new double[Slopes + Surfaces];
        for (int w = 0; w < waves.Length; w++)
        {
            (double below, int offset) = (0, grid.Offset(waves[w]));
            for (int cell = roots.Length - 1; cell >= 0; cell--)
            {
                below += kernel[offset + cell + 1] * Unit(waves[w]);
                result[(w * roots.Length) + cell] = below * roots[cell];
            }

            if (surfaceIsFree)
            {
                result[Slopes + w] = below + (kernel[offset] * Unit(waves[w]));
            }
        }

        return result;
    }

    /// <summary>The share of a kernel's area that lies below each cell of one wave, from the kernel in this basis.</summary>
    public double[] AreaBelow(double[] kernel, Wave wave) =>
        [.. roots.Select((root, cell) => kernel[(Array.IndexOf(waves, wave) * roots.Length) + cell] / (root * Unit(wave)))];

    public double[] OfSlowness(double[] slowness) =>
    [
        .. waves.SelectMany(wave => roots.Select((root, cell) => (slowness[grid.Offset(wave) + cell + 1] - slowness[grid.Offset(wave) + cell]) / (root * Unit(wave)))),
        .. waves.Take(Surfaces).Select(wave => slowness[grid.Offset(wave)] / Unit(wave)),
    ];

    public double[] ToSlowness(double[] coordinates)
    {
        double[] slowness = new double[grid.Size];
        for (int w = 0; w < waves.Length; w++)
        {
            int offset = grid.Offset(waves[w]);
            slowness[offset] = surfaceIsFree ? coordinates[Slopes + w] * Unit(waves[w]) : 0;
            for (int cell = 0; cell < roots.Length; cell++)
            {
                slowness[offset + cell + 1] = slowness[offset + cell] + (coordinates[(w * roots.Length) + cell] * roots[cell] * Unit(waves[w]));
            }
        }

        return slowness;
    }

    /// <summary>∫u′²dz.</summary>
    public double Roughness(double[] slowness) => OfSlowness(slowness).Take(Slopes).Sum(slope => slope * slope);

    private List<double[]> Hats()
    {
        int gaps = Math.Max(grid.Count / 5, 8);
        double Knots(int cell) => gaps * Math.Pow((((grid.Depths[cell] + grid.Depths[cell + 1]) / 2) - grid.Top) / (grid.Bottom - grid.Top), 0.8);
        List<double[]> hats = [];
        for (int knot = 0; knot <= gaps; knot++)
        {
            double[] hat = [.. roots.Select((root, cell) => root * Math.Max(0, 1 - Math.Abs(Knots(cell) - knot)))];
            double whole = Dense.Dot(hat, hat);
            hats.ForEach(earlier => Dense.AddScaled(hat, -Dense.Dot(hat, earlier), earlier));
            if (Dense.Dot(hat, hat) is double left && left > 1e-4 * whole)
            {
                hats.Add(Dense.Combine([1 / Math.Sqrt(left)], [hat], hat.Length));
            }
        }

        return hats;
    }
}
