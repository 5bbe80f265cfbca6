using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays.Flat;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>The forward problem: locates all events with an estimate, and sums the equations for the next.</summary>
internal sealed class InversionProblem(EventGroup group, LocationRun run, DepthGrid grid, InversionOptions options)
{
    /// <summary>Kernels take about a kilobyte a pick, so waves are smaller than a relocation's.</summary>
    private const int PicksInAWave = 4000;

    public EventGroup Group => group;

    public ModelFamily Models { get; } = new(run.Model.Layers!, grid);

    public ShotPoints Shots { get; } = new(group, run, options.ShotError);

    /// <summary>The corrections where the data say nothing.</summary>
    public double[] StartCorrections { get; } = run.Corrections.Regions[0].Values;

    /// <summary>For the passes from now on.</summary>
    public LocationSettings Settings { get; set; } = run.Settings.Convex();

    public double? Scale { get; set; }

    /// <summary>A pass with this estimate. It also gives the shots their corrections.</summary>
    public Pass PassWith(Estimate estimate, string title, VelocityModel? model = null)
    {
        Shots.Apply(estimate.Corrections, estimate.Shots);
        FlatEarth earth = new(model ?? Models.Build(estimate.Change), keepRays: true);
        return new(run with { Model = earth, Corrections = CorrectionField.Uniform(estimate.Corrections), Settings = Settings, Lattice = null }, title, Scale);
    }

    /// <param name="visit">Runs on any thread.</param>
    public Linearisation Linearise(Estimate estimate, Pass pass, Action<Member, EventKernels>? visit = null)
    {
        int terms = StartCorrections.Length;
        (CorrectionSystem corrections, VelocitySystem velocity, Centroid centroid) = (new(terms), new(grid, terms), new(terms));
        double[][] drift = Dense.Zeros(3, grid.Size);
        Dictionary<Member, EventKernels> shots = [];
        using ThreadLocal<RayKernels> kernels = new(() => new((FlatEarth)pass.Run.Model, grid));
        EventKernels Annul(Member member, EventFit fit, NormalSystem system)
        {
            EventKernels item = new(fit, system, AnnulledEvent.Of(fit, system, member.Solution!.Value.Point.Depth, Shots.Error), kernels.Value!, grid);
            visit?.Invoke(member, item);
            return item;
        }

        void Add(Member[] members, EventKernels?[] wave)
        {
            corrections.Add([.. wave.Select(item => item?.Annulled)], group.Work);
            velocity.Add(wave.OfType<EventKernels>(), group.Work);
            for (int i = 0; i < wave.Length; i++)
            {
                if (wave[i] is not { } item)
                {
                    continue;
                }

                double trust = centroid.Add(item.Annulled, members[i].FirstGuess!.Value.OffsetTo(members[i].Solution!.Value.Point), 1);
                for (int axis = 0; axis < 3; axis++)
                {
                    Dense.AddScaled(drift[axis], -trust, item.Response[axis]);
                }

                if (members[i].Known?.Time is not null)
                {
                    shots[members[i]] = item;
                }
            }
        }

        GroupFit fit = group.Locate<EventKernels>(pass, Annul, Add, PicksInAWave);
        (double[] Response, double Wanted)[]? hold = options.Relocation.HoldCentroid && !pass.Finish ? [.. centroid.Equations(centroid.Shift * -1)] : null;
        foreach (((double[] response, double wanted), double[] moves) in (hold ?? []).Zip(drift))
        {
            velocity.Hold(response, Array.ConvertAll(moves, move => move / Math.Max(centroid.Count, 1)), wanted + Dense.Dot(response, estimate.Corrections));
        }

        CorrectionSolution? solution = options.NoCorrections ? null
            : new(corrections, StartCorrections, isGlobal: false, estimate.Corrections, hold, ExpectedSize(corrections, estimate, fit));
        return new(estimate, fit, solution, velocity.Annul(solution, estimate.Corrections, group.Work), velocity.Reach, centroid.Shift, shots);
    }

    /// <summary>
    /// A delay that all stations share trades with the top of the model, and belongs there. So the corrections are
    /// drawn toward the start as far as their own scatter allows, which leaves each almost free but holds their mean.
    /// </summary>
    private double ExpectedSize(CorrectionSystem system, Estimate estimate, GroupFit fit)
    {
        double[] deviations = [.. Enumerable.Range(0, StartCorrections.Length).Where(term => system.PickCount[term] > 1)
            .GroupBy(StationTerms.WaveOf, term => estimate.Corrections[term] - StartCorrections[term])
            .SelectMany(wave => wave.Average() is double mean ? wave.Select(value => value - mean) : [])];
        double scatter = Math.Sqrt(deviations.Select(value => value * value).DefaultIfEmpty().Average());
        return Math.Max(Math.Max(scatter, 2 * fit.Rms), 0.02) / Math.Sqrt(fit.Variance(deviations.Length));
    }
}
