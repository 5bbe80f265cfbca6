using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Location.Grid;
using SeismoPS.Rays;

namespace SeismoPS.Tests.Location;

/// <summary>An invented network over a known Earth. Places are km east and north of its centre, and depth.</summary>
internal sealed record Survey(GeoPoint Centre, SeismicStation[] Stations, VelocityModel Model)
{
    public static VelocityModel Crust { get; } = Layers((0, 4.8), (3, 5.6), (9, 6.1), (18, 6.6), (32, 8));

    public static VelocityModel Gradient { get; } = new("gradient", [new(-2, 4.8, 2.77), new(40, 7.2, 4.16)]);

    public static UtcTime Noon { get; } = UtcTime.Parse("2024-06-01T12:00:00");

    /// <summary>Fourteen stations in hills, spread evenly to 35 km.</summary>
    public static Survey Local { get; } = Spiral(14);

    public static VelocityModel Layers(params (double Top, double Vp)[] layers) =>
        VelocityModel.FromLayers("layers", [.. layers.Select(layer => new VelocityNode(layer.Top, layer.Vp, layer.Vp / 1.73))]);

    public static Survey Spiral(int count, double latitude = 46, double longitude = 8) => Of(
        Enumerable.Range(0, count).Select(i => (35 * Math.Sqrt((i + 0.4) / count) * Math.Sin(2.4 * i), 35 * Math.Sqrt((i + 0.4) / count) * Math.Cos(2.4 * i), i * 370.0 % 900)),
        latitude,
        longitude);

    /// <summary>Stations named S0, S1 and so on.</summary>
    public static Survey Of(IEnumerable<(double East, double North, double Elevation)> sites, double latitude = 46, double longitude = 8)
    {
        var centre = GeoPoint.FromDegrees(latitude, longitude);
        return new(centre, [.. sites.Select((site, i) => (site.Elevation, Place: centre.Move(site.East, site.North), Code: $"S{i}"))
            .Select(site => new SeismicStation(null, site.Code, site.Place.Latitude, site.Place.Longitude, site.Elevation))], Crust);
    }

    public Origin Source(double east, double north, double depth) => new(Noon, Centre.Move(east, north).Latitude, Centre.Move(east, north).Longitude, depth);

    /// <summary>Sources spread evenly through a ring and a range of depths.</summary>
    public Origin[] Sources(int count, (double Inner, double Outer) radius, (double Top, double Bottom) depth, int seed = 1)
    {
        Random random = new(seed);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double distance = Math.Sqrt(double.Lerp(radius.Inner * radius.Inner, radius.Outer * radius.Outer, random.NextDouble())), turn = 2 * random.NextDouble();
            return Source(distance * double.SinPi(turn), distance * double.CosPi(turn), double.Lerp(depth.Top, depth.Bottom, random.NextDouble()));
        })];
    }

    public LocationRun Run(LocationSettings settings = null, IReadOnlyList<StationCorrection> corrections = null) =>
        new(LayeredEarth.For(Model), new StationList(Stations), settings ?? new(), corrections);

    /// <summary>Events named e0, e1 and so on, which carry the truth as their origin. S has twice the noise of P.</summary>
    public SeismicEvent[] Record(
        IEnumerable<Origin> sources, double noise = 0, int seed = 1, string phases = "P S", IReadOnlyList<StationCorrection> delays = null, double share = 1, string prefix = "e")
    {
        SyntheticEvents maker = new(Run(corrections: delays), phases.Split(' '), seed) { Noise = (noise, 2 * noise), PickProbability = share };
        return [.. sources.Select((source, i) => maker.Make($"{prefix}{i}", source))];
    }

    public SeismicEvent Record(double east, double north, double depth, double noise = 0, string phases = "P S") => Record([Source(east, north, depth)], noise, phases: phases)[0];

    public Hypocenter[] Locate(SeismicEvent[] events, LocationSettings settings = null, Origin start = null, double[] box = null)
    {
        LocationRun run = Run(settings) with { Start = start is null ? null : _ => start };
        Locator locator = new(run.Settings.Method == LocationMethod.GridSearch ? run with { Lattice = TravelTimeLattice.Build(run, events, box, null, WorkOptions.Serial) } : run);
        return [.. events.Select(item => locator.Locate(item))];
    }

    public Hypocenter Locate(SeismicEvent item, LocationSettings settings = null, Origin start = null, double[] box = null) => Locate([item], settings, start, box)[0];
}
