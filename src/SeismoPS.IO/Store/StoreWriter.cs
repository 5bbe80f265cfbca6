using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;
using SeismoPS.Updating;

namespace SeismoPS.IO.Store;

/// <summary>
/// One change of a store: events come and go, then <see cref="Finish"/> solves for the corrections and writes a revision.
/// Nothing reaches the file before it is committed.
/// </summary>
internal sealed class StoreWriter
{
    /// <summary>By default a run refreshes as many stored events as it brings, and at least so many.</summary>
    private const int LeastRefreshed = 500;

    /// <summary>Marks solutions that were found with another store's corrections, so that they are refreshed first.</summary>
    private const int Foreign = 0;

    private readonly StoreFile file;
    private readonly WorkOptions work;
    private readonly Action<string, object?> reject;
    private readonly EventTable events;
    private readonly RevisionTable revisions;
    private readonly Revision? previous;
    private readonly Dictionary<Member, long> arrivals = [];
    private readonly HashSet<PickLabel> seenLabels = [];
    private readonly List<string> warnings = [];
    private StoreUpdate tally;
    private Accumulation sums;
    private LocationRun? run;

    /// <summary>Whether the stored solutions belong to another model, other settings or other stations.</summary>
    private bool outdated;

    /// <param name="reject">Hears of each event that is left out, and why.</param>
    public StoreWriter(StoreFile file, WorkOptions work, Action<string, object?> reject)
    {
        (this.file, this.work, this.reject, events, revisions) = (file, work, reject, new(file), new(file));
        previous = revisions.Latest();
        (Setup, sums) = (previous?.Setup, previous is null ? new(0) : revisions.Sums());
        tally = new(file.Path) { EventCount = previous?.Outcome.EventCount ?? 0, Revision = (previous?.Number ?? 0) + 1 };
    }

    /// <summary>Null in a new store.</summary>
    public StoreSetup? Setup { get; private set; }

    /// <summary>Whether there is anything to commit.</summary>
    public bool HasWritten { get; private set; }

    private LocationRun Run => run ??= Setup!.CreateRun(work.Cancellation);

    /// <summary>Takes up a model, stations and settings. Null keeps what the store has.</summary>
    public void Adopt(StoreModel? model, StationList? stations, LocationSettings settings)
    {
        settings.Check();
        if (Setup is null)
        {
            Setup = model is not null && stations is not null ? new(model, stations, settings)
                : throw new SeismicDataException($"There is no store '{file.Path}' yet. Give -Station and -Model to make one.");
        }
        else
        {
            (Setup, string[] changes) = Setup.Revise(model, stations, settings, sums.UnknownStations);
            outdated |= changes.Length > 0;
            warnings.AddRange(tally.EventCount > 0 ? changes : []);
        }

        run = null;
        sums.Grow(new StationTerms(Setup.Stations).Count);
    }

    /// <param name="damaged">The events that could not even be read.</param>
    public void Add(IEnumerable<SeismicEvent> given, int damaged = 0)
    {
        tally = tally with { Rejected = tally.Rejected + damaged };
        OrderedDictionary<string, SeismicEvent> byName = [];
        List<string> twice = [];
        foreach (SeismicEvent item in given)
        {
            SeismicEvent? earlier = byName.GetValueOrDefault(item.EventId);
            if (IsNews(item, earlier))
            {
                byName[item.EventId] = item;
                twice.AddRange(earlier is null ? [] : [item.EventId]);
            }
        }

        warnings.AddRange(twice.Count == 0 ? [] : [$"The input has more than one version of {Wording.Some(twice)}. The last one counts."]);

        // Each is located alone first, so that a revision that cannot be located leaves its old self in place.
        EventGroup group = new([.. byName.Values.Where(item => IsNews(item, events.Find(item.EventId)?.Event)).Select(item => new Member(item))], work);
        if (group.Members.Count > 0)
        {
            group.Locate(new(previous is null || outdated ? Run : Run with { Corrections = CorrectionField.Uniform(previous.Values(Run.Terms.Count)) }, "Locating"));
            warnings.AddRange(group.LeftOut is null ? [] : [group.LeftOut]);
        }

        foreach (Member member in group.Members)
        {
            if (member.Failure is null)
            {
                arrivals[member] = Put(member.Event);
            }
            else
            {
                Reject(member.Failure, member.Event);
            }
        }
    }

