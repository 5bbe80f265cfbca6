using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Updating;

/// <summary>A solved correction and its number, by <see cref="StationTerms"/>.</summary>
internal readonly record struct SolvedTerm(int Term, StationCorrection Correction);

/// <summary>Relocates some events jointly with the corrections, against the sum of all the others, and adds them to that sum.</summary>
/// <param name="run">With corrections of zero, which stand where the data say nothing.</param>
internal sealed class Refinement(Accumulation sums, LocationRun run, WorkOptions work)
{
    /// <summary>One warning for all that could not be located, or null.</summary>
    public static string? Failures(Member[] members) => Array.FindAll(members, member => member.Failure is not null) is [var first, ..] failed
        ? $"{Wording.Count(failed.Length, "stored event")} could not be located ({Wording.Some(failed.Select(member => member.Event.EventId))}). "
            + $"The store keeps the picks. {first.Failure}"
        : null;

    /// <summary>The best corrections for the sum as it stands.</summary>
    public CorrectionSolution Solve() => new(sums.System, run.Corrections.Regions[0].Values, run.Model.IsGlobal);

    /// <summary>Into an empty sum, by the very steps of <see cref="Pmel"/>.</summary>
    /// <param name="keep">Takes each event that could be located, in order.</param>
    public (SolvedTerm[] Corrections, bool Converged) FromScratch(IReadOnlyList<Member> members, Action<Member, Contribution> keep)
    {
        EventGroup group = new(members, work);
        JointRelocation joint = new(group, run);
        joint.Iterate();
        return Finish(joint.Converged && group.Located.Any() ? CentroidSearch.Improve(joint, group, run, () => new(group, run)) : joint, group, keep);
    }

    /// <param name="members">With solutions to start from. None may be in the sum.</param>
    /// <param name="start">Corrections near the answer.</param>
    public (SolvedTerm[] Corrections, bool Converged) Continue(IReadOnlyList<Member> members, double[] start, Action<Member, Contribution> keep)
    {
        EventGroup group = new(members, work);
        JointRelocation joint = new(group, run) { Background = sums.System, FixedScale = members.Count <= sums.Events ? sums.Scale : null, Corrections = start };
        joint.Iterate();
        return Finish(joint, group, keep);
    }

    private (SolvedTerm[] Corrections, bool Converged) Finish(JointRelocation joint, EventGroup group, Action<Member, Contribution> keep)
    {
        joint.Finish((member, annulled) =>
        {
            keep(member, new(Placement.Of(member), member.Summary, annulled));
            member.Hypocenter = null;
        });
        sums.Absorb(joint, group);
        CorrectionSolution solution = joint.Solution;
        StationCorrection[] described = solution.Describe(run.Terms, sums.Variance(solution.Terms.Length), work);
        SolvedTerm Settled(int term, StationCorrection correction) => new(term, correction with { Correction = Math.Round(joint.Corrections[term], 6) + 0 });
        return ([.. solution.Terms.Zip(described, Settled)], joint.Converged);
    }
}
