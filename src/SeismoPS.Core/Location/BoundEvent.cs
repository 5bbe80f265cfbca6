using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>What one event has of its own, by the index of its readings.</summary>
/// <param name="Phases">Phases that were renamed; null elsewhere.</param>
/// <param name="Corrections">In place of the run's corrections.</param>
internal sealed record PickOverrides(SeismicPhase?[]? Phases = null, double[]? Corrections = null);

/// <summary>
/// The usable picks of one event, in columns, with their rays from a trial source. One instance serves event
/// after event on one thread. Columns are padded with zero weight.
/// </summary>
internal sealed class BoundEvent(LocationRun run)
{
    private readonly PickResolver resolver = new(run);
    private readonly RayTracer tracer = run.Model.CreateTracer();
    private Receiver[] receivers = [];
    private int region;
    private bool hasCurvature;

    public LocationRun Run { get; } = run;

    public LeftOutPicks LeftOut { get; } = new();

    public SeismicEvent Event { get; private set; } = null!;

    public PickOverrides? Overrides { get; private set; }

    public int Count { get; private set; }

    /// <summary>All times here are seconds after this.</summary>
    public UtcTime Reference { get; private set; }

    public ReadOnlySpan<Receiver> Receivers => receivers.AsSpan(0, Count);

    public int[] ReadingIndex { get; private set; } = [];

    public int[] Term { get; private set; } = [];

    /// <summary>The arrival time less the correction.</summary>
    public double[] Observed { get; private set; } = [];

    public double[] Correction { get; private set; } = [];

    /// <summary>1/σ, with the model error.</summary>
    public double[] Precision { get; private set; } = [];

    /// <summary>The distance weight, 0 to 1.</summary>
    public double[] Taper { get; private set; } = [];

    public RayBatch Rays { get; private set; } = new(0);

    public SourcePoint TracedFrom { get; private set; }

    /// <summary>The depth of the highest recording station.</summary>
    public double HighestStation { get; private set; }

    /// <summary>The source for which distance weights and regional corrections were last set.</summary>
    public SourcePoint? WeightedAt { get; private set; }

    public PickTarget Resolve(in Reading reading) => resolver.Resolve(reading);

    [MethodImpl(Simd.Hot)]
    public void Bind(SeismicEvent seismicEvent, PickOverrides? overrides = null)
    {
        Reading[] readings = seismicEvent.Readings;
        Reserve(readings.Length);
        (Event, Overrides, WeightedAt, TracedFrom, region) = (seismicEvent, overrides, null, default, 0);
        Reference = readings.Length > 0 ? readings[0].Time : default;
        double modelVariance = Run.Settings.ModelError * Run.Settings.ModelError, highest = double.PositiveInfinity;
        int count = 0;
        for (int index = 0; index < readings.Length; index++)
        {
            ref Reading reading = ref readings[index];
            PickTarget target = resolver.Resolve(reading);
            if (target.Reason is not null)
            {
                LeftOut.Add(reading.Label, target.Reason);
                continue;
            }

            SeismicPhase phase = overrides?.Phases?[index] ?? target.Phase!;
            double sigma = reading.Uncertainty > 0 ? reading.Uncertainty : target.DefaultUncertainty;
            receivers[count] = new(target.Station!, phase);
            (ReadingIndex[count], Term[count]) = (index, target.Term - (int)target.Phase!.Wave + (int)phase.Wave);
            (Precision[count], Taper[count]) = (1 / (modelVariance > 0 ? Math.Sqrt((sigma * sigma) + modelVariance) : sigma), 1);
            highest = double.MinNative(highest, target.Station!.Depth);
            count++;
        }

        (Count, HighestStation) = (count, highest);
        for (int i = count; i < RayBatch.Padded(count); i++)
        {
            (Observed[i], Precision[i], Taper[i]) = (0, 0, 0);
        }

        ApplyCorrections();
        if (count > 0)
        {
            tracer.Bind(Receivers);
        }
    }

    /// <summary>Fills <see cref="Rays"/>, unless they are from there already.</summary>
    [MethodImpl(Simd.Hot)]
    public void Trace(in SourcePoint source, bool curvature = false)
    {
        if (source != TracedFrom || (curvature && !hasCurvature))
        {
            tracer.Trace(source, Rays, curvature);
            (TracedFrom, hasCurvature) = (source, curvature);
        }
    }

    /// <summary>Sets what depends on where the source is: distance weights and regional corrections. The rays must be from there.</summary>
    /// <returns>Whether that changed anything that matters.</returns>
    [MethodImpl(Simd.Hot)]
    public bool WeighAt(in SourcePoint source)
    {
        WeightedAt = source;
        int nearest = Run.Corrections.RegionAt(source);
        bool changed = nearest != region;
        if (changed)
        {
            region = nearest;
            ApplyCorrections();
        }

        for (int i = 0; i < Count && Run.Settings is not { MaxDistance: null, TaperEnd: null }; i++)
        {
            double weight = Run.Settings.DistanceWeight(Rays.Distance[i]);
            changed |= Math.Abs(weight - Taper[i]) > 0.01;
            Taper[i] = weight;
        }

        return changed;
    }

    /// <summary>Gives picks other phases, by their index here, and binds the event again.</summary>
    public void Rename(IEnumerable<(int Pick, SeismicPhase Phase)> changes)
    {
        SeismicPhase?[] phases = [.. Overrides?.Phases ?? new SeismicPhase?[Event.Readings.Length]];
        foreach ((int pick, SeismicPhase phase) in changes)
        {
            phases[ReadingIndex[pick]] = phase;
        }

        Overrides = (Overrides ?? new()) with { Phases = phases };
        for (int i = 0; i < Count; i++)
        {
            receivers[i] = receivers[i] with { Phase = phases[ReadingIndex[i]] ?? receivers[i].Phase };
            Term[i] = Run.Terms.Of(receivers[i].Station, receivers[i].Phase.Wave);
        }

        ApplyCorrections();
        tracer.Bind(Receivers);
        TracedFrom = default;
    }

    [MethodImpl(Simd.Hot)]
    private void ApplyCorrections()
    {
        double[] values = Run.Corrections.Regions[region].Values;
        for (int i = 0; i < Count; i++)
        {
            Correction[i] = Overrides?.Corrections is { } own ? own[ReadingIndex[i]] : values[Term[i]];
            Observed[i] = Event.Readings[ReadingIndex[i]].Time.SecondsSince(Reference) - Correction[i];
        }
    }

    private void Reserve(int picks)
    {
        if (Rays.Capacity < picks)
        {
            Rays = new(Math.Max(picks, 2 * Rays.Capacity));
            int size = Rays.Capacity;
            (receivers, ReadingIndex, Term) = (new Receiver[size], new int[size], new int[size]);
            (Observed, Correction, Precision, Taper) = (new double[size], new double[size], new double[size], new double[size]);
        }
    }
}
