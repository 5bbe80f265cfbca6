using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.Rays.Flat;
using SeismoPS.Relocation;

namespace SeismoPS.Tests.Inversion;

public class KernelTests
{
    private static readonly Dictionary<string, VelocityModel> Models = new()
    {
        ["gradient"] = Experiment.Curved,
        ["layers"] = VelocityModel.FromLayers("layers", [new(0, 4.5, 2.6), new(3, 5.8, 3.3), new(20, 7.8, 4.4)]),
        ["slow zone"] = new("slow", [new(0, 5, 2.9), new(6, 6.2, 3.6), new(9, 5.4, 3.1), new(12, 5.6, 3.2), new(25, 7, 4)]),
    };

    [Theory]
    [InlineData("gradient", "P", 8, 0, 5, "Direct")]
    [InlineData("gradient", "S", 3, -0.6, 70, "Turning")]
    [InlineData("gradient", "P", 0, 0, 20, "Turning")]
    [InlineData("gradient", "P", 1, 4, 2, "Direct")]
    [InlineData("layers", "P", 10, 0, 150, "Head")]
    [InlineData("layers", "S", 1, -0.5, 30, "Head")]
    [InlineData("layers", "P", 10, 0, 30, "Direct")]
    [InlineData("slow zone", "P", 2, 0, 60, "Diffracted")]
    [InlineData("slow zone", "P", 10, 0, 12, "Direct")]
    public void AKernelPredictsTheChangeOfTime(string model, string phase, double source, double receiver, double distance, string branch)
    {
        DepthGrid grid = new(Models[model], -1, 30, 160);
        ModelFamily family = new(Models[model], grid);
        Wave wave = Enum.Parse<Wave>(phase);
        (FlatEarth Earth, FlatRay Ray) Trace(double[] change)
        {
            FlatEarth earth = new(family.Build(change));
            return (earth, new ProfileDepth(earth.Profile(wave)).MoveTo(source).FirstRay(new ProfileDepth(earth.Profile(wave)).MoveTo(receiver), earth.FindPhase(phase), distance));
        }

        (FlatEarth earth, FlatRay ray) = Trace(new double[grid.Size]);
        double[] kernel = new RayKernels(earth, grid).Of(ray, wave, source, receiver, distance);

        Assert.Equal(branch, ray.Branch.ToString());
        foreach (Func<double, double> shape in (Func<double, double>[])[_ => 1, z => 1 - (z / 40), z => 1.2 + Math.Sin(z / 2)])
        {
            double[] change = grid.Sample((_, z) => 2e-5 * shape(z));
            double difference = (Trace(change).Ray.Time - Trace([.. change.Select(value => -value)]).Ray.Time) / 2;

            // Speeds are rounded to 1e-6 km/s, which is a part in 500 of the smallest change made here.
            // A change that puts a gradient under a head wave makes it dive, which is not linear.
            Assert.Equal(1, Dense.Dot(kernel, change.AsSpan(grid.Offset(wave))) / difference, branch == "Head" ? 0.01 : 0.004);
        }
    }

    [Fact]
    public void TheSlopeBasisKeepsProductsAndMeasuresFlatness()
    {
        DepthGrid grid = new(Models["slow zone"], 0, 20, 57);
        SlopeBasis basis = new(grid, [Wave.P, Wave.S], surfaceIsFree: true, 2);
        double[] kernel = grid.Sample((wave, z) => Math.Cos(z + (int)wave)), slowness = grid.Sample((wave, z) => 0.3 + (z * (wave == Wave.P ? 0.01 : 0.06)));

        Assert.Equal(Dense.Dot(kernel, slowness), Dense.Dot(basis.OfKernel(kernel), basis.OfSlowness(slowness)), 1e-11);
        Assert.Equal(slowness, basis.ToSlowness(basis.OfSlowness(slowness)), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(20 * ((0.01 * 0.01) + (0.03 * 0.03)), basis.Roughness(slowness), 1e-12);
    }

    [Fact]
    public void WinnowingFindsTheRankAndRebuildsTheMatrix()
    {
        Random random = new(3);
        double[][] factors = [.. Enumerable.Range(0, 30).Select(_ => Enumerable.Range(0, 7).Select(_ => random.NextDouble() - 0.5).ToArray())];
        double[][] matrix = [.. factors.Select(row => Dense.Multiply(factors, row))];

        (double[] values, double[][] vectors) = Winnowing.Decompose(matrix);

        Assert.Equal(7, values.Length);
        Assert.All(Enumerable.Range(0, 30), i =>
            Assert.Equal(matrix[i], Dense.Combine([.. values.Select((value, k) => value * vectors[k][i])], vectors, 30), (a, b) => Math.Abs(a - b) < 1e-12));
    }
}
