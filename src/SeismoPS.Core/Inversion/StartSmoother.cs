using SeismoPS.Earth;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>
/// Replaces a layered start by its image under the averaging kernels (Pavlis 1982, ch. 7). The data cannot remove
/// jumps that they cannot resolve, so these would otherwise stay in the answer. Where the kernels are too wide to follow the
/// start at all, they would flatten it; so they act only on its departure from a line through the layers' middles.
/// </summary>
internal static class StartSmoother
{
    public static void Apply(ModelFamily models, VelocityModel start, SlopeBasis basis, Linearisation at)
    {
        DepthGrid grid = basis.Grid;
        Spectrum spectrum = new(basis, at.System.Matrix, at.Variance, smooth: true);

        // The kernels must be wider than the layers: one is allowed for every two jumps.
        double wanted = basis.Waves.Length * Math.Clamp(start.Jumps().Count(depth => depth < at.Reach.Max()) / 2.0, 3, 8), bound = Proposal.LargestBound;
        while (spectrum.Resolved(bound) > wanted)
        {
            bound *= 0.9;
        }

        double[] plain = models.Slowness(ThroughMiddles(start, grid)), steps = [.. models.Slowness(start).Zip(plain, (a, b) => a - b)];
        double[] smooth = spectrum.Solve(new double[grid.Size], steps, bound);
        Dense.AddScaled(smooth, 1, plain);
        Fade FadeOf(Wave wave) => !basis.Waves.Contains(wave) ? new(double.NegativeInfinity, double.NegativeInfinity)
            : new(Math.Min(at.Reach[(int)wave], double.Lerp(grid.Top, grid.Bottom, 0.8)), grid.Bottom);
        models.Smooth(smooth, [FadeOf(Wave.P), FadeOf(Wave.S)]);
    }

    /// <summary>Joins the surface and the middles of the layers.</summary>
    private static VelocityModel ThroughMiddles(VelocityModel start, DepthGrid grid)
    {
        double[] bounds = [grid.Top, .. start.Jumps().Where(depth => depth > grid.Top && depth < grid.Bottom), grid.Bottom];
        IEnumerable<double> depths = bounds.Length == 2 ? grid.Depths : [grid.Top, .. bounds.Zip(bounds.Skip(1), (top, bottom) => (top + bottom) / 2), grid.Bottom];
        return new(start.Name, [.. depths.Select(depth => new VelocityNode(depth, start.SpeedAt(Wave.P, depth), start.SpeedAt(Wave.S, depth)))], ModelGeometry.Flat);
    }
}
