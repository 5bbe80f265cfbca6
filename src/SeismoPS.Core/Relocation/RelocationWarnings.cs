using SeismoPS.Earth;
using SeismoPS.Location;
using static System.FormattableString;

namespace SeismoPS.Relocation;

/// <summary>Puts into words what a joint run's data could not fix.</summary>
internal static class RelocationWarnings
{
    /// <summary>A known event is suspect when its residuals are so many times those of a typical event.</summary>
    private const double Misfit = 5;

    /// <param name="guessedMasters">Those that were held where they locate alone.</param>
    public static IEnumerable<string> Of(EventGroup group, SolvedRegion[] regions, LocationRun run, bool converged, PmelOptions options, string[] guessedMasters)
    {
        if (!converged)
        {
            yield return "The run did not converge. Look at its History; -MaxIterations allows more passes.";
        }

        string[] bare = [.. group.Located.Where(member => member.Hypocenter!.Status.HasFlag(LocationStatus.NoDegreesOfFreedom)).Select(member => member.Event.EventId)];
        if (bare.Length > 0)
        {
            yield return $"{Wording.Count(bare.Length, "event")} had no pick to spare, and so said nothing of the corrections: {Wording.Some(bare)}.";
        }

        if (group.Located.Any(member => FlatRange.IsExceeded(member.Hypocenter!)))
        {
            yield return FlatRange.Warning;
        }

        double scatter = Math.Max(1, OrderStatistics.Median(group.Located.Select(member => member.Spread)));
        string[] misplaced = [.. group.Located.Where(member => member.Known is not null && member.Spread > Misfit * scatter).Select(member => member.Event.EventId)];
        if (misplaced.Length > 0)
        {
            yield return $"The picks of {Wording.Some(misplaced)} do not fit the known origin, and may have biased the corrections. Check its place and time.";
        }

        if (guessedMasters.Length > 0)
        {
            yield return $"Positions and errors are relative to where {Wording.Some(guessedMasters)} locates alone, and leave out the error of that place. "
                + "-Known can give the true one.";
        }

        StationCorrection[] doubtful = [.. regions.SelectMany(region => region.Corrections).Where(correction => correction.StandardError is null)];
        if (doubtful.Length > 0)
        {
            string count = Wording.Count(doubtful.Length, "correction"), names = Wording.Some(doubtful.Select(item => $"{item.Station} {item.Phase}"));
            yield return options.Scheme == RelocationScheme.MasterEvent
                ? $"One master's pick, with its reading error, is all there is to {count}: {names}."
                : $"The data do not fix {count} (see Note): {names}.";
        }

        (SolvedRegion Region, int Groups)[] split = [.. regions.Select(region => (region, Groups: CountGroups(region.Solution))).Where(item => item.Groups > 1)];
        if (split.Length > 0)
        {
            yield return $"The stations{Where(split[0].Region)} form {split[0].Groups} groups that share no event. Corrections can be compared only within a group."
                + Likewise(split.Select(item => item.Region));
        }

        double unit = run.Model.IsGlobal ? 15 : 1;
        SolvedRegion[] drifting = [.. regions.Where(region => Error(region) > 0.5 * unit || (Shift(region) > 2 * unit && Error(region) > 0)).OrderByDescending(Error)];
        if (!options.HoldCentroid && drifting is [var worst, ..])
        {
            yield return Invariant($"The centroid{Where(worst)} moved {Shift(worst):0.0} km from that of the first guesses, with a standard error of {Error(worst):0.0} km. ")
                + "It trades with the corrections: trust relative positions only, or use -HoldCentroid or -Known." + Likewise(drifting);
        }
    }

    /// <summary>Groups that known origin times tie to the clock count as one.</summary>
    private static int CountGroups(CorrectionSolution solution)
    {
        int[][] floating = [.. solution.FloatingGroups()];
        return floating.Count(terms => terms.Length > 1) + (floating.Sum(terms => terms.Length) < solution.Terms.Length ? 1 : 0);
    }

    private static double Error(SolvedRegion region) => region.Hypocentroid.StandardError ?? 0;

    private static double Shift(SolvedRegion region) =>
        region.Members.Aggregate(default(Vector3), (sum, member) => sum + member.FirstGuess!.Value.OffsetTo(member.Solution!.Value.Point)).Length / region.Members.Length;

    private static string Where(SolvedRegion region) => region.Hypocentroid.Region is { } name ? $" of region {name}" : "";

    /// <summary>Names the regions after the first, so that a hundred regions do not give a hundred warnings.</summary>
    private static string Likewise(IEnumerable<SolvedRegion> regions) =>
        regions.Skip(1).Any() ? $" Likewise in {Wording.Some(regions.Skip(1).Select(region => region.Hypocentroid.Region!))}." : "";
}
