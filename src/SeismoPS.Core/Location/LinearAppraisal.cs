using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>Importance and resolution of a hypocenter, from its linear problem. Leaves the fit linearised at the solution.</summary>
internal sealed class LinearAppraisal
{
    private readonly EventFit fit;
    private readonly NormalSystem system;
    private readonly LocationMethod method;

    /// <summary>Of AᵀWA over the free coordinates.</summary>
    private readonly Symmetric3 inverse;

    public LinearAppraisal(Hypocenter hypocenter, EventFit? restored = null)
    {
        fit = restored ?? hypocenter.Recipe.Restore();
        method = hypocenter.Run.Settings.Method;
        fit.Loss = fit.Loss.ForStatistics;
        fit.Picks.Trace(hypocenter.Point, curvature: method == LocationMethod.Newton);
        system = fit.Linearise(hypocenter.Solution.Time);
        inverse = fit.Constraints.Invert(system.Regular);
    }

    /// <summary>The inverse that the method's own step uses: Newton's has the second-order term, and Svd's is truncated.</summary>
    private Symmetric3 MethodInverse => method switch
    {
        LocationMethod.Newton => fit.Constraints.Invert(system.Regular + (fit.SecondOrderTerm(system.MeanResidual) * -1)),
        LocationMethod.Svd => fit.Constraints.Invert(Descent.Truncate(system.Regular)),
        _ => inverse,
    };

    public double Importance(int pick)
    {
        Vector3 row = fit.Slowness(pick) - system.MeanSlowness;
        double weight = fit.Weight(pick) / (fit.Loss.Scale * fit.Loss.Scale);
        return weight > 0 ? weight * (row.Dot(inverse * row) + (fit.Constraints.Time is null ? 1 / system.Weight : 0)) : 0;
    }

    /// <summary>R = G AᵀWA for the method's inverse G, in the order of <see cref="HypocenterErrors.Parameters"/>.</summary>
    public double[,] Resolution()
    {
        double[,] resolution = new double[4, 4];
        Vector3[] axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        Symmetric3 general = MethodInverse;
        for (int column = 0; column < 3; column++)
        {
            Vector3 answer = general * (system.Matrix * axes[column]);
            (resolution[0, column], resolution[1, column], resolution[2, column]) = answer;
            resolution[3, column] = system.MeanSlowness.Dot(axes[column] - answer);
        }

        resolution[3, 3] = fit.Constraints.Time is null ? 1 : 0;
        return resolution;
    }

    /// <summary>Standard errors of east, north and depth by the method's own covariance, σ² G AᵀWA G.</summary>
    public Vector3 StandardErrors(double variance)
    {
        Symmetric3 general = MethodInverse;
        double Along(Vector3 axis) => Math.Sqrt(Math.Max(0, variance * (general * axis).Dot(system.Matrix * (general * axis)))) / fit.Loss.Scale;
        return new(Along(new(1, 0, 0)), Along(new(0, 1, 0)), Along(new(0, 0, 1)));
    }

    /// <summary>The ratio of the largest to the least singular value over the free coordinates.</summary>
    public double? Condition()
    {
        Span<(double Value, Vector3 Axis)> pairs = stackalloc (double, Vector3)[3];
        inverse.Decompose(pairs);
        double[] values = [.. pairs.ToArray().Select(pair => pair.Value).Where(value => value > 0)];
        return values.Length > 0 ? Math.Sqrt(values.Max() / values.Min()) : null;
    }
}
