using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>A pick's station and phase in a run, or the reason why it is left out. The station may be known even then.</summary>
internal sealed record PickTarget(SeismicStation? Station, SeismicPhase? Phase, int Term, double DefaultUncertainty, string? Reason);

/// <summary>Matches picks to stations and phases, once for each label. For one thread.</summary>
internal sealed class PickResolver(LocationRun run)
{
    private const int MaxLabels = 200_000;

    private readonly Dictionary<PickLabel, PickTarget> known = new(ReferenceEqualityComparer.Instance);

    /// <summary>In front of the dictionary, which costs as much as a ray.</summary>
    private readonly (PickLabel Label, PickTarget Target)[] recent = new (PickLabel, PickTarget)[2048];

    [MethodImpl(Simd.Inline)]
    public PickTarget Resolve(in Reading reading)
    {
        ref (PickLabel Label, PickTarget Target) slot = ref recent[reading.Label.Hash & 2047];
        return slot.Label == reading.Label ? slot.Target
            : known.TryGetValue(reading.Label, out PickTarget? target) ? (slot = (reading.Label, target)).Target
            : Match(reading);
    }

    private PickTarget Match(in Reading reading)
    {
        PickLabel label = reading.Label;
        SeismicStation[] candidates = run.Terms.Stations.Candidates(label.Network, label.Station);
        SeismicStation? station = StationList.Choose(candidates, reading.Time, out string? reason);
        SeismicPhase? phase = run.Model.FindPhase(label.Phase, run.Settings.NamedBranch);
        reason = label.Use switch
        {
            PickUse.Unused => PickNotes.Unused,
            PickUse.UntrustedClock => PickNotes.UntrustedClock,
            _ => reason ?? (phase is null ? PickNotes.UnknownPhase : run.Corrections.Allowed?[run.Terms.Of(station!, phase.Wave)] == false ? PickNotes.NoMaster : null),
        };
        if (reason is null)
        {
            run.Model.CheckStation(station!);
        }

        PickTarget target = reason is null ? new(station, phase, run.Terms.Of(station!, phase!.Wave), run.Model.DefaultUncertainty(phase.Wave), null)
            : new(station, phase, -1, 0, reason);

        // A station that has moved is chosen anew for each pick's time.
        if (StationList.HasOnePosition(candidates) && known.Count < MaxLabels)
        {
            known[label] = target;
        }

        return target;
    }
}
