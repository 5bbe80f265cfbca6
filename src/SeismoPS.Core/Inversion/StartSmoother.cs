using SeismoPS.Earth;

namespace SeismoPS.Inversion;

/// <summary>
/// Replaces a layered start by its image under the averaging kernels (Pavlis 1982, ch. 7). The data cannot remove
/// jumps that they cannot resolve, so these would otherwise stay in the answer.
/// </summary>
internal static class StartSmoother
{
    public static void Apply(ModelFamily models, VelocityModel start, SlopeBasis basis, Linearisation at)
    {
        DepthGrid grid = basis.Grid;
        Spectrum spectrum = new(basis, at.System.Matrix, at.Variance, Proposal.LargestBound);

        // The kernels must be wider than the layers: one is allowed for every two jumps.
        double wanted = basis.Waves.Length * Math.Clamp(start.Jumps().Count(depth => depth < at.Reach.Max()) / 2.0, 3, 8), bound = Proposal.LargestBound;
        while (spectrum.Resolved(bound) > wanted)
        {
            bound *= 0.9;
        }

        double[] slowness = models.Slowness(start), smooth = spectrum.Solve(new double[grid.Size], slowness, bound);
        Fade FadeOf(Wave wave) => !basis.Waves.Contains(wave) ? new(double.NegativeInfinity, double.NegativeInfinity)
            : new(Math.Min(at.Reach[(int)wave], double.Lerp(grid.Top, grid.Bottom, 0.8)), grid.Bottom);
        models.Smooth(basis.Surfaces > 0 ? smooth : [.. smooth.Select((value, node) => value + slowness[node / grid.Count * grid.Count])], [FadeOf(Wave.P), FadeOf(Wave.S)]);
    }
}
