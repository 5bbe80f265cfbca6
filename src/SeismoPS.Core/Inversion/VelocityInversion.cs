using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;
using SeismoPS.Relocation;
using static System.FormattableString;

namespace SeismoPS.Inversion;

/// <summary>A whole inversion: the checks, the iterations, and the last pass that gives everything its errors.</summary>
internal sealed class VelocityInversion(EventGroup group, LocationRun run, InversionOptions options)
{
    private readonly List<string> warnings = [];

    private void Check()
    {
        string? fault = run.Model.IsGlobal ? $"needs a flat model, and '{run.Model.Name}' is spherical. Give the crust and upper mantle alone as the start"
            : run.Model.Layers is null ? $"needs a flat 1-D model, and '{run.Model.Name}' is a table of travel times"
            : run.Settings.NamedBranch ? "uses first arrivals, and so does not take -NamedBranch"
            : run.Corrections.Regions.Count > 1 ? "starts from one correction for each station and phase, and -Correction has several regions"
            : null;
        if (fault is not null)
        {
            throw new SeismicDataException($"A velocity inversion {fault}.");
        }
    }

    public InversionResult Solve()
    {
        Check();
        PmelOptions relocation = options.Relocation;
        MasterEvents.Hold([.. relocation.Masters.Select(id => group.Members.FirstOrDefault(member => member.Event.EventId == id)
            ?? throw new SeismicDataException($"-Master names '{id}', which is not among the events."))], run, group.Work);
        double[] first = options.NoCorrections || options.AppraiseOnly ? run.Corrections.Regions[0].Values : Relocate();
        SlopeBasis basis = RaySurvey.Plan(group, run with { Corrections = CorrectionField.Uniform(first) }, options, warnings);
        InversionProblem problem = new(group, run, basis.Grid, options);
        Primel primel = new(problem, basis, run.Settings, options);
        if (options.AppraiseOnly)
        {
            primel.Appraise();
        }
        else
        {
            primel.Iterate(first);
        }

        problem.Settings = run.Settings;
        (VelocityModel model, Linearisation final) = Finish(problem, primel.At, primel.Next);
        primel.History.Add(primel.Next.Describe(primel.History.Count + 1, final.Fit, 0));
        Appraisal appraisal = new(problem, basis, final, model, primel.Next.Bound);
        IEnumerable<StationCorrection> corrections = Describe(final, primel.Next.Spectrum, appraisal.Bound);
        Warn(primel, final, corrections);
        if (relocation.Regions is not null || relocation.SourceSpecific || relocation.Scheme == RelocationScheme.MasterEvent)
        {
            Array.ForEach(problem.Shots.Shots, shot => shot.Overrides = null);
            CorrectionField shared = CorrectionField.Uniform(final.Estimate.Corrections);
            PmelResult last = new Pmel(group, run with { Model = LayeredEarth.For(model), Corrections = shared, Lattice = null }, relocation).Solve();
            warnings.AddRange(last.Warnings);
            corrections = last.Corrections;
        }

        return new(appraisal, options.AppraiseOnly ? run.Model.Layers! : model, run.Model.Layers!, group, corrections, primel.History, primel.Converged, warnings.Distinct())
        {
            ShotCorrections = new(problem.Shots.Shots.Zip(final.Estimate.Shots).Where(shot => shot.First.Failure is null)
                .Select(shot => new ShotCorrection(shot.First.Event.EventId, shot.Second)), "shot correction"),
        };
    }

    /// <summary>The corrections in the starting model. A tight cluster must find its depth first, or the model would be built round a false one.</summary>
    private double[] Relocate()
    {
        JointRelocation Begin() => new(group, run with { Settings = run.Settings.Convex() }) { HoldCentroid = options.Relocation.HoldCentroid };
        JointRelocation joint = Begin();
        joint.Iterate();
        return (joint.Converged && !options.Relocation.HoldCentroid && group.Located.Any() ? CentroidSearch.Improve(joint, group, run, Begin) : joint).Corrections;
    }

    /// <summary>Returns the model to the start below the deepest ray, as abruptly as opens no faster way, and builds the hypocenters.</summary>
    private (VelocityModel Model, Linearisation Final) Finish(InversionProblem problem, Linearisation at, Proposal next)
    {
        double top = problem.Models.Grid.Top;
        double[][] covariance = at.Solution?.Covariance(group.Work) ?? [];
        int[] index = at.Solution?.Index ?? [.. at.Estimate.Corrections.Select(_ => -1)];
        VelocityModel Faded(double width) =>
            problem.Models.Build(at.Estimate.Change, [.. at.Reach.Select(reach => double.IsFinite(reach) ? new Fade(reach, reach + (width * (reach - top))) : Fade.None)]);
        bool Harmless(VelocityModel model)
        {
            Trial?[] located = [.. group.Members.Select(member => member.Solution)];
            double rise = (group.Locate(problem.PassWith(at.Estimate, "Deep model", model)).Cost - at.Fit.Cost) * problem.Scale!.Value * problem.Scale.Value;
            group.Members.Zip(located).ToList().ForEach(pair => pair.First.Solution = pair.Second);
            return rise < at.Variance * Math.Max(2, 1e-3 * at.Fit.Freedom);
        }

        VelocityModel final = ((double[])[0.15, 0.4, 1]).Select(Faded).FirstOrDefault(Harmless) ?? Faded(3);
        return (final, problem.Linearise(at.Estimate, problem.PassWith(at.Estimate, "Errors", final) with { Search = true, Finish = true }, (member, item) =>
            member.Hypocenter = CorrectionErrors.AddTo(
                member.Hypocenter!, item.Annulled, item.MeanSlowness, index, covariance, at.Variance,
                member.Known is null ? at.ModelErrors(item, next.Spectrum, next.Bound) : default)));
    }

    private StationCorrection[] Describe(Linearisation final, Spectrum spectrum, double bound) =>
    [
        .. (final.Solution?.Describe(run.Terms, final.Variance, group.Work) ?? []).Select((correction, row) =>
        {
            Prediction ofModel = spectrum.Predict(final.System.Shifts[row]);
            return correction with
            {
                Correction = Math.Round(final.Estimate.Corrections[final.Solution!.Terms[row]], 6) + 0,
                StandardError = correction.StandardError is { } error ? Math.Sqrt((error * error) + spectrum.TotalCovariance(ofModel, ofModel, bound)) : null,
            };
        }),
    ];

    private void Warn(Primel primel, Linearisation final, IEnumerable<StationCorrection> corrections)
    {
        if (!primel.Converged)
        {
            warnings.Add(options.AppraiseOnly
                ? Invariant($"The picks ask for another model, by {primel.Next.Ratio:0} standard errors. The appraisal holds only near the best one.")
                : "The inversion did not converge. Look at its History; -MaxIterations allows more steps, and a smaller -Bound needs fewer.");
        }

        if (corrections.Where(correction => correction.StandardError is null).ToArray() is [_, ..] doubtful)
        {
            warnings.Add($"The data do not fix {Wording.Count(doubtful.Length, "correction")} (see Note): {Wording.Some(doubtful.Select(item => $"{item.Station} {item.Phase}"))}.");
        }

        if (primel.Next.Spectrum.Resolved(primel.Next.Bound) < 1 && final.Fit.ChiSquare(final.CorrectionCount) > 2)
        {
            warnings.Add("The data resolve little more than the mean speed. Get-TradeOff shows how little.");
        }
    }
}
