namespace SeismoPS.Location;

/// <summary>Finds the depth and origin time at which Burmin's S = Σ ωᵢR²(Ψᵢ − ψᵢ)² + (H − h)² is least, reweighting for outliers.</summary>
internal sealed class BurminDescent(Constraints limits)
{
    // The nudges, km and s, that give the derivatives.
    private const double DepthNudge = 1e-3, TimeNudge = 1e-4;

    private const double LongestDepthStep = 100;
    private const int MostIterations = 60;

    public int Iterations { get; private set; }

    /// <summary>Gauss–Newton steps in depth and time. The epicentre follows from the linear system.</summary>
    /// <param name="share">See <see cref="BurminSystem.Reweigh"/>.</param>
    /// <param name="tolerance">The fall in S, in variances, that is not worth a step.</param>
    public BurminTrial Descend(BurminSystem system, BurminTrial trial, Func<double, double> share, double tolerance)
    {
        double depthStep = LongestDepthStep, timeShare = 1;
        for (int iteration = 0; iteration < MostIterations && double.IsFinite(trial.DepthMiss); iteration++)
        {
            BurminTrial weighted = system.Reweigh(trial, share, limits.Unknowns);
            if (!double.IsFinite(weighted.DepthMiss))
            {
                break;
            }

            double gained = Fall(system, trial, weighted);
            (double down, double later, double hope) = Step(system, trial = weighted, depthStep);
            if (!(Math.Abs(gained) + (hope * timeShare) > tolerance))
            {
                break;
            }

            Iterations++;
            BurminTrial next = system.Try(trial, Math.Clamp(trial.Depth + (down * timeShare), limits.Top, limits.Bottom), trial.Time + (later * timeShare));
            if (Fall(system, trial, next) > 0)
            {
                (trial, timeShare, depthStep) = (next, 1, Math.Min(LongestDepthStep, 1.5 * depthStep));
            }
            else
            {
                // Interfaces put kinks in depth, so depth is blamed first.
                (depthStep, timeShare) = (Math.Abs(down) / 4, Math.Abs(down) > 0.1 ? timeShare : timeShare / 4);
            }
        }

        return trial;
    }

    /// <summary>How much less S is at another trial. A pick that is refused there gains nothing by it: clamped to its curve's end, it would fit.</summary>
    private static double Fall(BurminSystem system, BurminTrial from, BurminTrial to)
    {
        double fall = 0;
        for (int i = 0; i < system.Count; i++)
        {
            if (system.Weights[i] > 0)
            {
                fall += to.Distances[i].IsRefused ? -1 : system.Weights[i] * ((from.Misses[i] * from.Misses[i]) - (to.Misses[i] * to.Misses[i]));
                fall += system.Weights[i] * ((from.DepthMiss * from.DepthMiss) - (to.DepthMiss * to.DepthMiss));
            }
        }

        return fall;
    }

    private (double Down, double Later, double Hope) Step(BurminSystem system, BurminTrial trial, double depthStep)
    {
        BurminTrial here = system.Nudge(trial, 0, 0), deeper = system.Nudge(trial, DepthNudge, 0), delayed = system.Nudge(trial, 0, TimeNudge);
        double hh = 0, ht = 0, tt = 0, hr = 0, tr = 0;
        void Add(double weight, double miss, double whenDeeper, double whenDelayed)
        {
            double h = (whenDeeper - miss) / DepthNudge, t = (whenDelayed - miss) / TimeNudge;
            (hh, ht, tt) = (hh + (weight * h * h), ht + (weight * h * t), tt + (weight * t * t));
            (hr, tr) = (hr - (weight * h * miss), tr - (weight * t * miss));
        }

        for (int i = 0; i < system.Count; i++)
        {
            if (system.Weights[i] > 0)
            {
                Add(system.Weights[i], here.Misses[i], deeper.Misses[i], delayed.Misses[i]);
            }
        }

        Add(system.Weights.Sum(), here.DepthMiss, deeper.DepthMiss, delayed.DepthMiss);
        double timeVariance = limits.Time is null && tt > 0 ? 1 / tt : 0;
        double curvature = Math.Max(1e-30, hh - (ht * ht * timeVariance)), slope = hr - (ht * tr * timeVariance);
        double down = Math.Clamp(slope / curvature, Math.Max(-depthStep, limits.Top - trial.Depth), Math.Min(depthStep, limits.Bottom - trial.Depth));
        return (down, (tr - (ht * down)) * timeVariance, (tr * tr * timeVariance) + (down * ((2 * slope) - (curvature * down))));
    }
}
