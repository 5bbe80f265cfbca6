using SeismoPS.Earth;
using SeismoPS.Rays;
using static System.FormattableString;

namespace SeismoPS.Networks;

/// <summary>What each station is taken to pick, and how well.</summary>
internal sealed class Recording
{
    /// <summary>Km. Beyond 115° the diffracted P and S are too weak to pick, and PKPdf is the first arrival.</summary>
    private const double FirstArrivalRange = 115 * GeoPoint.KilometresPerDegree;

    /// <param name="phases">By default P and S, or P and PKPdf in a model of the whole Earth.</param>
    public Recording(TravelTimeModel model, IReadOnlyList<string>? phases = null)
    {
        Model = model;
        phases ??= model.FindPhase("PKPdf") is null ? ["P", "S"] : ["P", "PKPdf"];
        Phases = [.. phases.Select(name => model.FindPhase(name) ?? throw new SeismicDataException($"Phase '{name}' is not known in model '{model.Name}'.")).Distinct()];
        Uncertainty = (model.DefaultUncertainty(Wave.P), model.DefaultUncertainty(Wave.S));
    }

    public TravelTimeModel Model { get; }

    public SeismicPhase[] Phases { get; }

    /// <summary>One standard deviation, s.</summary>
    public (double P, double S) Uncertainty { get; set; }

    /// <summary>Km beyond which a station picks nothing.</summary>
    public double? MaxDistance { get; init; }

    /// <summary>Whether depth is taken as known.</summary>
    public bool DepthIsFixed { get; init; }

    /// <summary>Each station's phases in turn.</summary>
    public RayTracer TracerFor(IReadOnlyList<SeismicStation> stations)
    {
        foreach (SeismicStation station in stations)
        {
            Model.CheckStation(station);
        }

        RayTracer tracer = Model.CreateTracer();
        tracer.Bind([.. stations.SelectMany(station => Phases.Select(phase => new Receiver(station, phase)))]);
        return tracer;
    }

    public void Check(in SourcePoint source)
    {
        if (source.Depth < Model.DepthRange.Top || source.Depth > Model.DepthRange.Bottom || Model.Confine(source.Place).DistanceTo(source.Place) > 1e-6)
        {
            throw new SeismicDataException(Invariant(
                $"A source at {source.Place.Latitude:0.###}, {source.Place.Longitude:0.###} and {source.Depth} km is outside model '{Model.Name}'."));
        }
    }

    public double UncertaintyOf(int ray) => Phases[ray % Phases.Length].Wave == Wave.P ? Uncertainty.P : Uncertainty.S;

    public bool IsPicked(RayBatch rays, int ray) => !double.IsNaN(rays.Time[ray]) && !(rays.Distance[ray] > MaxDistance)
        && !(Model.IsGlobal && rays.Distance[ray] > FirstArrivalRange && Phases[ray % Phases.Length].Name is "P" or "S");

    /// <summary>What one station adds, from the rays of <see cref="TracerFor"/>.</summary>
    public Information OfStation(RayBatch rays, int station)
    {
        Information sum = default;
        for (int ray = station * Phases.Length; ray < (station + 1) * Phases.Length; ray++)
        {
            Vector3 slowness = new(rays.East[ray], rays.North[ray], DepthIsFixed ? 0 : rays.Down[ray]);
            sum += IsPicked(rays, ray) ? Information.OfPick(slowness, 1 / (UncertaintyOf(ray) * UncertaintyOf(ray))) : default;
        }

        return sum;
    }
}
