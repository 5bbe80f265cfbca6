using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.Location;
using SeismoPS.Networks;
using SeismoPS.Rays;
using SeismoPS.Relocation;

namespace SeismoPS.IO.Plots;

/// <summary>Everything that was given to be drawn, sorted by what it is. A joint result is taken apart.</summary>
internal sealed class PlotData(WorkOptions work)
{
    /// <summary>Of a larger catalog, events at even steps supply the arrivals: they are the picture's cost, and more would not change it.</summary>
    public const int MaxEventsWithArrivals = 5000;

    private const int MaxHistories = 7;

    private readonly List<Arrival> arrivals = [];
    private readonly List<SeismicStation> stations = [];
    private readonly List<Progress> history = [];
    private readonly HashSet<IReadOnlyList<SeismicStation>> networks = [];

    /// <summary>The picture that suits the first thing given; Auto while there is none.</summary>
    public PlotKind Suggested { get; private set; }

    public WorkOptions Work => work;

    public List<Hypocenter> Hypocenters { get; } = [];

    public List<PlottedEvent> Events { get; } = [];

    public List<TravelTimeResult> Rays { get; } = [];

    public List<VelocityModel> Models { get; } = [];

    public List<StationCorrection> Corrections { get; } = [];

    public List<ConfidenceRegion> Regions { get; } = [];

    public List<ExpectedError> ExpectedErrors { get; } = [];

    public PmelResult? Relocation { get; private set; }

    public AppraisalData Appraisal { get; } = new();

    /// <summary>Events that could not be placed on a map.</summary>
    public int EventsWithoutOrigin { get; private set; }

    /// <summary>Read once everything has been added.</summary>
    public IReadOnlyList<Arrival> Arrivals => field ??= [.. arrivals, .. ArrivalsOfSample()];

    public bool ArrivalsAreSampled => Hypocenters.Count > MaxEventsWithArrivals;

    /// <summary>Those that were given, or else those that recorded the events.</summary>
    public IReadOnlyList<SeismicStation> Stations =>
        field ??= [.. (stations.Count > 0 ? stations : RecordingStations()).DistinctBy(station => (station.Network, station.Station, station.Place))];

    /// <summary>Of the iterations given, or else of a few single events.</summary>
    public IReadOnlyList<Progress> History => field ??= history.Count > 0 || Hypocenters.Count > MaxHistories ? history
        : [.. Hypocenters.SelectMany(each => each.GetHistory()).SelectMany(Progress.Of)];

    public void AddAll(IEnumerable<object> items)
    {
        foreach (object item in items)
        {
            TryAdd(item);
        }
    }

    /// <summary>False if nothing can be drawn of it.</summary>
    public bool TryAdd(object? item)
    {
        PlotKind kind = Sort(item);
        Suggested = Suggested == PlotKind.Auto ? kind : Suggested;
        return kind != PlotKind.Auto;
    }

    public static PlotKind Keep<T>(List<T> list, T item, PlotKind kind)
    {
        list.Add(item);
        return kind;
    }

    private PlotKind TakeApart(IEnumerable<object> parts, PlotKind kind)
    {
        foreach (object part in parts)
        {
            Sort(part);
        }

        return kind;
    }

    private PlotKind Sort(object? item)
    {
        switch (item)
        {
            case Hypocenter hypocenter:
                Events.Add(PlottedEvent.Of(hypocenter));
                return Keep(Hypocenters, hypocenter, PlotKind.Map);
            case SeismicEvent { Origin: { } origin } given:
                return Keep(Events, new(given.EventId, origin.Place, origin.Depth ?? double.NaN), PlotKind.Map);
            case SeismicEvent:
                EventsWithoutOrigin++;
                return PlotKind.Map;
            case PmelResult joint:
                Relocation = joint;
                return TakeApart([.. joint.Hypocenters, .. joint.Corrections, .. joint.History], PlotKind.Correction);
            case InversionResult another when Appraisal.Inversion is not null:
                return Sort(another.Model);
            case InversionResult inversion:
                Appraisal.Inversion = inversion;
                return TakeApart([.. inversion.Hypocenters, .. inversion.Corrections, .. inversion.History], PlotKind.Velocity);
            case NetworkQuality quality:
                stations.AddRange(networks.Add(quality.Stations) ? quality.Stations : []);
                return Sort(ExpectedError.Of(quality));
            case LocationStep or RelocationStep or InversionStep or Progress[]:
                history.AddRange(Progress.Of(item));
                return PlotKind.Convergence;
            default:
                return item switch
                {
                    PlottedEvent row => Keep(Events, row, PlotKind.Map),
                    SeismicStation station => Keep(stations, station, PlotKind.Map),
                    Arrival arrival => Keep(arrivals, arrival, PlotKind.Residual),
                    TravelTimeResult ray => Keep(Rays, ray, ray.Path is null ? PlotKind.TravelTime : PlotKind.RayPath),
                    VelocityModel model => Keep(Models, model, PlotKind.Velocity),
                    StationCorrection correction => Keep(Corrections, correction, PlotKind.Correction),
                    ConfidenceRegion region => Keep(Regions, region, PlotKind.ConfidenceRegion),
                    ExpectedError source => Keep(ExpectedErrors, source, PlotKind.Network),
                    _ => Appraisal.Sort(item),
                };
        }
    }

    private IEnumerable<Arrival> ArrivalsOfSample()
    {
        Arrival[][] found = new Arrival[Math.Min(Hypocenters.Count, MaxEventsWithArrivals)][];
        EventFit?[] fits = new EventFit?[work.Threads];
        work.For(found.Length, (i, worker) =>
        {
            Hypocenter hypocenter = Hypocenters[(int)((long)i * Hypocenters.Count / found.Length)];
            found[i] = Arrival.Of(hypocenter, fits[worker] = hypocenter.Recipe.Restore(fits[worker]));
        });
        return found.SelectMany(each => each);
    }

    private IEnumerable<SeismicStation> RecordingStations() => Arrivals.Where(arrival => arrival.IsUsed).Select(arrival => arrival.Site!).Distinct();
}
