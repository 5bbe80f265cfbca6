using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>Origin time from the lag of S behind P (Kumar and Agrawal), which needs the ratio of the speeds but not their values.</summary>
internal static class SMinusP
{
    /// <summary>The median over the stations that have both waves. The ratio is that of the last rays' travel times.</summary>
    public static double OriginTime(BoundEvent picks)
    {
        List<double> estimates = [];
        foreach (IGrouping<SeismicStation, int> station in Enumerable.Range(0, picks.Count)
            .Where(i => picks.Taper[i] > 0 && picks.Rays.Time[i] > 0).OrderBy(i => picks.Observed[i]).GroupBy(i => picks.Receivers[i].Station))
        {
            int p = station.FirstOrDefault(i => picks.Receivers[i].Phase.Wave == Wave.P, -1), s = station.FirstOrDefault(i => picks.Receivers[i].Phase.Wave == Wave.S, -1);
            if (p >= 0 && s >= 0 && picks.Rays.Time[s] > picks.Rays.Time[p])
            {
                estimates.Add(picks.Observed[p] - ((picks.Observed[s] - picks.Observed[p]) / ((picks.Rays.Time[s] / picks.Rays.Time[p]) - 1)));
            }
        }

        return estimates.Count > 0 ? OrderStatistics.Median(estimates)
            : throw new SeismicDataException($"Event '{picks.Event.EventId}': no station has both a P and an S pick, which -OriginTimeFromSMinusP needs.");
    }
}
