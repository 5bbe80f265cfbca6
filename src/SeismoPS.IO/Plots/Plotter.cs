using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;

namespace SeismoPS.IO.Plots;

/// <param name="Azimuth">Of the first depth section, degrees.</param>
/// <param name="ReductionVelocity">Km/s.</param>
internal sealed record PlotOptions(double? Azimuth = null, double? ReductionVelocity = null);

/// <summary>Knows what each kind of picture needs, and who draws it.</summary>
internal sealed class Plotter(PlotData data, PlotOptions options)
{
    /// <summary>The kinds that the data allow.</summary>
    public IEnumerable<PlotKind> Possible => Enum.GetValues<PlotKind>().Where(CanDraw);

    private AppraisalData Appraisal => data.Appraisal;

    public bool CanDraw(PlotKind kind) => kind != PlotKind.Auto && Recipe(kind).Possible;

    public Figure Draw(PlotKind kind)
    {
        kind = kind == PlotKind.Auto ? data.Suggested : kind;
        (bool possible, string needs, Func<Figure> draw) = Recipe(kind);
        if (!possible)
        {
            string others = string.Join(", ", Possible);
            throw new SeismicDataException($"A {kind} plot needs {needs}." + (others.Length > 0 ? $" With this input, -Kind can be {others}." : ""));
        }

        Figure figure = draw();
        if (data.ArrivalsAreSampled && kind is PlotKind.Residual or PlotKind.TravelTime)
        {
            figure.Note($"They belong to {PlotData.MaxEventsWithArrivals} of the {data.Hypocenters.Count} events, taken at even steps.");
        }

        return data.EventsWithoutOrigin > 0 && kind is PlotKind.Map or PlotKind.Section
            ? figure.Note($"Left out for want of an origin: {Wording.Count(data.EventsWithoutOrigin, "event")}.")
            : figure;
    }

    private (bool Possible, string Needs, Func<Figure> Draw) Recipe(PlotKind kind) => kind switch
    {
        PlotKind.Map => (
            data.Events.Count > 0 || (data.EventsWithoutOrigin == 0 && data.Stations.Count > 0),
            "hypocenters, events with an origin, or stations; locate picks with Invoke-Hypocenter first",
            () => MapPlot.Draw(data.Events, data.Stations)),
        PlotKind.Section => (
            data.Events.Exists(each => double.IsFinite(each.Depth)), "hypocenters, or events with a depth",
            () => SectionPlot.Draw(data.Events, options.Azimuth)),
        PlotKind.Residual => (
            HasResiduals(), "hypocenters or their arrivals, not rows read back from a file",
            () => ResidualPlot.Draw(data.Arrivals)),
        PlotKind.TravelTime => (
            data.Rays.Count > 0 || HasResiduals(), "hypocenters, their arrivals, or the output of Get-TravelTime",
            () => TravelTimePlot.Draw(data.Arrivals, data.Rays, options.ReductionVelocity)),
        PlotKind.RayPath => (
            data.Rays.Exists(ray => ray.Path is { Count: > 0 }), "the output of Get-TravelTime -IncludePath",
            () => RayPathPlot.Draw(data.Rays, data.Models.FirstOrDefault())),
        PlotKind.Correction => (
            data.Corrections.Count > 0, "station corrections, or the result of Invoke-Pmel",
            () => CorrectionPlot.Draw(data.Corrections, data.Stations)),
        PlotKind.Velocity => (
            data.Models.Count > 0 || Appraisal.Inversion is not null, "velocity models, or the result of Invoke-VelocityInversion",
            () => Appraisal.Inversion is { } result ? InvertedModelPlot.Draw(result, Appraisal.Profile, data.Models) : VelocityPlot.Draw(data.Models)),
        PlotKind.Kernel => (
            Appraisal.HasKernels, "the output of Get-AveragingKernel, or the result of Invoke-VelocityInversion",
            () => KernelPlot.Draw(Appraisal.Kernels)),
        PlotKind.TradeOff => (
            Appraisal.HasDepths || Appraisal.IsByParameter, "the output of Get-TradeOff, or the result of Invoke-VelocityInversion",
            DrawTradeOff),
        PlotKind.PerturbationRatio => (
            Appraisal.HasDepths, "the output of Get-TradeOff by depth, or the result of Invoke-VelocityInversion",
            () => RatioPlot.Draw(Appraisal.Ratios, Appraisal.Inversion?.Bound)),
        PlotKind.Nonlinearity => (
            Appraisal.Nonlinearities.Count > 0, "the output of Measure-Nonlinearity",
            () => NonlinearityPlot.Draw(Appraisal.Nonlinearities)),
        PlotKind.Misfit => (
            data.Hypocenters.Exists(each => each.ChiSquare is not null), "hypocenters with more picks than unknowns, not rows read back from a file",
            () => MisfitPlot.Draw(data.Hypocenters)),
        PlotKind.Convergence => (
            data.History.Count > 0, "the result of Invoke-Pmel or Invoke-VelocityInversion, or up to seven hypocenters",
            () => ConvergencePlot.Draw(data.History)),
        PlotKind.ConfidenceRegion => (
            data.Regions.Count > 0, "the output of Get-ConfidenceRegion",
            () => RegionPlot.Draw(data.Regions)),
        PlotKind.Network => (
            data.ExpectedErrors.Count > 0, "the output of Measure-SeismicNetwork",
            () => NetworkPlot.Draw(data.ExpectedErrors, data.Stations)),
        _ => (false, "something else", null!),
    };

    private Figure DrawTradeOff()
    {
        if (Appraisal.IsByParameter)
        {
            return TradeOffPlot.ByParameter(Appraisal.ByParameter);
        }

        Figure figure = TradeOffPlot.ByDepth(Appraisal.TradeOffs, Appraisal.Inversion?.Bound);
        return Appraisal.ByParameter.Count > 0 ? figure.Note($"The rows of events and stations are left out: they need a picture of their own.") : figure;
    }

    private bool HasResiduals() => data.Arrivals.Any(ResidualPlot.CanShow);
}
