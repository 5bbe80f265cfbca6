using SeismoPS.Earth;
using SeismoPS.Inversion;
using static SeismoPS.Tests.Inversion.Experiment;

namespace SeismoPS.Tests.Inversion;

/// <summary>The start misses the truth by 0.2 km/s; the standard error of a speed here is about 0.02 km/s.</summary>
public class InversionTests
{
    private const double Recovered = 0.04;

    private static readonly Experiment Usual = new();
    private static readonly Lazy<InversionResult> Result = new(() => Usual.Invert());

    [Fact]
    public void SpeedsDelaysAndDepthsAreRecovered()
    {
        InversionResult result = Result.Value;

        Assert.True(result.Converged);
        Assert.Empty(result.Warnings);
        Assert.InRange(RmsDifference(Line, Curved, Wave.P), 0.15, 1);
        Assert.All(Enum.GetValues<Wave>(), wave => Assert.InRange(RmsDifference(result.Model, Curved, wave), 0, Recovered));
        Assert.InRange(result.ChiSquare, 0.88, 1.08); // 2,800 degrees of freedom: ±0.03, less 0.02 for robust weights
        Assert.InRange(result.History[^1].PerturbationRatio, 0, 2);

        // What all corrections or all depths share trades with the top of the model, which is smoothed; it is judged apart.
        foreach (IGrouping<string, (StationCorrection Found, StationCorrection True)> wave in result.Corrections.Zip(Usual.Delays).GroupBy(pair => pair.First.Phase))
        {
            double shared = wave.Average(pair => pair.Found.Correction - pair.True.Correction);
            Assert.InRange(shared, -0.06, 0.06);
            Assert.All(wave, pair => Assert.InRange(Math.Abs(pair.Found.Correction - pair.True.Correction - shared), 0, 3 * pair.Found.StandardError.Value));
        }

        double[] misses = [.. result.Hypocenters.Skip(3).Select(found => found.Depth - Usual.Origins[found.EventId].Depth.Value)];
        Assert.InRange(Math.Abs(misses.Average()), 0, result.Hypocenters.Skip(3).Average(found => found.DepthError.Value));
        Assert.InRange(misses.Zip(result.Hypocenters.Skip(3)).Count(pair => Math.Abs(pair.First - misses.Average()) < pair.Second.DepthError), 82, 100); // 90 ± 3
    }

    [Fact]
    public void DepthsThatNoRayReachesKeepTheStart()
    {
        InversionResult result = Result.Value;

        Assert.InRange(result.DeepestRay, 15, 19);
        Assert.All([26, 29.5, 50], depth => Assert.Equal(Line.SpeedAt(Wave.P, depth), result.Model.SpeedAt(Wave.P, depth), 1e-9));
        Assert.InRange(result.Appraisal.ByDepth(Wave.P, 26, [result.Bound]).Single().Spread, 12 * (26 - result.DeepestRay - 0.2), 1000);
    }

    [Fact]
    public void TheResultDoesNotDependOnTheNumberOfThreads() =>
        Assert.Equal(Result.Value.Model.Nodes, Usual.Invert(threads: 3).Model.Nodes);

    [Fact]
    public void ASlowZoneIsRecoveredFromAStartWithoutOne()
    {
        VelocityModel truth = Profile(z => 5.2 + (0.06 * z) - (0.55 * Math.Exp(-Math.Pow((z - 9) / 2, 2))));

        InversionResult result = new Experiment(truth, 200).Invert();

        // The zone is 0.3 km/s slower than its lid; kernels a km or two wide blur its edges.
        Assert.True(result.Converged);
        Assert.InRange(result.Model.SpeedAt(Wave.P, 5.7) - result.Model.SpeedAt(Wave.P, 8.8), 0.15, 0.4);
        Assert.InRange(RmsDifference(result.Model, truth, Wave.P), 0, 1.5 * Recovered);
    }

    [Fact]
    public void ALayeredStartLosesItsJumpsUnlessToldToKeepThem()
    {
        VelocityModel layers = VelocityModel.FromLayers("layers", [new(-1, 4.8, 2.75), new(3, 5.4, 3.1), new(7, 5.7, 3.25), new(12, 6.1, 3.5), new(40, 8, 4.5)]);

        InversionResult smoothed = Usual.Invert(start: layers);

        Assert.Equal([40], smoothed.Model.Jumps());
        Assert.InRange(RmsDifference(smoothed.Model, Curved, Wave.P), 0, Recovered);
        Assert.Equal([3, 7, 12, 40], Usual.Invert(options => options with { SmoothStart = false, Relocation = new() { MaxPasses = 3 } }, layers).Model.Jumps());
    }

