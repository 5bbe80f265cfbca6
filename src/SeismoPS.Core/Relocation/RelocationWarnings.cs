using SeismoPS.Earth;
using SeismoPS.Location;
using static System.FormattableString;

namespace SeismoPS.Relocation;

/// <summary>Puts into words what a joint run's data could not fix.</summary>
internal static class RelocationWarnings
{
    public static IEnumerable<string> Of(EventGroup group, SolvedRegion[] regions, LocationRun run, bool converged, bool centroidHeld)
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

        StationCorrection[] doubtful = [.. regions.SelectMany(region => region.Corrections).Where(correction => correction.StandardError is null)];
        if (doubtful.Length > 0)
        {
            yield return $"The data do not fix {Wording.Count(doubtful.Length, "correction")} (see Note): {Wording.Some(doubtful.Select(item => $"{item.Station} {item.Phase}"))}.";
        }

        foreach (SolvedRegion region in regions)
        {
            string where = region.Hypocentroid.Region is { } name ? $" of region {name}" : "";
            int groups = region.Solution.FloatingGroups().Count(terms => terms.Length > 1);
            if (groups > 1)
            {
                yield return $"The stations{where} form {groups} groups that share no event. Corrections can be compared only within a group.";
            }

            double unit = run.Model.IsGlobal ? 15 : 1, error = region.Hypocentroid.StandardError ?? 0;
            double shift = region.Members.Aggregate(default(Vector3), (sum, member) => sum + member.FirstGuess!.Value.OffsetTo(member.Solution!.Value.Point)).Length
                / region.Members.Length;
            if (!centroidHeld && (error > 0.5 * unit || (shift > 2 * unit && error > 0)))
            {
                yield return Invariant($"The centroid{where} moved {shift:0.0} km from that of the first guesses, with a standard error of {error:0.0} km. ")
                    + "It trades with the corrections: trust relative positions only, or use -HoldCentroid or -Known.";
            }
        }
    }
}
