using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;
using SeismoPS.Updating;

namespace SeismoPS.IO.Store;

/// <summary>
/// The events of one revision, read into memory so that no slow reader holds up an update. They are located again from their stored
/// solutions, which lets all agree with that revision's corrections, however long ago an update last refreshed them.
/// </summary>
internal sealed class StoredCatalog
{
    private readonly EventFilter filter;
    private readonly WorkOptions work;
    private readonly LocationRun run;
    private readonly Accumulation? sums;
    private readonly Member[] members;

    public StoredCatalog(StoreFile file, UtcTime? asOf, EventFilter filter, WorkOptions work)
    {
        (this.filter, this.work) = (filter, work);
        RevisionTable revisions = new(file);
        Revision = revisions.At(asOf);
        bool isLatest = asOf is null || Revision.Number == revisions.At(null).Number;
        (run, sums) = (Revision.Setup.CreateRun(work.Cancellation), isLatest ? revisions.Sums() : null);

        // Newer corrections move an event by far less than this many degrees.
        double margin = run.Model.IsGlobal ? 5 : 0.5;
        (long from, long to) = filter.PickTimes;
        int count = 0;
        bool Wanted(string name, Placement? stored)
        {
            count++;
            return filter.Name(name) && (!isLatest || stored is null || filter.IsNear(stored.Solution.Point, margin));
        }

        members =
        [
            .. new EventTable(file).Between(Revision.Number, from, to, Wanted)
                .Select(found => (isLatest ? found.Placement?.Resume(found.Event, run) : null) ?? new(found.Event)),
        ];
        if (filter is { StartTime: null, EndTime: null } && count != Revision.Outcome.EventCount)
        {
            throw file.Damaged($"it has {count} of its {Revision.Outcome.EventCount} events");
        }
    }

    public Revision Revision { get; }

    public IEnumerable<string> Names => members.Select(member => member.Event.EventId);

    /// <summary>Hands over the wanted hypocenters in order of time. Only the latest revision has the errors of its corrections to add to theirs.</summary>
    public void Locate(Action<Hypocenter> take, Action<string> warn)
    {
        CorrectionSolution? solution = sums is null ? null : new Refinement(sums, run, work).Solve();
        (double[][]? covariance, double variance) = (solution?.Covariance(work), sums?.Variance(solution!.Terms.Length) ?? 1);
        Hypocenter WithErrors(Member member, EventFit fit, NormalSystem system) => solution is null ? member.Hypocenter! : CorrectionErrors.AddTo(
            member.Hypocenter!, AnnulledEvent.Of(fit, system, member.Solution!.Value.Point.Depth), system.MeanSlowness, solution.Index, covariance!, variance);

        LocationRun corrected = run with { Corrections = CorrectionField.Uniform(Revision.Values(run.Terms.Count)) };
        new EventGroup(members, work).Locate<Hypocenter>(new(corrected, "Locating", sums?.Scale, Search: true, Finish: true), WithErrors, (wave, found) =>
        {
            Array.ForEach(wave, member => member.Hypocenter = null);
            foreach (Hypocenter hypocenter in found.OfType<Hypocenter>().Where(filter.Admits))
            {
                take(hypocenter);
            }
        });
        if (Refinement.Failures(members) is { } failures)
        {
            warn(failures);
        }
    }
}
