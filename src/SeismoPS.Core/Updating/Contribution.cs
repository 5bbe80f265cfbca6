using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Updating;

/// <summary>Where an event was last found: enough to take up its location again.</summary>
/// <param name="Phases">By reading, the names of phases that were renamed; empty if none was.</param>
internal sealed record Placement(Trial Solution, string?[] Phases)
{
    public static Placement Of(Member member) => new(member.Solution!.Value, [.. member.Overrides?.Phases?.Select(phase => phase?.Name) ?? []]);

    public Member Resume(SeismicEvent seismicEvent, LocationRun run) => new(seismicEvent)
    {
        Solution = Solution,
        Overrides = Phases.Length == 0 ? null : new([.. Phases.Select(name => name is null ? null : run.Model.FindPhase(name, run.Settings.NamedBranch))]),
    };
}

/// <summary>What one event added to an <see cref="Accumulation"/>. Only the very same numbers can take it out again.</summary>
internal sealed record Contribution(Placement Placement, FitSummary Summary, AnnulledEvent Annulled)
{
    /// <summary>The same under another numbering of the corrections.</summary>
    public Contribution Renumber(int[] terms) =>
        this with { Annulled = Annulled with { Picks = Array.ConvertAll(Annulled.Picks, pick => pick with { Term = terms[pick.Term] }) } };
}
