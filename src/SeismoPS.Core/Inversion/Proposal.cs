using SeismoPS.Earth;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>The full step from a linearisation, for the model and the corrections together.</summary>
internal sealed class Proposal
{
    /// <summary>Lets slowness wander by 0.03 s/km within one km, which is 1 km/s in the upper crust.</summary>
    public const double LargestBound = 0.03;

    /// <summary>A step changes no slowness by more than this share.</summary>
    private const double Stride = 0.2;

    private readonly Linearisation from;

    /// <param name="change">The slowness that the bound applies to: the estimate's own change, as a rule.</param>
    /// <param name="bound">Null to choose it, up to <paramref name="ceiling"/>.</param>
    public Proposal(InversionProblem problem, SlopeBasis basis, Linearisation from, double[] change, double? bound, double ceiling = LargestBound)
    {
        this.from = from;
        DepthGrid grid = basis.Grid;
        Spectrum = new(basis, from.System.Matrix, from.Variance, smooth: true);

        // Under the least bound, slowness may wander by 0.001 s/km over the whole model.
        Bound = bound ?? Spectrum.LikeliestBound(from.System.Data, change, Math.Min(ceiling, 0.001 / Math.Sqrt(grid.Bottom - grid.Top)), ceiling);
        double[] target = Spectrum.Solve(from.System.Data, change, Bound), step = [.. target.Zip(change, (to, at) => to - at)];
        double[] corrections = from.CorrectionsWith(step), slowness = problem.Models.Slowness(problem.Models.Build(from.Estimate.Change));
        Target = new(target, corrections, problem.Shots.Solve(from.Shots, corrections, step));
        SafeLength = Math.Min(1, Stride / step.Select((value, node) => slowness[node] > 0 ? Math.Abs(value) / slowness[node] : 0).Max());
        foreach (Wave wave in basis.Waves)
        {
            foreach (int node in Enumerable.Range(0, grid.Count).Where(node => node % 4 == 0 && grid.Depths[node] <= from.Reach[(int)wave]))
            {
                (double size, double here) = (Math.Abs(step[grid.Offset(wave) + node]), slowness[grid.Offset(wave) + node]);
                double error = Math.Sqrt(Spectrum.StatisticalVariance(Spectrum.Predict(grid.Sampler(wave, grid.Depths[node])), Bound));
                (Ratio, LargestChange) = (Math.Max(Ratio, error > 0 ? size / error : 0), Math.Max(LargestChange, here > 0 ? size / (here * here) : 0));
            }
        }
    }

    public Spectrum Spectrum { get; }

    public double Bound { get; }

    public Estimate Target { get; }

    public double SafeLength { get; }

    /// <summary>P/E of Pavlis (1982, 7.1), where it is largest.</summary>
    public double Ratio { get; }

    public double LargestChange { get; }

    /// <summary>The fall in χ², in variances, that the corrections alone still promise.</summary>
    public double CorrectionGain => (from.Solution?.Gain(from.Estimate.Corrections) ?? 0) / from.Variance;

    /// <summary>The corrections, and as many parameters of the model as the data decide.</summary>
    public double Unknowns => from.CorrectionCount + Spectrum.Basis.Surfaces + Spectrum.Resolved(Bound);

    public InversionStep Describe(int iteration, GroupFit fit, double length) => new(iteration, fit, Unknowns, Bound, Ratio, LargestChange, length);
}
