using SeismoPS.Earth;
using SeismoPS.IO.Store;
using SeismoPS.Location;
using SeismoPS.Rays;
using SeismoPS.Relocation;

namespace SeismoPS.Tests.Store;

/// <summary>Twelve stations with known delays, their events, and a folder for stores.</summary>
internal sealed class Network : IDisposable
{
    private static readonly GeoPoint Centre = GeoPoint.FromDegrees(-17, 179.95);
    private static readonly WorkOptions Work = WorkOptions.Serial;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("seismops-");

    /// <param name="size">Km from the middle to the farthest station.</param>
    public Network(double size = 30, TravelTimeModel model = null)
    {
        (Size, Model) = (size, model ?? Gradient(5));
        Random random = new(7);
        Stations = new(Enumerable.Range(0, 12).Select(i =>
        {
            double radius = size * Math.Sqrt((i + 0.5) / 12);
            GeoPoint place = Centre.Move(radius * Math.Sin(2.4 * i), radius * Math.Cos(2.4 * i));
            return new SeismicStation("XX", $"S{i}", place.Latitude, place.Longitude, 0);
        }));
        Delays = [.. Stations.All.SelectMany(station => Enum.GetValues<Wave>().Select(wave => new StationCorrection("XX", station.Station, wave, 0.4 * (random.NextDouble() - 0.5))))];
    }

    public double Size { get; }

    public TravelTimeModel Model { get; set; }

    public StationList Stations { get; }

    public StationCorrection[] Delays { get; }

    public string Store => PathOf("net.db");

    /// <summary>The messages about events that were left out.</summary>
    public List<string> Rejections { get; } = [];

    public static TravelTimeModel Gradient(double top) => LayeredEarth.For(new("gradient", [new(0, top, top / 1.73), new(40, 7.5, 7.5 / 1.73)]));

    public static UtcTime TimeOf(int number) => new UtcTime(new DateTime(2024, 1, 1)).AddSeconds(3600.0 * number);

    /// <summary>The largest difference between two sets of corrections, less the constant that no data can fix.</summary>
    public static double Difference(IEnumerable<StationCorrection> one, IEnumerable<StationCorrection> other)
    {
        Assert.Equal(one.Select(each => (each.Station, each.Phase)).Order(), other.Select(each => (each.Station, each.Phase)).Order());
        double[] differences = [.. one.Join(other, each => (each.Station, each.Phase), each => (each.Station, each.Phase), (a, b) => a.Correction - b.Correction)];
        return differences.Max(value => Math.Abs(value - differences.Average()));
    }

    /// <summary>The event with one station's picks made later.</summary>
    public static SeismicEvent Delay(SeismicEvent item, string station, double seconds) =>
        new(item.EventId, [.. item.Readings.Select(pick => pick.Label.Station == station ? pick with { Time = pick.Time.AddSeconds(seconds) } : pick)]);

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string[] Files() => [.. folder.GetFiles().Select(file => file.Name).Order()];

    /// <summary>One an hour, with 0.02 s of noise on P and 0.04 s on S.</summary>
    public SeismicEvent[] Events(int count, int first = 0, StationList stations = null)
    {
        Random random = new(first);
        SyntheticEvents source = new(new(Model, stations ?? Stations, new(), Delays), ["P", "S"], first) { Noise = (0.02, 0.04), PickProbability = 0.9 };
        return [.. Enumerable.Range(first, count).Select(number =>
        {
            GeoPoint place = Centre.Move(Size * (random.NextDouble() - 0.5), Size * (random.NextDouble() - 0.5));
            return source.Make($"e{number}", new(TimeOf(number), place.Latitude, place.Longitude, 3 + (10 * random.NextDouble())));
        })];
    }

    public IReadOnlyList<StationCorrection> OneRun(IEnumerable<SeismicEvent> events, StationList stations = null, LocationSettings settings = null) =>
        new Pmel(new([.. events.Select(item => new Member(item))], Work), new(Model, stations ?? Stations, settings ?? new()), new()).Solve().Corrections;

    public StoreUpdate Change(Func<StoreWriter, StoreUpdate> change, string store = null, WorkOptions work = null)
    {
        using StoreFile file = StoreFile.Open(store ?? Store, StoreAccess.Create, work ?? Work);
        StoreWriter writer = new(file, work ?? Work, (message, _) => Rejections.Add(message));
        StoreUpdate outcome = change(writer);
        if (writer.HasWritten)
        {
            file.Commit();
        }

        return outcome;
    }

    /// <param name="limit">Small by default, so that most stored events act through the sums alone.</param>
    public StoreUpdate Update(
        IEnumerable<SeismicEvent> events, int limit = 10, StationList stations = null, LocationSettings settings = null, bool full = false, string store = null, WorkOptions work = null) => Change(
        writer =>
        {
            writer.Adopt(StoreModel.Of(Model), stations ?? Stations, settings ?? new());
            writer.Add(events);
            return writer.Finish(full, limit);
        },
        store,
        work);

    public StoreUpdate Remove(IEnumerable<SeismicEvent> events, int limit = 0) => Change(writer =>
    {
        writer.Remove(events.Select(item => item.EventId));
        return writer.Finish(limit: limit);
    });

    public StoreUpdate Merge(params string[] shards) => Change(writer =>
    {
        foreach (string name in shards)
        {
            using StoreFile shard = StoreFile.Open(PathOf(name), StoreAccess.Read, Work);
            writer.Merge(shard);
        }

        return writer.Finish(limit: 0);
    });

    public StationCorrection[] Corrections(UtcTime? asOf = null) => StoredCorrections.Read(Store, asOf, Work);

    public List<Hypocenter> Hypocenters(EventFilter filter = null, UtcTime? asOf = null)
    {
        using StoreFile file = StoreFile.Open(Store, StoreAccess.Read, Work);
        List<Hypocenter> found = [];
        new StoredCatalog(file, asOf, filter ?? new(), Work).Locate(found.Add, Assert.Fail);
        return found;
    }

    public void Dispose() => folder.Delete(recursive: true);
}
