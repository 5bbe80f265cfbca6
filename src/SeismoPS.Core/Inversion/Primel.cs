using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>
/// Progressive inversion (Pavlis 1982, ch. 4): locate, annul, step to the flattest model that fits, and repeat. The bound
/// applies to the whole change from the start, not to each step, so the answer does not depend on the way to it.
/// </summary>
internal sealed class Primel(InversionProblem problem, SlopeBasis basis, LocationSettings settings, InversionOptions options)
{
    private const int MaxHalvings = 4;

    /// <summary>The bound starts at most here and at most doubles with each step, so that broad features are settled before fine ones.</summary>
    private const double FirstBound = 0.002;

    /// <summary>The scale is left alone when it would change by less, so that costs can be compared.</summary>
    private const double ScaleTolerance = 0.1;

    private readonly EventGroup group = problem.Group;

    public List<InversionStep> History { get; } = [];

    public bool Converged { get; private set; }

    public Linearisation At { get; private set; } = null!;

    /// <summary>From <see cref="At"/>.</summary>
    public Proposal Next { get; private set; } = null!;

    private string Title => $"Iteration {History.Count + 1}";

    /// <param name="corrections">To begin with.</param>
    public void Iterate(double[] corrections)
    {
        Begin(corrections);
        VelocityModel start = problem.Models.Build(At.Estimate.Change);
        if (options.SmoothStart ?? start.Jumps().Any(depth => depth > basis.Grid.Top && depth < At.Reach.Max()))
        {
            StartSmoother.Apply(problem.Models, start, basis, At);
            At = problem.Linearise(At.Estimate, problem.PassWith(At.Estimate, "Smoothing") with { Search = true });
        }

        (bool searched, bool stalled, double ceiling) = (false, false, Proposal.LargestBound);
        while (true)
        {
            Next = new(problem, basis, At, At.Estimate.Change, options.Bound, Math.Min(ceiling, History.Count > 0 ? 2 * Next.Bound : FirstBound));
            bool held = !options.Relocation.HoldCentroid || At.CentroidShift.Length < 0.03;

            // A run that stalls on slivers of a large step is stuck, not settled.
            bool stuck = searched && stalled && History[^1].StepLength < 0.1 && (Next.Ratio > 4 || Next.SafeLength < 1);
            Converged = searched && held && !stuck && (stalled || (Next.Ratio < 1 && Next.CorrectionGain < Negligible));
            if (Converged || stuck || History.Count + 1 >= options.Relocation.MaxPasses)
            {
                return;
            }

            // With the model nearly right, gross errors are dropped and events get one more chance to leave a false minimum.
            bool search = !searched && (stalled || Next.Ratio < 4 || History.Count >= options.Relocation.MaxPasses / 2);
            GroupFit fit = At.Fit;
            double cost = search || Math.Abs(fit.Scale - problem.Scale!.Value) > ScaleTolerance * fit.Scale ? Reweigh(search) : fit.Cost;
            (double length, double fall) = Step(cost, force: !held);
            History.Add(Next.Describe(History.Count + 1, fit, length));

            // Real residuals hold lateral structure, which passes for signal. A bound whose steps fail lets in more than a linear step can follow.
            bool tooRough = options.Bound is null && length < 0.6 * Next.SafeLength && Next.Ratio > 4;
            ceiling = tooRough ? Next.Bound * Math.Sqrt(Math.Max(length / Next.SafeLength, 0.1)) : ceiling;
            (searched, stalled) = (searched || search, !search && held && !tooRough && fall < Negligible);
        }
    }

    /// <summary>Linearises at the given model and corrections, and takes no step.</summary>
    public void Appraise()
    {
        problem.Settings = settings;
        Begin(problem.StartCorrections);
        Estimate given = At.Estimate with { Shots = problem.Shots.Solve(At.Shots, At.Estimate.Corrections, At.Estimate.Change) };
        problem.Scale = At.Fit.Scale;
        problem.Shots.JudgeError(given.Shots);
        At = problem.Linearise(given, problem.PassWith(given, "Appraising"));

        // The first start is not known, so the bound is judged by how the model departs from a constant gradient.
        (DepthGrid grid, VelocityModel model) = (basis.Grid, problem.Models.Build(given.Change));
        double[] plain = problem.Models.Slowness(new("line", [.. ((double[])[grid.Top, grid.Bottom])
            .Select(depth => new VelocityNode(depth, model.SpeedAt(Wave.P, depth), model.SpeedAt(Wave.S, depth)))], ModelGeometry.Flat));
        double bound = options.Bound ?? new Proposal(problem, basis, At, [.. problem.Models.Slowness(model).Zip(plain, (a, b) => a - b)], null).Bound;
        Next = new(problem, basis, At, given.Change, bound);
        Converged = Next.Ratio < 3;
    }

    /// <summary>A fall of the misfit, in variances, that is not worth another iteration.</summary>
    private double Negligible => Math.Max(0.05 * Next.Unknowns, 2e-4 * At.Fit.Freedom);

    private void Begin(double[] corrections)
    {
        Estimate start = new(new double[basis.Grid.Size], corrections, new double[problem.Shots.Shots.Length]);
        problem.Scale = group.Summarise().Scale;
        At = problem.Linearise(start, problem.PassWith(start, Title));
    }

    /// <summary>Takes up the residuals' own scale, and the cost of the present estimate under it.</summary>
    private double Reweigh(bool search)
    {
        (problem.Scale, problem.Settings) = (At.Fit.Scale, search ? settings : problem.Settings);
        return group.Locate(problem.PassWith(At.Estimate, Title) with { Search = search }).Cost;
    }

    /// <summary>Halves the step until the misfit falls. A new slow zone opens shadows, which no linear step foresees.</summary>
    /// <param name="force">Whether to take the step even if the misfit rises, as it must to meet a constraint.</param>
    private (double Length, double Fall) Step(double cost, bool force)
    {
        problem.Shots.JudgeError(Next.Target.Shots);
        double before = Objective(At.Estimate, cost), length = Next.SafeLength;
        (Trial? Solution, string? Failure)[] located = [.. group.Members.Select(member => (member.Solution, member.Failure))];
        for (int halving = 0; halving <= MaxHalvings; halving++, length /= 2)
        {
            Estimate estimate = At.Estimate.Toward(Next.Target, length);
            Linearisation trial = problem.Linearise(estimate, problem.PassWith(estimate, Title));
            double fall = before - Objective(estimate, trial.Fit.Cost);
            if (force || (fall > -0.5 * Negligible && trial.Fit.Events == At.Fit.Events))
            {
                At = trial;
                return (length, fall);
            }

            foreach ((Member member, (Trial? solution, string? failure)) in group.Members.Zip(located))
            {
                (member.Solution, member.Failure) = (solution, failure);
            }
        }

        At = problem.Linearise(At.Estimate, problem.PassWith(At.Estimate, Title));
        return (0, 0);
    }

    /// <summary>What a step minimises, in variances.</summary>
    private double Objective(Estimate estimate, double cost) =>
        (((cost * problem.Scale * problem.Scale)!.Value + problem.Shots.Penalty(estimate.Shots)
            + (At.Solution?.Penalty(estimate.Corrections, problem.StartCorrections) ?? 0)) / At.Variance)
        + (basis.Roughness(estimate.Change) / (Next.Bound * Next.Bound));
}
