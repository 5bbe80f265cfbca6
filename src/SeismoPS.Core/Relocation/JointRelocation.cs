using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Relocation;

/// <summary>
/// Progressive multiple-event location (Pavlis 1982, §3.2): locate every event with the present corrections, sum what
/// is left of its residuals, solve for better corrections, and repeat.
/// </summary>
/// <param name="run">Its first region's corrections are those where the data say nothing.</param>
internal sealed class JointRelocation(EventGroup group, LocationRun run)
{
    /// <summary>The scale is left alone when it would change by less, so that costs can be compared between passes.</summary>
    private const double ScaleTolerance = 0.05;

    private readonly double[] start = run.Corrections.Regions[0].Values;
    private readonly double unit = run.Model.IsGlobal ? 15 : 1;

    public int MaxPasses { get; init; } = 40;

    /// <summary>
    /// The classical joint solve (§3.1.3): one linear step for hypocenters and corrections together, rather than
    /// events located to the end between steps.
    /// </summary>
    public bool Simultaneous { get; init; }

    public bool HoldCentroid { get; init; }

    /// <summary>Where the centroid is held, in km from that of the first guesses.</summary>
    public Vector3 HeldShift { get; init; }

    /// <summary>The sum of events that are not located again.</summary>
    public CorrectionSystem? Background { get; init; }

    /// <summary>A scale for robust weights that is known already, as from those other events.</summary>
    public double? FixedScale { get; init; }

    /// <summary>May be set beforehand, to start from.</summary>
    public double[] Corrections { get; set; } = run.Corrections.Regions[0].Values;

    public double? Scale { get; private set; }

    public bool Converged { get; private set; }

    public List<RelocationStep> History { get; } = [];

    /// <summary>Of the last pass.</summary>
    public CorrectionSystem System { get; private set; } = null!;

    public CorrectionSolution Solution { get; private set; } = null!;

    public Centroid Centroid { get; private set; } = null!;

    public GroupFit Fit { get; private set; }

    /// <summary>The run with the present corrections.</summary>
    public LocationRun Run => run with { Corrections = CorrectionField.Uniform(Corrections) };

    public void Iterate()
    {
        // A loss that drops gross errors would drop every pick of a station with a large delay, so Huber's comes first.
        bool convex = run.Settings.Misfit is MisfitKind.Robust or MisfitKind.Jeffreys, searched = false, search = false;
        (double[] previous, double previousCost, double stride, double promised) = (Corrections, double.PositiveInfinity, 1, 0);
        double tolerance = ScaleTolerance;
        Scale = FixedScale;
        for (int pass = 0; pass < MaxPasses && !Converged; pass++)
        {
            LocationSettings settings = run.Settings with
            {
                Misfit = convex ? MisfitKind.Huber : run.Settings.Misfit,
                MaxIterations = Simultaneous && pass > 0 && !search ? 1 : run.Settings.MaxIterations,
            };
            Accumulate(new(Run with { Settings = settings }, $"Pass {pass + 1}", Scale, search));
            bool overshot = Fit.Cost > (previousCost * 1.001) + 1 && !HoldCentroid;

            // Steps stay short after one has failed, until they keep their promise. Otherwise a kink in depth makes a cycle.
            double fall = (previousCost - Fit.Cost) * Math.Pow(Scale ?? 1, 2);
            stride = overshot ? stride / 2 : fall > 0.5 * promised ? Math.Min(1, 2 * stride) : stride;
            double[] next = overshot ? Dense.Lerp(Corrections, previous, 0.5) : Dense.Lerp(Corrections, Solution.Values, stride);
            double change = Solution.Terms.Select(term => Math.Abs(next[term] - Corrections[term])).DefaultIfEmpty().Max();
            History.Add(new(History.Count + 1, Fit, Solution.Terms.Length, change, Centroid.Shift.Length));

            // Settled when the step is a small part of the corrections' errors, or of the picks' scatter.
            double gain = promised = stride * Solution.Gain(Corrections), variance = Fit.Variance(0);
            bool held = !HoldCentroid || (Centroid.Shift - HeldShift).Length < 0.02 * unit;
            bool near = gain < variance * Math.Max(Solution.Terms.Length, 0.02 * Fit.Freedom) || change < 2e-3 * unit || pass >= MaxPasses / 2;
            Converged = searched && held && (gain < variance * Math.Max(0.02 * Solution.Terms.Length, 1e-4 * Fit.Freedom) || change < 2e-4 * unit);
            (previous, previousCost) = overshot ? (previous, previousCost) : (Corrections, Fit.Cost);
            Corrections = next;

            // With the corrections nearly right, events get one more chance to leave a false minimum.
            search = near && !searched;
            (searched, convex) = (searched || search, convex && !search);

            // A scale that rises is the sign of a failed step, which only a steady scale can show.
            bool rescale = FixedScale is null && !(Math.Abs((Scale ?? double.NaN) - Fit.Scale) < tolerance * Fit.Scale);
            tolerance *= rescale && Fit.Scale > Scale ? 4 : 1;
            (Scale, previousCost) = (rescale ? Fit.Scale : Scale, rescale || search ? double.PositiveInfinity : previousCost);
        }
    }

    /// <summary>The last pass: gives every member its hypocenter, with the errors of the corrections in it.</summary>
    /// <param name="keep">Takes each located member with its annulled form, in order.</param>
    public void Finish(Action<Member, AnnulledEvent>? keep = null)
    {
        (CorrectionSolution solution, double variance) = (Solution, Fit.Variance(Solution.Terms.Length));
        double[][] covariance = solution.Covariance(group.Work);
        Accumulate(new(Run, "Errors", Scale, Search: true, Finish: true), keep, (member, annulled, system) =>
            member.Hypocenter = CorrectionErrors.AddTo(member.Hypocenter!, annulled, system.MeanSlowness, solution.Index, covariance, variance));
    }

    private void Accumulate(Pass pass, Action<Member, AnnulledEvent>? keep = null, Action<Member, AnnulledEvent, NormalSystem>? visit = null)
    {
        (System, Centroid) = (new(start.Length), new(start.Length));
        if (Background is not null)
        {
            System.Add(Background);
        }

        AnnulledEvent Annul(Member member, EventFit fit, NormalSystem system)
        {
            AnnulledEvent annulled = AnnulledEvent.Of(fit, system, member.Solution!.Value.Point.Depth);
            visit?.Invoke(member, annulled, system);
            return annulled;
        }

        Fit = group.Locate<AnnulledEvent>(pass, Annul, (members, wave) =>
        {
            System.Add(wave, group.Work);
            for (int i = 0; i < wave.Length; i++)
            {
                if (wave[i] is { } annulled)
                {
                    Centroid.Add(annulled, members[i].FirstGuess!.Value.OffsetTo(members[i].Solution!.Value.Point), unit);
                    keep?.Invoke(members[i], annulled);
                }
            }
        });
        Solution = pass.Finish ? Solution : new(System, start, run.Model.IsGlobal, Corrections, HoldCentroid ? Centroid.Equations(HeldShift - Centroid.Shift) : null);
    }
}
