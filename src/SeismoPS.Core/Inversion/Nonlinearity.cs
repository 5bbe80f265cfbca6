using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>
/// The non-linear error against a known model (Pavlis 1982, 6.6). Each ray's exact change of time, from the inverted model to
/// the true one, less its kernel's prediction, is inverted as data. No noise enters.
/// </summary>
internal sealed class Nonlinearity
{
    private readonly Appraisal appraisal;
    private readonly VelocityModel truth;
    private readonly double[] data;

    public Nonlinearity(Appraisal appraisal, VelocityModel truth, WorkOptions work)
    {
        if (truth.Geometry != ModelGeometry.Flat)
        {
            throw new SeismicDataException($"The true model must be flat, as the inverted one is; '{truth.Name}' is spherical.");
        }

        (this.appraisal, this.truth) = (appraisal, truth);
        ModelFamily models = appraisal.Problem.Models;
        double[] change = [.. models.Slowness(truth).Zip(models.Slowness(appraisal.Model), (to, from) => to - from)];
        (RayKernels kernels, LocationRun other) = (appraisal.NewKernels(), appraisal.Hypocenters[0].Run with { Model = LayeredEarth.For(truth) });
        (EventFit? fit, BoundEvent exact) = (null, new(other));
        data = new double[change.Length];
        double[] ofCorrections = new double[appraisal.Final.CorrectionCount];
        foreach ((int index, Hypocenter hypocenter) in appraisal.Hypocenters.Index())
        {
            work.Cancellation.ThrowIfCancellationRequested();
            work.Report(0, "Tracing", (double)index / appraisal.Hypocenters.Length);
            EventKernels item = appraisal.Linearise(hypocenter, fit = hypocenter.Recipe.Restore(fit), kernels);
            exact.Bind(hypocenter.Event);
            exact.Trace(hypocenter.Point);
            double Miss(int i) => Dense.Dot(item.Rays[i], change.AsSpan(item.Offset(i))) - (exact.Rays.Time[i] - fit.Picks.Rays.Time[i]);
            var missed = item.Annulled.Picks.Select((pick, i) => pick with { Delay = Miss(i) is double miss && double.IsFinite(miss) ? miss : 0 });
            Add(item, item.Annulled with { Picks = [.. missed] }, ofCorrections);
        }

        Dense.AddScaled(data, -1, Dense.Combine(ofCorrections, appraisal.Final.System.Shifts, data.Length));
    }

    public IEnumerable<DepthNonlinearity> At(Wave wave, double depth, double[] bounds) =>
        appraisal.ByDepth(wave, depth, bounds).Select(linear => new DepthNonlinearity(
            linear, truth.SpeedAt(wave, depth), -linear.Velocity * linear.Velocity * appraisal.Grid.ValueAt(appraisal.Perturbation(data, linear.Bound), wave, depth)));

    private void Add(EventKernels item, AnnulledEvent misses, double[] ofCorrections)
    {
        (Vector3 move, double shift) = misses.Absorbed();
        for (int i = 0; i < misses.Picks.Length && misses.Spare > 0; i++)
        {
            AnnulledPick pick = misses.Picks[i];
            double left = pick.Weight * (pick.Delay - shift - pick.Slowness.Dot(move));
            Dense.AddScaled(data.AsSpan(item.Offset(i)), left, item.Rays[i]);
            if (appraisal.Final.Solution?.Index[pick.Term] is >= 0 and int row)
            {
                ofCorrections[row] += left;
            }
        }
    }
}
