using MathNet.Numerics;

namespace SeismoPS.Location;

/// <summary>How far the misfit may rise, in units of the estimated variance, within a confidence region.</summary>
internal sealed class Quantiles(double level)
{
    /// <summary>
    /// The stated uncertainties count as this many degrees of freedom beside the residuals (Jordan and Sverdrup 1981).
    /// So four picks still have errors, and understated uncertainties are still found out.
    /// </summary>
    public const int PriorFreedom = 8;

    /// <summary>Beyond this the F distribution no longer changes by a percent.</summary>
    private const int MaxFreedom = 300;

    // Filled on demand. Threads that race write the same value.
    private readonly double[] known = new double[3 * (MaxFreedom + 1)];

    public double Level => level;

    /// <summary>p × F(p, ν) at the level, for a region of p = 1 to 3 parameters.</summary>
    public double Rise(int parameters, double freedom)
    {
        int total = Math.Min(PriorFreedom + (int)Math.Round(freedom), MaxFreedom);
        ref double rise = ref known[(3 * total) + parameters - 1];
        return rise > 0 ? rise : rise = Solve(parameters, total);
    }

    private double Solve(int parameters, int freedom)
    {
        (double low, double high) = (0, 1);
        for (int halving = 0; halving < 40; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = SpecialFunctions.BetaRegularized(parameters / 2.0, freedom / 2.0, middle) < level ? (middle, high) : (low, middle);
        }

        return freedom * low / (1 - low);
    }
}
