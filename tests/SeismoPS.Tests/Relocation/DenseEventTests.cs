using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;
using SeismoPS.Relocation;

namespace SeismoPS.Tests.Relocation;

public class DenseEventTests
{
    /// <summary>Stations without picks make the same events sparse among the terms, and so send them down the plain path.</summary>
    [Fact]
    public void SumsOnVectorsAgreeWithThePlainOnes()
    {
        static SeismicStation Site(int i) => new(null, $"S{i}", 0.04 * Math.Sqrt(i) * Math.Cos(2.4 * i), 0.04 * Math.Sqrt(i) * Math.Sin(2.4 * i), 0);
        TravelTimeModel model = LayeredEarth.For(new("gradient", [new(0, 5, 2.9), new(30, 7, 4)]));
        SyntheticEvents source = new(new(model, new(Enumerable.Range(0, 40).Select(Site)), new()), ["P", "S"], 1) { Noise = (0.03, 0.06) };
        SeismicEvent[] events = [.. Enumerable.Range(0, 20).Select(i => source.Make($"e{i}", new(default(UtcTime), 0.1 * Math.Sin(i), 0.1 * Math.Cos(3 * i), 4 + (0.5 * i))))];
        PmelResult Solve(int stations) =>
            new Pmel(new([.. events.Select(item => new Member(item))], WorkOptions.Serial), new(model, new(Enumerable.Range(0, stations).Select(Site)), new()), new()).Solve();

        (PmelResult dense, PmelResult plain) = (Solve(40), Solve(400));

        Assert.Equal(plain.Corrections.Select(item => item.StandardError.Value), dense.Corrections.Select(item => item.StandardError.Value), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(plain.Corrections.Select(item => item.Correction), dense.Corrections.Select(item => item.Correction), (a, b) => Math.Abs(a - b) < 2e-6);

        // The part of a depth's variance that comes from the corrections, summed pick by pick.
        Hypocenter first = dense.Hypocenters[0];
        EventFit fit = first.Recipe.Restore();
        fit.Picks.Trace(first.Point);
        AnnulledEvent annulled = AnnulledEvent.Of(fit, fit.Linearise(first.Solution.Time), first.Depth);
        double[] covariance = [.. dense.GetCovariance().Select(entry => entry.Value)];
        double expected = Enumerable.Range(0, 80 * 80).Sum(k => annulled.Influence(k / 80).Z * annulled.Influence(k % 80).Z * covariance[k]);
        Assert.Equal(1, first.FromCorrections.Value.ZZ / expected, 0.01); // the rays are traced anew
    }
}
