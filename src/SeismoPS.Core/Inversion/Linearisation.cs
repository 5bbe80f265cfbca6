using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>Everything that an inversion solves for, but the hypocenters.</summary>
/// <param name="Change">Of slowness, from the reference model.</param>
/// <param name="Shots">The shot-point corrections.</param>
internal sealed record Estimate(double[] Change, double[] Corrections, double[] Shots)
{
    public Estimate Toward(Estimate other, double share) =>
        new(Dense.Lerp(Change, other.Change, share), Dense.Lerp(Corrections, other.Corrections, share), Dense.Lerp(Shots, other.Shots, share));
}

/// <summary>The events located with one estimate, and the equations for a better one.</summary>
/// <param name="Solution">The best corrections in this model; null if they are held.</param>
/// <param name="Reach">The deepest P ray and S ray.</param>
/// <param name="CentroidShift">From the first guesses.</param>
internal sealed record Linearisation(
    Estimate Estimate, GroupFit Fit, CorrectionSolution? Solution, AnnulledSystem System, double[] Reach, Vector3 CentroidShift, Dictionary<Member, EventKernels> Shots)
{
    public int CorrectionCount => Solution?.Terms.Length ?? 0;

    /// <summary>Of the residuals over their stated variances.</summary>
    public double Variance => Fit.Variance(CorrectionCount);

    /// <summary>The corrections that go with a further change of slowness.</summary>
    public double[] CorrectionsWith(double[] change) => Solution is null ? Estimate.Corrections
        : [.. Solution.Values.Select((value, term) => Solution.Index[term] is >= 0 and int row ? value - Dense.Dot(System.Shifts[row], change) : value)];

    /// <summary>The kernel of one of an event's parameters, with the corrections free to answer too: −⟨X| of Pavlis (1982, 5.40).</summary>
    public double[] KernelOf(EventKernels item, int parameter)
    {
        double[] kernel = new double[System.Data.Length];
        for (int i = 0; i < item.Rays.Length; i++)
        {
            double influence = item.Influence(i, parameter);
            Dense.AddScaled(kernel.AsSpan(item.Offset(i)), influence, item.Rays[i]);
            if (Solution?.Index[item.Annulled.Picks[i].Term] is >= 0 and int row)
            {
                Dense.AddScaled(kernel, -influence, System.Shifts[row]);
            }
        }

        return kernel;
    }

    /// <summary>The variance of that parameter if the model were known (5.69).</summary>
    public double IntrinsicVariance(EventKernels item, int parameter)
    {
        (double Influence, double Weight, int Row)[] picks =
            [.. item.Annulled.Picks.Select((pick, i) => (item.Influence(i, parameter), pick.Weight, Solution?.Index[pick.Term] ?? -1)).Where(pick => pick.Weight > 0)];
        double[][]? covariance = Solution?.Covariance(WorkOptions.Serial);
        return Variance * picks.Sum(one => one.Influence
            * ((one.Influence / one.Weight) + picks.Where(other => one.Row >= 0 && other.Row >= 0).Sum(other => other.Influence * covariance![one.Row][other.Row])));
    }

    /// <summary>The covariance that the errors of the model add to a hypocenter.</summary>
    public (Symmetric3 Place, double Time) ModelErrors(EventKernels item, Spectrum spectrum, double bound)
    {
        Prediction[] of = [.. Enumerable.Range(0, EventKernels.Parameters).Select(parameter => spectrum.Predict(KernelOf(item, parameter)))];
        double Between(int one, int other) => spectrum.TotalCovariance(of[one], of[other], bound);
        return (new(Between(0, 0), Between(0, 1), Between(0, 2), Between(1, 1), Between(1, 2), Between(2, 2)), Between(3, 3));
    }
}
