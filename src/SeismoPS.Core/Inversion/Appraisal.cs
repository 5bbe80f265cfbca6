using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays.Flat;
using SeismoPS.Relocation;
using static System.FormattableString;

namespace SeismoPS.Inversion;

/// <summary>What an inversion's data resolve (Pavlis 1982, ch. 5), from the equations of its final model. Immutable.</summary>
internal sealed class Appraisal(InversionProblem problem, SlopeBasis basis, Linearisation final, VelocityModel model, double bound)
{
    /// <summary>Δu of (5.52), s/km: a large jump of slowness in the crust.</summary>
    private const double LargeJump = 0.1;

    private static readonly string[] ParameterNames = ["East", "North", "Depth", "OriginTime"];

    private readonly Lazy<Spectrum> spectrum = new(() => new(basis, final.System.Matrix, final.Variance, smooth: false));

    public double Bound => bound;

    public Linearisation Final => final;

    public VelocityModel Model => model;

    public InversionProblem Problem => problem;

    public DepthGrid Grid => basis.Grid;

    public Wave[] Waves => basis.Waves;

    public Spectrum Spectrum => spectrum.Value;

    /// <summary>As they were in the last pass.</summary>
    public Hypocenter[] Hypocenters { get; } = [.. problem.Group.Located.Select(member => member.Hypocenter!)];

    /// <summary>(5.52). Pavlis's bound is an rms over the model's depth L, and so 1/√L of ours.</summary>
    public double BoundOf(double roughness) => LargeJump * (Grid.Bottom - Grid.Top) / Math.Pow(roughness, 1.5);

    public double RoughnessOf(double value) => Math.Pow(BoundOf(1) / value, 2.0 / 3);

    /// <summary>Four bounds to a decade, on both sides of the inversion's own.</summary>
    public double[] Sweep(int decades) => [.. Enumerable.Range(-4 * decades, (8 * decades) + 1).Select(step => bound * Math.Pow(10, step / 4.0))];

    /// <summary>Round depths through the model, about so many.</summary>
    public double[] Depths(int count)
    {
        double least = (Grid.Bottom - Grid.Top) / count, decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = ((double[])[1, 2, 5, 10]).First(factor => factor * decade >= least) * decade, first = Math.Ceiling(Grid.Top / step);
        return [.. Enumerable.Range(0, count + 1).Select(i => Math.Round((first + i) * step, 6) + 0).Where(depth => depth <= Grid.Bottom)];
    }

    public IEnumerable<DepthTradeOff> ByDepth(Wave wave, double depth, IEnumerable<double> bounds)
    {
        Prediction sample = Sample(wave, depth);
        (int cell, double share) = Grid.Find(depth);

        // A step at this depth differs from the grid's nearest ramp by a misfit that no data can lessen.
        double offGrid = ((Grid.Depths[cell + 1] - Grid.Depths[cell]) * share * (1 - share)) + Math.Max(0, Math.Max(Grid.Top - depth, depth - Grid.Bottom));
        double speed = model.SpeedAt(wave, depth), unit = basis.Unit(wave);
        return bounds.Select(value =>
        {
            double error = Math.Sqrt(Spectrum.StatisticalVariance(sample, value)), remaining = Grid.ValueAt(Perturbation(final.System.Data, value), wave, depth);
            return new DepthTradeOff(
                wave, depth, value, RoughnessOf(value), speed, 12 * ((Spectrum.Misfit(sample, value) / (unit * unit)) + offGrid),
                error * speed * speed, error > 0 ? remaining / error : 0);
        });
    }

    /// <summary>(5.23) at the nodes. With the surface value fixed, the weight that it gets is in the top node.</summary>
    public IEnumerable<AveragingKernelPoint> Kernel(Wave wave, double depth, double value)
    {
        double[] below = [1, .. basis.AreaBelow(Spectrum.Achieved(Sample(wave, depth), value), wave), 0], nodes = Grid.Depths;
        return nodes.Select((at, node) => new AveragingKernelPoint(
            wave, depth, value, at, (below[node] - below[node + 1]) * 2 / (nodes[Math.Min(node + 1, nodes.Length - 1)] - nodes[Math.Max(node - 1, 0)])));
    }

