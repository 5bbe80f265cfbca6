using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;
using SeismoPS.Tests.Location;

namespace SeismoPS.Tests.Relocation;

/// <summary>Shorthands that the tests of joint relocation share.</summary>
internal static class Joint
{
    /// <summary>Spread evenly over a range, with a mean of zero plus an offset.</summary>
    public static StationCorrection[] Delays(this Survey survey, double size = 0.2, int seed = 1, double offset = 0)
    {
        Random random = new(seed);
        double[] values = [.. Enumerable.Range(0, 2 * survey.Stations.Length).Select(_ => size * ((2 * random.NextDouble()) - 1))];
        return [.. values.Select((value, i) => new StationCorrection(null, survey.Stations[i / 2].Station, (Wave)(i % 2), value - values.Average() + offset))];
    }

    public static PmelResult Relocate(
        this Survey survey, IEnumerable<SeismicEvent> events, PmelOptions options = null, Func<SeismicEvent, Origin> known = null, LocationRun run = null, int threads = 1) =>
        new Pmel(new([.. events.Select(item => new Member(item, known?.Invoke(item)))], new(threads)), run ?? survey.Run(), options ?? new()).Solve();

    public static StationCorrection Of(this IEnumerable<StationCorrection> corrections, string station, string phase) =>
        corrections.Single(item => item.Station == station && item.Phase == phase);

    public static double Rms(this IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    /// <summary>The rms difference, s.</summary>
    public static double From(this IEnumerable<StationCorrection> found, IEnumerable<StationCorrection> truth) =>
        found.Select(item => item.Correction - truth.Of(item.Station, item.Phase).Correction).Rms();

    /// <summary>Km from the true centroid.</summary>
    public static Vector3 MeanMiss(this IReadOnlyCollection<Hypocenter> found) => found.Aggregate(default(Vector3), (sum, item) => sum + item.Miss()) * (1.0 / found.Count);

    /// <summary>The median miss, km, once the mean miss is taken off.</summary>
    public static double RelativeMiss(this IReadOnlyCollection<Hypocenter> found)
    {
        Vector3 mean = found.MeanMiss();
        return OrderStatistics.Median(found.Select(item => (item.Miss() - mean).Length));
    }
}
