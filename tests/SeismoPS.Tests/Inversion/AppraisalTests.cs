using MathNet.Numerics.Statistics;
using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.Location;
using SeismoPS.Relocation;
using static SeismoPS.Tests.Inversion.Experiment;

namespace SeismoPS.Tests.Inversion;

public class AppraisalTests
{
    private static readonly Experiment Usual = new(events: 60);
    private static readonly Lazy<InversionResult> Result = new(() => Usual.Invert());

    private static Appraisal Appraisal => Result.Value.Appraisal;

    [Theory]
    [InlineData("P", 1.3)]
    [InlineData("P", 8)]
    [InlineData("S", 12)]
    [InlineData("S", 40)]
    public void ErrorRisesAsSpreadFalls(string phase, double depth)
    {
        DepthTradeOff[] curve = [.. Appraisal.ByDepth(Enum.Parse<Wave>(phase), depth, Appraisal.Sweep(2))];

        Assert.All(curve.Zip(curve.Skip(1)), pair => Assert.True(pair.Second.Spread < pair.First.Spread && pair.Second.StandardError > pair.First.StandardError));
    }

    [Fact]
    public void AKernelHasUnitAreaAndIsWhatTheEstimateDoesToTheTruth()
    {
        (DepthGrid grid, double bound) = (Appraisal.Grid, Appraisal.Bound);
        AveragingKernelPoint[] kernel = [.. Appraisal.Kernel(Wave.P, 7, bound)];
        double Integral(Func<double, double> f) =>
            kernel.Zip(kernel.Skip(1), (a, b) => (b.Depth - a.Depth) * ((a.Value * f(a.Depth)) + (b.Value * f(b.Depth))) / 2).Sum();
        double[] change = grid.Sample((wave, z) => wave == Wave.P ? Math.Sin(z) : 0);

        double estimate = grid.ValueAt(Appraisal.Perturbation(Dense.Multiply(Appraisal.Final.System.Matrix, change), bound), Wave.P, 7);

        // The surface value is damped by parts in 10⁵, to keep it defined.
        Assert.Equal(1, Integral(_ => 1), 1e-9);
        Assert.Equal(estimate, Integral(Math.Sin), 1e-4);
    }

    [Fact]
    public void StatedErrorsMatchTheScatterOverNoise()
    {
        const double Bound = 0.002;
        double[] depths = [3, 6, 9, 12];
        InversionResult[] draws = [.. Enumerable.Range(0, 16).AsParallel().Select(seed => new Experiment(Line, 40).Invert(
            options => options with { Bound = Bound }, seed: seed, settings: new() { Misfit = MisfitKind.LeastSquares }))];
        double Ratio(Func<InversionResult, double> value, Func<Appraisal, double> error) =>
            draws.Select(value).StandardDeviation() / draws.Average(draw => error(draw.Appraisal));

        double speeds = depths.SelectMany(depth => Enum.GetValues<Wave>().Select(wave =>
            Ratio(draw => draw.Model.SpeedAt(wave, depth), of => of.ByDepth(wave, depth, [Bound]).Single().StandardError))).Average();
        double events = Enumerable.Range(3, 12).Average(i =>
            Ratio(draw => draw.Hypocenters[i].Depth, of => of.ByEvent($"e{i - 3}", [Bound]).First(row => row.Parameter == "Depth").StatisticalError));

        // One deviation from 16 draws is good to 18%, and a mean of several to 8%. The model is a little smoother than its kernels.
        Assert.InRange(speeds, 0.65, 1.2);
        Assert.InRange(events, 0.8, 1.2);
    }

    [Fact]
    public void AnEventsErrorsRunBetweenTheTwoLimitingSolutions()
    {
        ParameterTradeOff[] curve = [.. Appraisal.ByEvent("e7", [1e-9, .. Appraisal.Sweep(2), 1e3]).Where(row => row.Parameter == "Depth")];

        Assert.All(curve.Zip(curve.Skip(1)), pair => Assert.True(pair.Second.TotalError > pair.First.TotalError));
        Assert.Equal(1, curve[0].StatisticalError / curve[0].IntrinsicStatisticalError, 1e-6);
        Assert.Equal(1, curve[0].ModelError / curve[0].IntrinsicModelError, 1e-6);
        Assert.Equal(1, curve[^1].StatisticalError / curve[^1].BestFitStatisticalError, 1e-3);
        Assert.All(curve, row => Assert.InRange(row.ModelError, row.BestFitModelError * (1 - 1e-9), row.IntrinsicModelError * (1 + 1e-9)));
    }

    [Fact]
    public void AStationsTotalErrorIsItsStandardError()
    {
        StationCorrection correction = Result.Value.Corrections.Single(item => item is { Station: "S4", Phase: "S" });

        ParameterTradeOff row = Assert.Single(Appraisal.ByStation("s4", [Wave.S], [Appraisal.Bound]));

        // The result's error comes from the smooth steps, which leave fine structure wholly unresolved.
        Assert.InRange(correction.StandardError.Value / row.TotalError, 0.98, 1.25);
    }

    [Fact]
    public void TheNonlinearErrorIsOfSecondOrder()
    {
        double Error(double size)
        {
            VelocityModel other = new("other", [.. Result.Value.Model.Nodes.Select(node => node with { Vp = node.Vp * (1 + (size * Math.Sin(node.Depth / 3))) })]);
            Nonlinearity errors = new(Appraisal, other, WorkOptions.Serial);
            return Enumerable.Range(2, 12).Select(depth => errors.At(Wave.P, depth, [Appraisal.Bound]).Single().NonlinearError).RootMeanSquare();
        }

        // Four times the change would give 16 times the error, but for the rays that change branch.
        Assert.Equal(0, Error(0), 1e-9);
        Assert.InRange(Error(0.02) / Error(0.005), 8, 24);
    }

    [Fact]
    public void ASavedResultIsAppraisedAsItWas()
    {
        InversionResult first = Result.Value;

        InversionResult again = Usual.Invert(options => options with { AppraiseOnly = true }, first.Model, corrections: [.. first.Corrections]);

        (DepthTradeOff before, DepthTradeOff after) = (first.Appraisal.ByDepth(Wave.P, 8, [first.Bound]).Single(), again.Appraisal.ByDepth(Wave.P, 8, [first.Bound]).Single());
        Assert.Same(first.Model, again.Model);
        Assert.Equal(first.Corrections.Select(item => item.Correction), again.Corrections.Select(item => item.Correction));
        Assert.Empty(again.Warnings);

        // Events are located anew, to within a few metres.
        Assert.Equal(1, after.Spread / before.Spread, 0.05);
        Assert.Equal(1, after.StandardError / before.StandardError, 0.05);
        Assert.InRange(again.Bound / first.Bound, 0.5, 2);
    }
}
