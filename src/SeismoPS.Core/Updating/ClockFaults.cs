using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;
using static System.FormattableString;

namespace SeismoPS.Updating;

/// <param name="Jump">Seconds by which its latest picks are late.</param>
internal sealed record ClockFault(SeismicStation Station, Wave Wave, double Jump, int Picks)
{
    public string Warning =>
        Invariant($"Station {Station}: its last {Picks} {Wave} picks are {Math.Abs(Jump):0.00} s {(Jump > 0 ? "later" : "earlier")} than its correction explains. ")
        + "Check its clock and its position.";
}

/// <summary>Finds stations whose latest residuals have jumped away from their corrections.</summary>
internal static class ClockFaults
{
    /// <summary>So many of the latest events are looked at.</summary>
    public const int Events = 300;

    /// <summary>A station is judged by the median of its latest picks, so a few gross errors raise no alarm.</summary>
    private const int LatestPicks = 9, LeastPicks = 5;

    /// <summary>In scatters of one pick, which is 5.6 standard errors of the median of five.</summary>
    private const double Threshold = 3;

    /// <param name="latest">The latest event first.</param>
    /// <param name="before">The corrections before the update: a fault in most of a station's picks takes the new correction with it.</param>
    /// <returns>One for each station, the P wave if both show it.</returns>
    public static ClockFault[] Find(IEnumerable<Contribution> latest, LocationRun run, SolvedTerm[] corrections, SolvedTerm[] before)
    {
        double[] values = new double[run.Terms.Count];
        Array.ForEach(corrections, each => values[each.Term] = each.Correction.Correction);
        ILookup<int, double> residuals = latest.SelectMany(share => Residuals(share, run, values)).ToLookup(each => each.Term, each => each.Residual);
        double[] usual = [.. Enum.GetValues<Wave>().Select(wave => Scatter(residuals.Where(term => StationTerms.WaveOf(term.Key) == wave).SelectMany(Steps)))];

        // A constant common to all corrections means nothing.
        Dictionary<int, StationCorrection> trusted =
            before.Where(each => each.Correction.StandardError is not null).ToDictionary(each => each.Term, each => each.Correction);
        double common = OrderStatistics.Median(trusted.Select(each => values[each.Key] - each.Value.Correction));
        double least = run.Model.IsGlobal ? 0.3 : 0.02;
        List<ClockFault> faults = [];
        foreach (IGrouping<int, double> term in residuals.Where(term => term.Count() >= LeastPicks).OrderBy(term => term.Key))
        {
            Wave wave = StationTerms.WaveOf(term.Key);
            double limit = Math.Max(least, Threshold * Math.Max(usual[(int)wave], Scatter(Steps(term))));
            double jump = OrderStatistics.Median(term.Take(LatestPicks));
            if (Math.Abs(jump) <= limit && trusted.TryGetValue(term.Key, out StationCorrection? old))
            {
                (jump, limit) = (jump + values[term.Key] - old.Correction - common, limit + (Threshold * old.StandardError!.Value));
            }

            if (Math.Abs(jump) > limit)
            {
                faults.Add(new(run.Terms.StationOf(term.Key), wave, jump, Math.Min(LatestPicks, term.Count())));
            }
        }

        return [.. faults.DistinctBy(fault => fault.Station)];
    }

    /// <summary>With the present corrections. Picks that were dropped as gross errors are those that matter most here.</summary>
    private static IEnumerable<(int Term, double Residual)> Residuals(Contribution share, LocationRun run, double[] corrections)
    {
        (Vector3 move, double shift) = share.Annulled.Absorbed(corrections);
        GeoPoint place = share.Placement.Solution.Point.Place;
        bool Counts(AnnulledPick pick) => pick.Used || (pick.Weight > 0 && run.Settings.DistanceWeight(place.DistanceTo(run.Terms.StationOf(pick.Term).Place)) > 0.5);
        return share.Annulled.Spare <= 0 ? []
            : share.Annulled.Picks.Where(Counts).Select(pick => (pick.Term, pick.Delay - corrections[pick.Term] - shift - pick.Slowness.Dot(move)));
    }

    private static IEnumerable<double> Steps(IEnumerable<double> series) => series.Zip(series.Skip(1), (one, next) => Math.Abs(next - one));

    /// <summary>A standard deviation from the steps between successive values, which one jump does not widen.</summary>
    private static double Scatter(IEnumerable<double> steps) => 1.4826 / Math.Sqrt(2) * OrderStatistics.Median(steps);
}
