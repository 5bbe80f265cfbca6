using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>A quantity that is linear in slowness, in the terms of a <see cref="Spectrum"/>.</summary>
/// <param name="Kernel">In the slope basis.</param>
/// <param name="Slopes">Its slopes, less what the surface values account for.</param>
/// <param name="Weights">Those slopes along each eigenvector.</param>
internal sealed record Prediction(double[] Kernel, double[] Slopes, double[] Weights);

/// <summary>
/// The annulled equations, diagonalised once, after which every estimate and error is a short sum for any bound B
/// (Pavlis 1982, ch. 5). The surface values are solved without damping, which gives averaging kernels their unit area.
/// </summary>
internal sealed class Spectrum
{
    /// <summary>1/(s/km)². Keeps a surface value that no ray fixes from making the equations singular.</summary>
    private const double SurfaceDamping = 1;

    private readonly double variance;
    private readonly double[][] vectors;
    private readonly double[][] surfaceCovariance;

    /// <summary>How each surface value goes to take up the slopes.</summary>
    private readonly double[][] surfaceShifts;

    /// <param name="variance">Of the residuals over their stated variances.</param>
    /// <param name="smooth">Whether estimates keep to <see cref="SlopeBasis.SmoothSlopes"/>.</param>
    public Spectrum(SlopeBasis basis, double[][] normal, double variance, bool smooth)
    {
        (Basis, this.variance) = (basis, variance);
        int slopes = basis.Slopes;
        double[][] full = [.. Dense.Transpose([.. normal.Select(basis.OfKernel)], slopes + basis.Surfaces).Select(Weigh)];
        double[][] corner = [.. full[slopes..].Select((row, i) => row[slopes..].Select((value, j) => i == j ? value + SurfaceDamping : value).ToArray())];
        double[][] edge = [.. full[slopes..].Select(row => row[..slopes])];
        surfaceCovariance = new Cholesky(corner).Inverse(WorkOptions.Serial);
        surfaceShifts = [.. surfaceCovariance.Select(row => Dense.Combine(row, edge, slopes))];
        double[][] reduced = [.. full[..slopes].Select(Reduce)];
        (Values, vectors) = smooth ? Winnowing.Decompose(reduced, basis.SmoothSlopes) : Winnowing.Decompose(reduced);
    }

    public SlopeBasis Basis { get; }

    /// <summary>The eigenvalues, largest first.</summary>
    public double[] Values { get; }

    public Prediction Predict(double[] kernel) => InBasis(Basis.OfKernel(kernel));

    /// <summary>The number of slopes that the data, rather than the bound, decide.</summary>
    public double Resolved(double bound) => Values.Sum(value => value * Damped(value, bound));

    /// <summary>The flattest slowness that explains both the data and the given slowness's own share of them.</summary>
    /// <param name="data">The right side of the annulled equations, made with that slowness.</param>
    public double[] Solve(double[] data, double[] slowness, double bound)
    {
        double[] now = Basis.OfSlowness(slowness), weighed = Weigh(data), totals = Totals(data, slowness);
        double[] slopes = Dense.Combine([.. totals.Select((total, k) => total * Damped(Values[k], bound))], vectors, Basis.Slopes);
        return Basis.ToSlowness([.. slopes, .. surfaceShifts.Select((shift, i) =>
            now[Basis.Slopes + i] + Dense.Dot(surfaceCovariance[i], weighed.AsSpan(Basis.Slopes)) + Dense.Dot(shift, now) - Dense.Dot(shift, slopes))]);
    }

    /// <summary>The bound, between two limits, under which such data are most likely: the marginal likelihood of a random-walk slowness.</summary>
    public double LikeliestBound(double[] data, double[] slowness, double least, double most)
    {
        const int Steps = 200;
        double[] totals = Totals(data, slowness);
        return Enumerable.Range(0, Steps + 1).Select(step => least * Math.Pow(most / least, (double)step / Steps))
            .MaxBy(bound => Values.Select((value, k) => (totals[k] * totals[k] * Damped(value, bound)) - Math.Log(1 + (value * bound * bound))).Sum());
    }

    /// <summary>‖w‖² of (5.20): the variance of the estimate that the picks' noise causes.</summary>
    public double StatisticalVariance(Prediction one, double bound) =>
        OfSurface(one, one) + Sum(one, one, value => value * Damped(value, bound) * Damped(value, bound));

    /// <summary>‖ε‖² of (5.13): how far the estimate's kernel is from the one asked for.</summary>
    public double Misfit(Prediction one, double bound) =>
        Math.Max(0, Dense.Dot(one.Slopes, one.Slopes) - Dense.Dot(one.Weights, one.Weights)) + Sum(one, one, value => Math.Pow(1 + (value * bound * bound), -2));

    /// <summary>Of two estimates, from the noise and from all slowness within the bound together (5.65).</summary>
    public double TotalCovariance(Prediction one, Prediction other, double bound) =>
        OfSurface(one, other) + (bound * bound * (Dense.Dot(one.Slopes, other.Slopes) - Sum(one, other, value => value * Damped(value, bound))));

    /// <summary>The kernel that the estimate really has (5.26), in the slope basis.</summary>
    public double[] Achieved(Prediction one, double bound)
    {
        double[] kernel = [.. one.Kernel];
        Dense.AddScaled(kernel, -1, one.Slopes);
        Dense.AddScaled(kernel, 1, Dense.Combine([.. one.Weights.Select((weight, k) => weight * Values[k] * Damped(Values[k], bound))], vectors, Basis.Slopes));
        return kernel;
    }

    private static double Damped(double value, double bound) => 1 / (value + (1 / (bound * bound)));

    private double[] Weigh(double[] data) => Array.ConvertAll(Basis.OfKernel(data), value => value / variance);

    private Prediction InBasis(double[] kernel)
    {
        double[] slopes = Reduce(kernel);
        return new(kernel, slopes, Dense.Multiply(vectors, slopes));
    }

    private double[] Reduce(double[] kernel)
    {
        double[] slopes = kernel[..Basis.Slopes];
        for (int i = 0; i < surfaceShifts.Length; i++)
        {
            Dense.AddScaled(slopes, -kernel[Basis.Slopes + i], surfaceShifts[i]);
        }

        return slopes;
    }

    /// <summary>Along each eigenvector, the data with the effect of the given slowness put back.</summary>
    private double[] Totals(double[] data, double[] slowness)
    {
        double[] now = Basis.OfSlowness(slowness);
        return [.. InBasis(Weigh(data)).Weights.Select((weight, k) => weight + (Values[k] * Dense.Dot(vectors[k], now)))];
    }

    private double OfSurface(Prediction one, Prediction other) =>
        Dense.Dot(Dense.Multiply(surfaceCovariance, one.Kernel[Basis.Slopes..]), other.Kernel.AsSpan(Basis.Slopes));

    private double Sum(Prediction one, Prediction other, Func<double, double> filter)
    {
        double sum = 0;
        for (int k = 0; k < Values.Length; k++)
        {
            sum += one.Weights[k] * other.Weights[k] * filter(Values[k]);
        }

        return sum;
    }
}
