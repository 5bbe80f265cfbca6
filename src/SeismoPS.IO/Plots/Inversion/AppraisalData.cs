using SeismoPS.Earth;
using SeismoPS.Inversion;

namespace SeismoPS.IO.Plots;

/// <summary>The rows of an appraisal that were given to be drawn. Where none were, an inversion supplies its own.</summary>
internal sealed class AppraisalData
{
    private const int Curves = 6, FineDepths = 100;

    private readonly List<DepthTradeOff> byDepth = [];
    private readonly List<AveragingKernelPoint> kernels = [];

    /// <summary>The first that was given.</summary>
    public InversionResult? Inversion { get; set; }

    public List<ParameterTradeOff> ByParameter { get; } = [];

    public List<DepthNonlinearity> Nonlinearities { get; } = [];

    public bool HasDepths => byDepth.Count > 0 || Inversion is not null;

    public bool HasKernels => kernels.Count > 0 || Inversion is not null;

    /// <summary>Whether the trade-off to draw is that of events and stations.</summary>
    public bool IsByParameter => ByParameter.Count > 0 && byDepth.Count == 0;

    public IReadOnlyList<DepthTradeOff> TradeOffs => byDepth.Count > 0 ? byDepth : Own(FewDepths(), (all, wave, depth) => all.ByDepth(wave, depth, all.Sweep(2)));

    public IReadOnlyList<DepthTradeOff> Ratios => byDepth.Count > 0 ? byDepth : Own(ManyDepths(), (all, wave, depth) => all.ByDepth(wave, depth, all.Sweep(2)));

    /// <summary>Of the inversion, under its own bound, as deep as rays go.</summary>
    public IReadOnlyList<DepthTradeOff> Profile => Own(ManyDepths(), (all, wave, depth) => all.ByDepth(wave, depth, [all.Bound]));

    public IReadOnlyList<AveragingKernelPoint> Kernels => kernels.Count > 0 ? kernels : Own(FewDepths(), (all, wave, depth) => all.Kernel(wave, depth, all.Bound));

    public PlotKind Sort(object? item) => item switch
    {
        DepthTradeOff row => PlotData.Keep(byDepth, row, PlotKind.TradeOff),
        ParameterTradeOff row => PlotData.Keep(ByParameter, row, PlotKind.TradeOff),
        AveragingKernelPoint point => PlotData.Keep(kernels, point, PlotKind.Kernel),
        DepthNonlinearity row => PlotData.Keep(Nonlinearities, row, PlotKind.Nonlinearity),
        _ => PlotKind.Auto,
    };

    private T[] Own<T>(double[] depths, Func<Appraisal, Wave, double, IEnumerable<T>> rows) =>
        [.. Inversion!.Appraisal.Waves.SelectMany(wave => depths.SelectMany(depth => rows(Inversion.Appraisal, wave, depth)))];

    private double[] FewDepths()
    {
        double[] round = [.. Inversion!.Appraisal.Depths(40).Where(depth => depth > 0 && depth <= Inversion.DeepestRay).DefaultIfEmpty(0)];
        int step = (round.Length + Curves - 1) / Curves;
        return [.. round.Where((_, i) => (i + 1) % step == 0)];
    }

    private double[] ManyDepths()
    {
        double[] nodes = Inversion!.Appraisal.Grid.Depths, reached = [.. nodes.Where((depth, i) => i < 2 || depth <= Inversion.DeepestRay)];
        return [.. reached.Where((_, i) => i % (1 + (reached.Length / (2 * FineDepths))) == 0)];
    }
}
