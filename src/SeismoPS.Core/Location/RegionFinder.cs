using SeismoPS.Earth;
using SeismoPS.Location.Grid;

namespace SeismoPS.Location;

/// <summary>Finds confidence regions one after another on one thread.</summary>
/// <param name="level">By default the hypocenter's own.</param>
/// <param name="samples">About how many points an ellipsoidal region gets.</param>
internal sealed class RegionFinder(double? level, int samples)
{
    private readonly Quantiles? quantiles = level is { } value ? new(value) : null;
    private (EventFit Fit, GlobalSearch Global, RegionFill Fill)? last;

    /// <summary>The cost of one standard deviation, under the hypocenter's own loss.</summary>
    public static double Variance(Hypocenter hypocenter)
    {
        Loss loss = hypocenter.Recipe.Loss;
        double variance = hypocenter.Summary.Variance / (loss.Scale * loss.Scale);
        return loss.Shape == LossShape.Absolute ? Math.Sqrt(Math.PI * variance) : variance;
    }

    public ConfidenceRegion Find(Hypocenter hypocenter)
    {
        FitRecipe recipe = hypocenter.Recipe;
        if (recipe.Constraints.Held)
        {
            throw new SeismicDataException($"Event '{hypocenter.EventId}' was held at its known position, so it has no confidence region.");
        }

        // A time from S−P is an estimate, and its error belongs in the region.
        recipe = recipe.Run.Settings.OriginTimeFromSMinusP ? recipe with { Constraints = recipe.Constraints with { Time = null } } : recipe;
        EventFit fit = recipe.Restore(last?.Fit);
        (_, GlobalSearch global, RegionFill fill) = (last = fit == last?.Fit ? last : (fit, new(fit), new(fit))).Value;
        Quantiles used = quantiles ?? recipe.Run.Quantiles;
        double threshold = used.Rise(recipe.Constraints.DepthIsFree ? 3 : 2, hypocenter.Summary.Freedom), variance = Variance(hypocenter);

        Descent descent = new(fit, LocationMethod.Auto);
        global.Clear();
        global.Improve(descent, descent.Descend(hypocenter.Solution, rough: false, rescale: false), thorough: true);

        // The search's minima are rough, and those that may lie inside become the modes.
        double limit = global.LeastCost + (threshold * variance);
        Trial[] seeds = [.. global.Minima.Where(minimum => minimum.Cost < limit + variance).Select(minimum => descent.Descend(minimum, rough: false, rescale: false))
            .Concat(global.Profile.Rungs.Select(rung => rung.Trial).Where(rung => rung.Cost < limit))
            .Select(trial => OriginTimeSearch.At(fit, trial.Point)).OrderBy(trial => trial.Cost)];
        fill.Explore(hypocenter.Point, seeds, threshold, variance, samples);
        return new(hypocenter, recipe, used.Level, threshold, seeds[0].Cost, variance, fill);
    }
}
