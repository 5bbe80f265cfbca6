namespace SeismoPS.Location;

/// <summary>Finds the source from nothing, by Burmin's system at every plausible origin time and a few depths. Gross errors do not move it.</summary>
internal static class BurminScan
{
    // Seconds by which the origin may precede the early picks, tried in steps of a constant ratio.
    private const double ShortestLag = 0.5, LongestLag = 1400, LagRatio = 1.2;

    /// <summary>A refused pick counts as a residual of this many standard deviations, and no other as more.</summary>
    private const double WorstResidual = 300;

    private const int Reweightings = 3, StartsPerDepth = 2;

    private static readonly double[] Depths = [15, 200, 550];

    /// <summary>Cauchy's weight, which is 95% efficient for Gaussian errors and lets go of gross ones.</summary>
    public static double Share(double residual) => 1 / (1 + (residual * residual / (2.385 * 2.385)));

    /// <summary>The best trial; null if no origin time gives three picks a distance.</summary>
    public static BurminTrial? Search(BurminPick[] picks, BurminSystem system, BurminDescent descent, Constraints limits)
    {
        // The earliest pick of all may be a gross error.
        double early = picks.Select(static pick => pick.Time).Order().ElementAt(picks.Length / 4);
        double[] times = limits.Time is { } held ? [held]
            : [.. Enumerable.Range(0, 2 + (int)Math.Log(LongestLag / ShortestLag, LagRatio)).Select(step => early - (ShortestLag * Math.Pow(LagRatio, step)))];
        (BurminTrial? best, double least) = (null, double.PositiveInfinity);
        foreach (double depth in Depths.Select(depth => Math.Clamp(depth, limits.Top, limits.Bottom)).Distinct())
        {
            BurminTrial[] trials = Array.ConvertAll(times, time => Settle(system, depth, time, limits));
            double[] costs = Array.ConvertAll(trials, trial => Cost(system, trial));
            IEnumerable<int> dips = Enumerable.Range(0, costs.Length)
                .Where(i => double.IsFinite(costs[i]) && costs[i] <= costs[Math.Max(0, i - 1)] && costs[i] <= costs[Math.Min(costs.Length - 1, i + 1)]);
            foreach (int dip in dips.OrderBy(i => costs[i]).Take(StartsPerDepth))
            {
                BurminTrial found = descent.Descend(system, trials[dip], Share, tolerance: 0.05);

                // Of fits that are as good, the shallow one is likelier.
                if (Cost(system, found) is var cost && cost < least - 0.1)
                {
                    (best, least) = (found, cost);
                }
            }
        }

        return best;
    }

    private static BurminTrial Settle(BurminSystem system, double depth, double time, Constraints limits)
    {
        BurminTrial trial = system.TryAfresh(depth, time);
        for (int pass = 0; pass < Reweightings && double.IsFinite(trial.DepthMiss); pass++)
        {
            trial = system.Reweigh(trial, Share, limits.Unknowns);
        }

        return trial;
    }

    /// <summary>Grows as the logarithm of each residual, so it prefers the trial that fits most picks at whatever scale.</summary>
    private static double Cost(BurminSystem system, BurminTrial trial)
    {
        double cost = 0;
        for (int i = 0; i < system.Count; i++)
        {
            double size = Math.Abs(system.Residual(trial, i)) is < WorstResidual and var residual ? residual : WorstResidual;
            cost += Math.Log(1 + (size * size));
        }

        return double.IsFinite(trial.DepthMiss) ? cost : double.PositiveInfinity;
    }
}