    public IEnumerable<ParameterTradeOff> ByEvent(string eventId, double[] bounds)
    {
        Hypocenter hypocenter = Array.Find(Hypocenters, item => item.EventId == eventId)
            ?? throw new SeismicDataException($"Event '{eventId}' is not among the inversion's hypocenters.");
        EventFit fit = hypocenter.Recipe.Restore();
        EventKernels item = Linearise(hypocenter, fit, NewKernels());
        Constraints limits = hypocenter.Recipe.Constraints;
        bool[] free = [!limits.Held, !limits.Held, item.Annulled.Inverse.ZZ > 0, limits.Time is null];
        return Array.IndexOf(free, true) < 0 ? throw new SeismicDataException($"Event '{eventId}' is known and was held fixed, so it has no errors to trade.")
            : Enumerable.Range(0, free.Length).Where(parameter => free[parameter]).SelectMany(parameter =>
                Curve(eventId, ParameterNames[parameter], null, final.KernelOf(item, parameter), final.IntrinsicVariance(item, parameter), bounds));
    }

    /// <param name="code">The station's code, or network.code.</param>
    public IEnumerable<ParameterTradeOff> ByStation(string code, Wave[] waves, double[] bounds)
    {
        CorrectionSolution solution = final.Solution ?? throw new SeismicDataException("The inversion ran with -NoCorrections, so stations have no errors to trade.");
        StationTerms terms = Hypocenters[0].Run.Terms;
        bool Matches(SeismicStation station) =>
            code.Equals(station.Station, StringComparison.OrdinalIgnoreCase) || code.Equals($"{station.Network}.{station.Station}", StringComparison.OrdinalIgnoreCase);
        int[] found = [.. solution.Terms.Where(term => Matches(terms.StationOf(term)) && waves.Contains(StationTerms.WaveOf(term)))];
        return found.Length == 0 ? throw new SeismicDataException($"Station '{code}' has no {string.Join(" or ", waves)} correction in this inversion.")
            : found.Select(term => (Term: term, Row: solution.Index[term])).SelectMany(one => Curve(
                terms.StationOf(one.Term).ToString(), "Correction", StationTerms.WaveOf(one.Term), final.System.Shifts[one.Row],
                final.Variance * solution.Covariance(WorkOptions.Serial)[one.Row][one.Row], bounds));
    }

    /// <summary>The change of slowness that annulled data ask for (5.21).</summary>
    public double[] Perturbation(double[] data, double value) => Spectrum.Solve(data, new double[Grid.Size], value);

    public RayKernels NewKernels() => new((FlatEarth)Hypocenters[0].Run.Model, Grid);

    /// <param name="fit">Restored from the hypocenter's recipe.</param>
    public EventKernels Linearise(Hypocenter hypocenter, EventFit fit, RayKernels kernels)
    {
        fit.Picks.Trace(hypocenter.Point);
        NormalSystem system = fit.Linearise(hypocenter.Solution.Time);
        return new(fit, system, AnnulledEvent.Of(fit, system, hypocenter.Point.Depth, problem.Shots.Error), kernels, Grid);
    }

    private Prediction Sample(Wave wave, double depth) =>
        !Waves.Contains(wave) ? throw new SeismicDataException($"The inversion did not solve for {wave} speeds.")
        : depth is < -100 or > 6400 ? throw new SeismicDataException(Invariant($"Depth {depth} is outside the Earth, which looks like metres; give depths in km."))
        : Spectrum.Predict(Grid.Sampler(wave, depth));

    private IEnumerable<ParameterTradeOff> Curve(string name, string parameter, Wave? wave, double[] kernel, double intrinsic, double[] bounds)
    {
        Prediction prediction = Spectrum.Predict(kernel);
        (double Misfit, double Noise) At(double value) =>
            (Math.Sqrt(Spectrum.Misfit(prediction, value)), Math.Sqrt(Math.Max(0, intrinsic) + Spectrum.StatisticalVariance(prediction, value)));
        ((double, double) fixedModel, (double, double) bestFit) = (At(0), At(double.PositiveInfinity));
        return bounds.Select(value => new ParameterTradeOff(name, parameter, wave, value, RoughnessOf(value), At(value), fixedModel, bestFit));
    }
}
