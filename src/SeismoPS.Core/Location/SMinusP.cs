using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>Origin time from the lag of S behind P (Kumar and Agrawal), which needs the ratio of the speeds but not their values.</summary>
internal static class SMinusP
{
    /// <summary>The median over the stations that have both waves. The ratio is that of the last rays' travel times.</summary>
    public static double OriginTime(BoundEvent picks) => Estimates(picks) is [_, ..] estimates ? OrderStatistics.Median(estimates.Select(estimate => estimate.Time))
        : throw new SeismicDataException($"Event '{picks.Event.EventId}': no station has both a P and an S pick, which -OriginTimeFromSMinusP needs.");

    /// <summary>
    /// Widens the errors of a free time to those of this cruder one. The excess is independent of the least-squares solution,
    /// and moves the place as any change of time does.
    /// </summary>
    /// <param name="variance">Of the residuals over their stated variances.</param>
    public static HypocenterErrors Widen(HypocenterErrors free, BoundEvent picks, double variance)
    {
        List<(double Time, double Variance)> estimates = Estimates(picks);
        double deviation = estimates.Count / estimates.Sum(estimate => 1 / Math.Sqrt(estimate.Variance));
        double total = variance * deviation * deviation / estimates.Count * (estimates.Count > 2 ? Math.PI / 2 : 1);
        if (!(total > free.TimeVariance))
        {
            return free;
        }

        Vector3 perSecond = free.Place * free.MeanSlowness * (1 / free.TimeVariance);
        HypocenterErrors wider = free with { Place = free.Place + (Symmetric3.Outer(perSecond) * (total - free.TimeVariance)) };
        return wider with { OwnTimeVariance = free.OwnTimeVariance + Math.Max(0, total - wider.TimeVariance) };
    }

    private static List<(double Time, double Variance)> Estimates(BoundEvent picks)
    {
        List<(double, double)> estimates = [];
        foreach (IGrouping<SeismicStation, int> station in Enumerable.Range(0, picks.Count)
            .Where(i => picks.Taper[i] > 0 && picks.Rays.Time[i] > 0).OrderBy(i => picks.Observed[i]).GroupBy(i => picks.Receivers[i].Station))
        {
            int p = station.FirstOrDefault(i => picks.Receivers[i].Phase.Wave == Wave.P, -1), s = station.FirstOrDefault(i => picks.Receivers[i].Phase.Wave == Wave.S, -1);
            if (p >= 0 && s >= 0 && picks.Rays.Time[s] > picks.Rays.Time[p])
            {
                double lever = 1 / ((picks.Rays.Time[s] / picks.Rays.Time[p]) - 1), error = double.Hypot((1 + lever) / picks.Precision[p], lever / picks.Precision[s]);
                estimates.Add((picks.Observed[p] - ((picks.Observed[s] - picks.Observed[p]) * lever), error * error));
            }
        }

        return estimates;
    }
}