    public void Remove(IEnumerable<string> names)
    {
        foreach (string name in names.Distinct())
        {
            if (events.Find(name) is { } stored)
            {
                Retire(stored);
                tally = tally with { Removed = tally.Removed + 1 };
            }
            else
            {
                Reject($"The store '{file.Path}' has no event '{name}'.", name);
            }
        }
    }

    /// <summary>Takes over another store's events with what they contribute, so that none needs to be located again.</summary>
    public void Merge(StoreFile shard)
    {
        RevisionTable history = new(shard);
        StoreSetup theirs = history.At(null).Setup;
        if (Setup?.ConflictWith(theirs) is { } conflict)
        {
            throw new SeismicDataException(
                $"'{shard.Path}' cannot be merged into '{file.Path}': they differ in {conflict}. Bring one of them up to date with Update-StationCorrection first.");
        }

        Adopt(Setup?.Model ?? theirs.Model, theirs.Stations, Setup?.Settings ?? theirs.Settings);
        Accumulation added = history.Sums();
        sums.BlendScale(added.Scale, added.Events);
        if (StationChanges.Disturbed(theirs.Stations, Setup!.Stations, added.UnknownStations) is [_, ..] codes)
        {
            outdated = true;
            warnings.Add($"'{shard.Path}' matched the picks of {Wording.Some(codes)} to other stations, or to none. {StoreSetup.SolvedAnew}");
        }

        int[] terms = outdated ? [] : StationChanges.Renumbering(new(theirs.Stations), Run.Terms);
        foreach (StoredEvent stored in new EventTable(shard).All().Where(stored => IsNews(stored.Event, events.Find(stored.Event.EventId)?.Event)))
        {
            long key = Put(stored.Event);
            if (!outdated && stored.Share?.Renumber(terms) is { } share)
            {
                sums.Add(share);
                events.Save(key, share, Foreign);
            }

            work.Progress?.Invoke($"Merging {Path.GetFileName(shard.Path)}", -1);
        }
    }

    /// <summary>Solves for the corrections, unless nothing has changed and no refreshing is asked for.</summary>
    /// <param name="limit">The most stored events to locate again; null for the default.</param>
    public StoreUpdate Finish(bool full = false, int? limit = null, bool refreshAnyway = false)
    {
        if (previous is not null && Setup == previous.Setup && tally.Added + tally.Revised + tally.Removed == 0 && !full && !refreshAnyway)
        {
            StoreUpdate last = previous.Outcome;
            return tally with { Rms = last.Rms, SuspectStations = last.SuspectStations, Warnings = new(warnings, "warning"), Revision = last.Revision, Time = last.Time };
        }

        if (previous is null && tally is { Added: 0, Rejected: > 0 })
        {
            throw new SeismicDataException($"No event could be located, so the store '{file.Path}' is not made.");
        }

        if (full)
        {
            file.Verify();
        }

        limit ??= Math.Max(LeastRefreshed, arrivals.Count);
        (SolvedTerm[] corrections, bool converged) = full || outdated || tally.EventCount - arrivals.Count <= limit ? SolveAll() : SolveSome(limit.Value);
        warnings.AddRange(converged ? [] : ["The corrections have not settled. The next update goes on from here; -Full solves all events anew."]);
        ClockFault[] faults = ClockFaults.Find(events.Latest(ClockFaults.Events), Run, corrections, outdated ? [] : previous?.Corrections ?? []);
        double[] before = previous?.Values(Run.Terms.Count) ?? new double[Run.Terms.Count];
        UtcTime now = DateTime.UtcNow;
        tally = tally with
        {
            LargestChange = Math.Round(corrections.Select(each => Math.Abs(each.Correction.Correction - before[each.Term])).DefaultIfEmpty().Max(), 6),
            Rms = sums.Fit.Weight > 0 ? Math.Round(sums.Fit.Rms, 6) : null,
            Converged = converged,
            SuspectStations = faults.Length > 0 ? string.Join(", ", faults.Select(fault => fault.Station)) : null,
            Warnings = new([.. warnings, .. faults.Select(fault => fault.Warning)], "warning"),

            // The history stays in order when the computer's clock is set back.
            Time = now <= previous?.Outcome.Time ? previous.Outcome.Time.AddSeconds(1e-6) : now,
        };
        revisions.Append(tally, corrections, Setup!, sums, previous);
        HasWritten = true;
        return tally;
    }

