using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>Makes the picks that a source would give, with seeded Gaussian noise.</summary>
internal sealed class SyntheticEvents
{
    private readonly LocationRun run;
    private readonly Receiver[] receivers;
    private readonly PickLabel[] labels;
    private readonly RayTracer tracer;
    private readonly RayBatch rays;
    private readonly Random random;

    /// <summary>The run gives the model, stations, corrections and greatest distance.</summary>
    public SyntheticEvents(LocationRun run, IEnumerable<string> phases, int? seed)
    {
        this.run = run;
        (string Name, SeismicPhase Phase)[] named = [.. phases.Select(name =>
            (name, run.Model.FindPhase(name, run.Settings.NamedBranch) ?? throw new SeismicDataException($"Phase '{name}' is not known in model '{run.Model.Name}'.")))];
        IReadOnlyList<SeismicStation> stations = run.Terms.Stations.All;
        receivers = [.. stations.SelectMany(station => named.Select(phase => new Receiver(station, phase.Phase)))];
        labels = [.. stations.SelectMany(station => named.Select(phase => new PickLabel(station.Network, station.Station, phase.Name)))];
        foreach (SeismicStation station in stations)
        {
            run.Model.CheckStation(station);
        }

        (tracer, rays, random) = (run.Model.CreateTracer(), new(receivers.Length), seed is null ? new() : new(seed.Value));
    }

    /// <summary>Standard deviations of P and S picks, s. They are the picks' stated uncertainties too, unless zero.</summary>
    public (double P, double S) Noise { get; init; }

    /// <summary>The chance that a pick is made at all.</summary>
    public double PickProbability { get; init; } = 1;

    public SeismicEvent Make(string eventId, Origin origin)
    {
        if (origin is not { Time: { } time, Depth: { } depth })
        {
            throw new SeismicDataException($"Origin '{eventId}' needs an OriginTime and a Depth.");
        }

        SourcePoint source = new(origin.Place, depth);
        if (depth < run.Model.DepthRange.Top || depth > run.Model.DepthRange.Bottom || run.Model.Confine(source.Place).DistanceTo(source.Place) > 1e-6)
        {
            throw new SeismicDataException($"Origin '{eventId}' is outside model '{run.Model.Name}'.");
        }

        tracer.Bind(receivers);
        tracer.Trace(source, rays);
        double[] corrections = run.Corrections.Regions[run.Corrections.RegionAt(source)].Values;
        List<Reading> readings = [];
        for (int i = 0; i < receivers.Length; i++)
        {
            (SeismicStation station, SeismicPhase phase) = receivers[i];
            double sigma = phase.Wave == Wave.P ? Noise.P : Noise.S, noise = MathNet.Numerics.Distributions.Normal.Sample(random, 0, sigma);
            bool recording = !(time < station.StartTime) && !(time >= station.EndTime) && run.Settings.DistanceWeight(rays.Distance[i]) > 0;
            if (random.NextDouble() < PickProbability && recording && !double.IsNaN(rays.Time[i]))
            {
                readings.Add(new(labels[i], time.AddSeconds(rays.Time[i] + corrections[run.Terms.Of(station, phase.Wave)] + noise), sigma > 0 ? sigma : double.NaN));
            }
        }

        return new(eventId, [.. readings], origin);
    }
}
