namespace SeismoPS.Location;

/// <summary>Finds the source from nothing, by Burmin's system at every plausible origin time and a few depths. Gross errors do not move it.</summary>
internal static class BurminScan
{
    // Seconds by which the origin may precede the early picks, tried in steps of a constant ratio.
    private const double ShortestLag = 0.5, LongestLag = 1400, LagRatio = 1.2;

    private const int StartsPerDepth = 2;

    /// <summary>Among so few picks one gross error can drag the fit, so a poor fit is tried again without each in turn.</summary>
    private const int FewPicks = 16;

    /// <summary>A fit is poor if its cost is more than this for each pick.</summary>
    private const double PoorCost = 1;

    private static readonly double[] Depths = [15, 200, 550];

    /// <summary>All of PKPdf arrives within 100 s, which one step of the ratio would stride over, so its times have steps of their own.</summary>
    private static readonly double[] Lags =
    [
        .. Enumerable.Range(0, 2 + (int)Math.Log(LongestLag / ShortestLag, LagRatio)).Select(static step => ShortestLag * Math.Pow(LagRatio, step))
            .Concat([1080, 1105, 1130, 1155, 1180, 1200]).Order(),
    ];

    /// <summary>Cauchy's weight, which is 95% efficient for Gaussian errors and lets go of gross ones.</summary>
    public static double Share(double residual) => 1 / (1 + (residual * residual / (2.385 * 2.385)));

    /// <summary>The best trial; null if no origin time gives three picks a distance.</summary>
    public static BurminTrial? Search(BurminPick[] picks, BurminSystem system, BurminDescent descent, Constraints limits)
    {
        // The earliest pick of all may be a gross error.
        double early = picks.Select(static pick => pick.Time).Order().ElementAt(picks.Length / 4);
        double[] times = limits.Time is { } held ? [held] : Array.ConvertAll(Lags, lag => early - lag);
        BurminTrial[] starts = [.. Depths.Select(depth => Math.Clamp(depth, limits.Top, limits.Bottom)).Distinct().SelectMany(depth => Dips(system, depth, times, limits))];
        (BurminTrial? best, double least) = (null, double.PositiveInfinity);
        void DescendFrom(IEnumerable<BurminTrial> trials)
        {
            foreach (BurminTrial found in trials.Select(start => descent.Descend(system, start, Share, tolerance: 0.05)))
            {
                // Of fits that are as good, the shallow one is likelier.
                if (Cost(system, found) is var cost && cost < least - 0.1)
                {
                    (best, least) = (found, cost);
                }
            }
        }

        DescendFrom(starts);
        for (int pick = 0; pick < picks.Length && picks.Length <= FewPicks && picks.Length > limits.Unknowns + 1 && least > PoorCost * picks.Length; pick++)
        {
            system.LeftOut = pick;
            DescendFrom(starts.OrderBy(start => Cost(system, start)).Take(StartsPerDepth));
        }

        return best;
    }

    /// <summary>The best of the origin times that fit better than their neighbours.</summary>
    private static IEnumerable<BurminTrial> Dips(BurminSystem system, double depth, double[] times, Constraints limits)
    {
        BurminTrial[] trials = Array.ConvertAll(times, time => system.TryAfresh(depth, time));
        trials = Array.ConvertAll(trials, trial => double.IsFinite(trial.DepthMiss) ? system.Reweigh(trial, Share, limits.Unknowns) : trial);
        double[] costs = Array.ConvertAll(trials, trial => Cost(system, trial));
        return Enumerable.Range(0, costs.Length)
            .Where(i => double.IsFinite(costs[i]) && costs[i] <= costs[Math.Max(0, i - 1)] && costs[i] <= costs[Math.Min(costs.Length - 1, i + 1)])
            .OrderBy(i => costs[i]).Take(StartsPerDepth).Select(i => trials[i]);
    }

    /// <summary>Grows as the logarithm of each residual, so it prefers the trial that fits most picks at whatever scale.</summary>
    private static double Cost(BurminSystem system, BurminTrial trial)
    {
        double cost = 0;
        for (int i = 0; i < system.Count; i++)
        {
            double size = Math.Abs(system.Residual(trial, i)) is < BurminSystem.WorstResidual and var residual ? residual : BurminSystem.WorstResidual;
            cost += Math.Log(1 + (size * size));
        }

        return double.IsFinite(trial.DepthMiss) ? cost : double.PositiveInfinity;
    }
}
