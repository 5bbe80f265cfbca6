using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.Location;
using SeismoPS.Rays;
using SeismoPS.Relocation;

namespace SeismoPS.Tests.Inversion;

/// <summary>Sixteen stations on hills, with delays of zero mean, over events and three shots in a known Earth.</summary>
internal sealed class Experiment
{
    private static readonly GeoPoint Centre = GeoPoint.FromDegrees(46, 8);

    public Experiment(VelocityModel truth = null, int events = 100)
    {
        Truth = truth ?? Curved;
        Random random = new(5);
        Stations = new(Enumerable.Range(0, 16).Select(i =>
        {
            GeoPoint place = Centre.Move(9 * Math.Sqrt(i + 0.5) * Math.Sin(2.4 * i), 9 * Math.Sqrt(i + 0.5) * Math.Cos(2.4 * i));
            return new SeismicStation(null, $"S{i}", place.Latitude, place.Longitude, 40 * (7 * i % 16));
        }));
        Delays = [.. Stations.All.SelectMany((station, i) => Enum.GetValues<Wave>().Select(wave =>
            new StationCorrection(null, station.Station, wave, ((5 * i % 16) - 7.5) * (wave == Wave.P ? 0.012 : 0.02))))];
        for (int i = -3; i < events; i++)
        {
            GeoPoint place = Centre.Move(44 * (random.NextDouble() - 0.5), 44 * (random.NextDouble() - 0.5));
            Origins[i < 0 ? $"shot{-i}" : $"e{i}"] =
                new(new UtcTime(new DateTime(2024, 1, 1)).AddSeconds(600 * i), place.Latitude, place.Longitude, i < 0 ? 0 : 1 + (15 * random.NextDouble()));
        }
    }

    public static VelocityModel Line { get; } = Profile(z => 5 + (0.06 * z), 2);

    public static VelocityModel Curved { get; } = Profile(z => 5.5 + (0.045 * z) - (0.7 * Math.Exp(-z / 4)));

    public VelocityModel Truth { get; }

    public StationList Stations { get; }

    public StationCorrection[] Delays { get; set; }

    public Dictionary<string, Origin> Origins { get; } = [];

    public string[] Phases { get; init; } = ["P", "S"];

    /// <summary>Seconds by which each shot fires after its stated time.</summary>
    public Dictionary<string, double> Late { get; } = [];

    /// <summary>From 1 km above the sea to 30 km below it.</summary>
    public static VelocityModel Profile(Func<double, double> vp, int nodes = 63) =>
        new("profile", [.. Enumerable.Range(0, nodes).Select(i => -1 + (31.0 * i / (nodes - 1))).Select(z => new VelocityNode(z, vp(z), vp(z) / 1.75))]);

    public static double RmsDifference(VelocityModel one, VelocityModel other, Wave wave, double top = 2, double bottom = 14) =>
        Math.Sqrt(Enumerable.Range(0, 50).Select(i => double.Lerp(top, bottom, i / 49.0)).Average(z => Math.Pow(one.SpeedAt(wave, z) - other.SpeedAt(wave, z), 2)));

    /// <summary>With 0.02 s of noise on P and 0.04 s on S.</summary>
    public InversionResult Invert(
        Func<InversionOptions, InversionOptions> change = null, VelocityModel start = null, int seed = 1, int threads = 1, StationCorrection[] corrections = null, LocationSettings settings = null)
    {
        SyntheticEvents source = new(new(LayeredEarth.For(Truth), Stations, new(), Delays), Phases, seed) { Noise = (0.02, 0.04) };
        Member[] members = [.. Origins.Select(pair => new Member(
            source.Make(pair.Key, pair.Value with { Time = pair.Value.Time.Value.AddSeconds(Late.GetValueOrDefault(pair.Key)) }), pair.Key[0] == 's' ? pair.Value : null))];
        InversionOptions options = new(new());
        return new VelocityInversion(new(members, new(threads)), new(LayeredEarth.For(start ?? Line), Stations, settings ?? new(), corrections), change?.Invoke(options) ?? options).Solve();
    }
}
