using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Relocation;

/// <summary>
/// Looks for a better place for a tight cluster as a whole. Its centroid trades almost freely with the corrections,
/// and along that valley the kinks of layered travel times make false minima kilometres apart.
/// </summary>
internal static class CentroidSearch
{
    /// <summary>A cluster is tight when unknown corrections multiply the variance of its centroid by more than this.</summary>
    private const double Tight = 30;

    /// <summary>Enough to carry the cluster there and settle the corrections.</summary>
    private const int HeldPasses = 5;

    /// <summary>A rival must lower the cost by this many variances.</summary>
    private const double Significant = 20;

    /// <summary>Carries the cluster to its first guesses, or else up and down, lets it go, and keeps the best fit.</summary>
    /// <param name="begin">Makes a relocation like the first.</param>
    public static JointRelocation Improve(JointRelocation best, EventGroup group, LocationRun start, Func<JointRelocation> begin)
    {
        if (group.Members.Any(member => member.Known is not null) || best.Centroid.Variance(best.Solution, group.Work) < Tight * best.Centroid.VarianceAlone)
        {
            return best;
        }

        Vector3 shift = best.Centroid.Shift;
        double half = Math.Max(1, (SourceRegions.Hypocentroid(group.Located).Depth - start.Terms.Stations.All.Average(station => station.Depth)) / 2);
        Vector3[] targets = shift.Length > half / 2 && group.Members.Any(member => member.Event.Origin is not null || start.Start?.Invoke(member.Event) is not null)
            ? [default] : start.Settings.FixedDepth is null ? [shift - new Vector3(0, 0, half), shift + new Vector3(0, 0, half)] : [];
        double? scale = best.Scale;
        double least = group.Locate(new(best.Run, "Comparing", scale)).Cost;
        foreach (Vector3 target in targets)
        {
            (Trial? Solution, string? Failure)[] before = [.. group.Members.Select(member => (member.Solution, member.Failure))];
            JointRelocation held = new(group, start) { HoldCentroid = true, HeldShift = target, MaxPasses = HeldPasses, Corrections = best.Corrections };
            held.Iterate();
            JointRelocation rival = begin();
            rival.Corrections = held.Corrections;
            rival.Iterate();
            GroupFit fit = group.Locate(new(rival.Run, "Comparing", scale));
            if (rival.Converged && fit.Events == best.Fit.Events && fit.Cost < least - Significant)
            {
                rival.History.InsertRange(0, best.History.Concat(held.History));
                (best, least) = (rival, fit.Cost);
                continue;
            }

            foreach ((Member member, (Trial? solution, string? failure)) in group.Members.Zip(before))
            {
                (member.Solution, member.Failure) = (solution, failure);
            }
        }

        return best;
    }
}
