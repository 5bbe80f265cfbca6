using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;

namespace SeismoPS.Relocation;

internal sealed record PmelOptions
{
    public RelocationScheme Scheme { get; init; }

    public IReadOnlyCollection<string> Masters { get; init; } = [];

    public bool HoldCentroid { get; init; }

    /// <summary>One of <see cref="SourceRegions"/>' rules.</summary>
    public Func<Member[], string[]>? Regions { get; init; }

    public bool SourceSpecific { get; init; }

    public int MaxPasses { get; init; } = 40;
}

/// <summary>A whole joint relocation: first all events together, then region by region, then source by source.</summary>
internal sealed class Pmel(EventGroup group, LocationRun run, PmelOptions options)
{
    private readonly List<RelocationStep> history = [];
    private bool converged = true;

    public PmelResult Solve()
    {
        Member[] masters = [.. options.Masters.Distinct().Select(id => group.Members.FirstOrDefault(member => member.Event.EventId == id)
            ?? throw new SeismicDataException($"-Master names '{id}', which is not among the events."))];
        string[] guessed = [.. masters.Where(master => master.Known is null).Select(master => master.Event.EventId)];
        SolvedRegion[] regions = options.Scheme == RelocationScheme.MasterEvent
            ? [ByMasters(masters.Length > 0 ? masters : [.. group.Members.Where(member => member.Known is not null)])]
            : Jointly(masters);
        return new(options.Scheme, group, regions, history, converged)
        {
            Warnings = new(RelocationWarnings.Of(group, regions, run, converged, options, guessed), "warning"),
        };
    }

    /// <summary>Solves a group for its corrections, and finishes its hypocenters.</summary>
    public static SolvedRegion Describe(JointRelocation joint, EventGroup part, string? name)
    {
        LocationRun solved = joint.Run;
        double variance = joint.Fit.Variance(joint.Solution.Terms.Length);
        SourcePoint centre = SourceRegions.Hypocentroid(part.Located);
        Hypocentroid hypocentroid = new(name, centre, joint.Fit.Events, Math.Sqrt(Math.Max(0, variance * joint.Centroid.Variance(joint.Solution, part.Work))));
        StationCorrection Solved(StationCorrection correction, int term) => correction with
        {
            Correction = Math.Round(joint.Corrections[term], 6) + 0,
            Region = name,
            RegionLatitude = name is null ? null : hypocentroid.Latitude,
            RegionLongitude = name is null ? null : hypocentroid.Longitude,
            RegionDepth = name is null ? null : hypocentroid.Depth,
        };

        // A correction without picks here is still in force, and would be lost when these are used again.
        IEnumerable<StationCorrection> kept =
            from term in Enumerable.Range(0, solved.Terms.Count)
            where joint.Solution.Index[term] < 0 && joint.Corrections[term] != 0
            let station = solved.Terms.StationOf(term)
            let note = name is null ? "no picks: as given" : "no picks here: as for all regions"
            select Solved(new(station.Network, station.Station, StationTerms.WaveOf(term), 0) { Note = note }, term);
        StationCorrection[] corrections = [.. joint.Solution.Describe(solved.Terms, variance, part.Work).Zip(joint.Solution.Terms, Solved)];
        return new(hypocentroid, corrections, joint.Solution, variance, [.. part.Located]) { Kept = [.. kept] };
    }

    private SolvedRegion[] Jointly(Member[] masters)
    {
        MasterEvents.Hold(masters, run, group.Work);
        if (run.Corrections.Regions.Count > 1)
        {
            throw new SeismicDataException("A joint run starts from one correction for each station and phase, and -Correction has several regions.");
        }

        JointRelocation whole = Iterate(group, run, null);
        if (options.Regions is null)
        {
            return [Finish(whole, group, null)];
        }

        // Each region starts from the corrections of all events, and keeps them where its own data say nothing.
        Member[] located = [.. group.Located];
        return [.. located.Zip(options.Regions(located)).GroupBy(pair => pair.Second, pair => pair.First).OrderBy(region => region.Key, StringComparer.Ordinal)
            .Select(region => (Name: region.Key, Part: new EventGroup([.. region], group.Work)))
            .Select(region => Finish(Iterate(region.Part, whole.Run, region.Name), region.Part, region.Name))];
    }

    private JointRelocation Iterate(EventGroup part, LocationRun start, string? name)
    {
        JointRelocation Begin() =>
            new(part, start) { Simultaneous = options.Scheme == RelocationScheme.Joint, HoldCentroid = options.HoldCentroid, MaxPasses = options.MaxPasses };
        JointRelocation joint = Begin();
        joint.Iterate();
        if (!part.Located.Any())
        {
            throw new SeismicDataException("No event could be located, so there is nothing to solve for.");
        }

        joint = name is null && joint.Converged && !options.HoldCentroid ? CentroidSearch.Improve(joint, part, start, Begin) : joint;
        history.AddRange(joint.History.Select(step => step with { Region = name }));
        converged &= joint.Converged;
        return joint;
    }

    private SolvedRegion Finish(JointRelocation joint, EventGroup part, string? name)
    {
        if (options.SourceSpecific)
        {
            history.AddRange(new SourceSpecificTerms(part, joint.Run, joint.Scale).Iterate().Select(step => step with { Region = name }));
        }

        joint.Finish();
        return Describe(joint, part, name);
    }

    private SolvedRegion ByMasters(Member[] masters)
    {
        if (masters.Length == 0 || options.Regions is not null || options.SourceSpecific || options.HoldCentroid)
        {
            throw new SeismicDataException("-Scheme MasterEvent needs -Master or -Known, and does not go with -Region, -SourceSpecific or -HoldCentroid.");
        }

        MasterEvents.Hold(masters, run, group.Work);
        CorrectionSolution solution = new(MasterEvents.Accumulate(masters, run, group.Work), run.Corrections.Regions[0].Values, run.Model.IsGlobal);
        double[][] covariance = solution.Covariance(group.Work);
        CorrectionField field = new([new(null, default, solution.Values)]) { Allowed = Array.ConvertAll(solution.Index, index => index >= 0) };
        GroupFit fit = group.Locate<Hypocenter>(
            new(run with { Corrections = field }, "Locating", Finish: true),
            (member, eventFit, system) => member.Hypocenter = CorrectionErrors.AddTo(
                member.Hypocenter!, AnnulledEvent.Of(eventFit, system, member.Solution!.Value.Point.Depth), system.MeanSlowness, solution.Index, covariance, 1),
            (_, _) => { });
        history.Add(new(1, fit, 0, solution.Values.Select(Math.Abs).DefaultIfEmpty().Max(), 0));
        Hypocentroid hypocentroid = new(null, SourceRegions.Hypocentroid(group.Located), fit.Events, null);
        return new(hypocentroid, solution.Describe(run.Terms, 1, group.Work), solution, 1, [.. group.Located]);
    }
}