    [Fact]
    public void AWaveAndASurfaceSpeedCanBeHeld()
    {
        VelocityModel start = new("start", [.. Curved.Nodes.Select(node => node with { Vp = node.Vp + (0.02 * Math.Max(node.Depth, 0)) })]);

        InversionResult result = Usual.Invert(options => options with { Waves = [Wave.P], FixSurface = true }, start);

        Assert.Equal(start.SpeedAt(Wave.P, -0.6), result.Model.SpeedAt(Wave.P, -0.6), 1e-9);
        Assert.InRange(RmsDifference(result.Model, start, Wave.S, 0, 25), 0, 1e-9);
        Assert.InRange(RmsDifference(result.Model, Curved, Wave.P), 0, Recovered);
        Assert.Contains("did not solve for S", Assert.Throws<SeismicDataException>(() => result.Appraisal.ByDepth(Wave.S, 5, [1])).Message);
    }

    [Fact]
    public void WithoutCorrectionsTheGivenOnesAreHeld()
    {
        InversionResult result = Usual.Invert(options => options with { NoCorrections = true }, corrections: Usual.Delays);

        Assert.Empty(result.Corrections);
        Assert.InRange(RmsDifference(result.Model, Curved, Wave.P), 0, Recovered);
        Assert.InRange(result.ChiSquare, 0.88, 1.08);
    }

    [Fact]
    public void ALateShotGetsACorrectionOfItsOwn()
    {
        InversionResult result = new Experiment { Late = { ["shot2"] = 0.25 } }.Invert();

        // Each shot's 32 picks fix its delay to 5 ms; what the three share trades with the top of the model.
        Dictionary<string, double> found = result.ShotCorrections.ToDictionary(shot => shot.EventId, shot => shot.Correction);
        Assert.Equal(0.25, found["shot2"] - found["shot1"], 0.025);
        Assert.Equal(0, found["shot3"] - found["shot1"], 0.025);
        Assert.Equal(32, result.Hypocenters.Single(shot => shot.EventId == "shot2").PickCount);
    }

    [Fact]
    public void ABoundTooLargeToFollowIsNotCalledConverged()
    {
        InversionResult result = new Experiment(events: 30).Invert(options => options with { Bound = 10, Relocation = new() { MaxPasses = 12 } });

        Assert.False(result.Converged);
        Assert.Contains("did not converge", Assert.Single(result.Warnings));
    }

    [Fact]
    public void TheCentroidCanBeHeld()
    {
        InversionResult result = Usual.Invert(options => options with { Relocation = new() { HoldCentroid = true } });

        // The first guesses are the true origins, and the constraint is met to 30 m.
        Assert.True(result.Converged);
        Assert.Equal(0, result.Hypocenters.Average(found => found.Depth - Usual.Origins[found.EventId].Depth.Value), 0.03);
        Assert.InRange(RmsDifference(result.Model, Curved, Wave.P), 0, Recovered);
    }

    [Fact]
    public void WithoutSPicksVsIsKeptAndThatIsSaid()
    {
        Experiment onlyP = new() { Phases = ["P"] };

        InversionResult result = onlyP.Invert();

        Assert.Contains("Too few data for Vs: 0 S picks", Assert.Single(result.Warnings));
        Assert.InRange(RmsDifference(result.Model, Line, Wave.S), 0, 1e-9);
        Assert.Throws<SeismicDataException>(() => onlyP.Invert(options => options with { Waves = [Wave.S] }));
    }

    [Fact]
    public void TooFewDataAndASphericalStartAreRefused()
    {
        Experiment sparse = new(events: 2) { Phases = ["P"] };
        sparse.Origins.Keys.Where(name => name[0] == 's').ToList().ForEach(name => sparse.Origins.Remove(name));

        Assert.Contains("Too few data for a velocity model", Assert.Throws<SeismicDataException>(() => sparse.Invert()).Message);
        Assert.Contains("is spherical", Assert.Throws<SeismicDataException>(() => sparse.Invert(start: new("ball", [new(0, 6, 3.5), new(6371, 11, 6)]))).Message);
    }
}