    private (SolvedTerm[], bool) SolveAll()
    {
        OrderedDictionary<Member, long> keys = new(events.AllPicks().Select(stored => KeyValuePair.Create(new Member(stored.Event), stored.Key)));
        Member[] members = [.. keys.Keys];
        sums = new(Run.Terms.Count);
        HashSet<PickLabel> seen = [];
        Array.ForEach(members, member => sums.NoteUnknownStations(member.Event, Setup!.Stations, seen));
        events.ForgetSolutions();
        (SolvedTerm[], bool) solved = new Refinement(sums, Run, work).FromScratch(members, (member, share) => events.Save(keys[member], share, tally.Revision));
        if (outdated && 2 * sums.Events < members.Length)
        {
            throw new SeismicDataException(
                $"With the new model, stations or settings, only {sums.Events} of {members.Length} events can be located, so the store is left as it was. "
                + members.First(member => member.Failure is not null).Failure);
        }

        Tell(members);
        return solved;
    }

    private (SolvedTerm[], bool) SolveSome(int limit)
    {
        Refinement refinement = new(sums, Run, work);
        double[] start = refinement.Solve().Values;
        OrderedDictionary<Member, StoredEvent> stale =
            new(events.Stalest(limit).Select(stored => KeyValuePair.Create(stored.Share!.Placement.Resume(stored.Event, Run), stored)));
        foreach (StoredEvent stored in stale.Values)
        {
            sums.Withdraw(stored.Share!);
        }

        Member[] members = [.. stale.Keys, .. arrivals.Keys];
        (SolvedTerm[], bool) solved = refinement.Continue(
            members, start, (member, share) => events.Save(stale.GetValueOrDefault(member)?.Key ?? arrivals[member], share, tally.Revision));

        // One that fails now keeps the solution that it had.
        foreach ((Member _, StoredEvent stored) in stale.Where(each => each.Key.Failure is not null))
        {
            sums.Add(stored.Share!);
            events.Save(stored.Key, stored.Share!, tally.Revision);
        }

        Tell(members);
        return solved;
    }

    private void Tell(Member[] members)
    {
        tally = tally with { Refreshed = members.Length - arrivals.Count };
        warnings.AddRange(Refinement.Failures(members) is { } failures ? [failures] : []);
    }

    /// <summary>False, and counted, for a repeat and for another earthquake under the same name.</summary>
    private bool IsNews(SeismicEvent item, SeismicEvent? known)
    {
        if (known is not null && EventVersions.Repeats(item, known))
        {
            tally = tally with { Unchanged = tally.Unchanged + 1 };
            return false;
        }

        if (known is not null && EventVersions.Clash(item, known, Run.Model.IsGlobal) is { } clash)
        {
            Reject(clash, item);
            return false;
        }

        return true;
    }

    private void Reject(string message, object? target)
    {
        tally = tally with { Rejected = tally.Rejected + 1 };
        reject(message, target);
    }

    private long Put(SeismicEvent item)
    {
        StoredEvent? old = events.Find(item.EventId);
        if (old is not null)
        {
            Retire(old);
        }

        tally = tally with { Added = tally.Added + (old is null ? 1 : 0), Revised = tally.Revised + (old is null ? 0 : 1), EventCount = tally.EventCount + 1 };
        sums.NoteUnknownStations(item, Setup!.Stations, seenLabels);
        return events.Insert(item, tally.Revision);
    }

    private void Retire(StoredEvent stored)
    {
        if (stored.Share is not null)
        {
            sums.Withdraw(stored.Share);
        }

        events.Retire(stored.Key, tally.Revision);
        tally = tally with { EventCount = tally.EventCount - 1 };
    }
}
