using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>The residual statistics of Kumar and Agrawal, over the picks used and unweighted, with other figures of one solution. Km and s.</summary>
public sealed class HypocenterStatistics
{
    internal HypocenterStatistics(Hypocenter hypocenter)
    {
        EventFit fit = hypocenter.Recipe.Restore();
        LinearAppraisal linear = new(hypocenter, fit);
        int[] used = [.. Enumerable.Range(0, fit.Picks.Count).Where(i => fit.Share[i] >= StationGeometry.LeastShare)];
        double[] residuals = [.. used.Select(i => fit.Residual[i])];
        (EventId, PickCount, StationCount) = (hypocenter.EventId, used.Length, used.Select(i => fit.Picks.Receivers[i].Station).Distinct().Count());
        DegreesOfFreedom = Math.Max(0, PickCount - fit.Constraints.Unknowns);
        MeanResidual = residuals.Average();
        MeanDeviation = residuals.Average(Math.Abs);
        UnweightedRms = Math.Sqrt(residuals.Average(residual => residual * residual));
        Variance = DegreesOfFreedom > 0 ? residuals.Sum(residual => residual * residual) / DegreesOfFreedom : null;
        Scale = hypocenter.Recipe.Loss.Scale;
        FarthestStation = hypocenter.Stations.Farthest;
        Condition = linear.Condition();

        (Vector3 errors, double time) = hypocenter.Burmin?.Variances is ({ } place, double variance)
            ? (new Vector3(Math.Sqrt(place.X), Math.Sqrt(place.Y), Math.Sqrt(place.Z)), Math.Sqrt(variance))
            : (linear.StandardErrors(hypocenter.Summary.Variance), Math.Sqrt(hypocenter.Errors.TimeVariance));
        (EastStandardError, NorthStandardError, DepthStandardError, TimeStandardError) = (errors.X, errors.Y, errors.Z, time);
        GuaranteedBound = hypocenter.Burmin?.ErrorBound;
        CorrectionShare = hypocenter.FromCorrections is { } part && hypocenter.Errors.Place.Trace > 0 ? part.Trace / hypocenter.Errors.Place.Trace : null;
    }

    public string EventId { get; }

    public int PickCount { get; }

    public int StationCount { get; }

    public int DegreesOfFreedom { get; }

    public double MeanResidual { get; }

    /// <summary>The mean size of a residual.</summary>
    public double MeanDeviation { get; }

    public double UnweightedRms { get; }

    /// <summary>The sum of squares over the degrees of freedom.</summary>
    public double? Variance { get; }

    public double? StandardDeviation => Variance is { } variance ? Math.Sqrt(variance) : null;

    /// <summary>The factor by which a robust misfit widened the stated uncertainties.</summary>
    public double Scale { get; }

    public double FarthestStation { get; }

    /// <summary>The largest singular value of the linear problem over the least.</summary>
    public double? Condition { get; }

    /// <summary>One standard deviation by the method's own formula: Newton's includes its second-order term.</summary>
    public double EastStandardError { get; }

    public double NorthStandardError { get; }

    public double DepthStandardError { get; }

    public double TimeStandardError { get; }

    /// <summary>Burmin's bound on the error; null for other methods.</summary>
    public double? GuaranteedBound { get; }

    /// <summary>The share of the place's variance that comes from jointly solved corrections; null for an event located alone.</summary>
    public double? CorrectionShare { get; }
}
