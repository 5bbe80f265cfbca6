using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.Rays;

/// <summary>A phase as one model understands it. Each kind of model derives its own.</summary>
/// <param name="name">The model's own spelling.</param>
/// <param name="wave">The wave that reaches the station, which chooses its correction.</param>
internal class SeismicPhase(string name, Wave wave)
{
    public string Name { get; } = name;

    public Wave Wave { get; } = wave;
}

/// <summary>The far end of a ray.</summary>
internal readonly record struct Receiver(SeismicStation Station, SeismicPhase Phase);

/// <summary>A point in the Earth; depth in km below sea level.</summary>
internal readonly record struct SourcePoint(GeoPoint Place, double Depth)
{
    public SourcePoint Move(double east, double north, double down) => new(Place.Move(east, north), Depth + down);

    /// <summary>Km east, north and down to another point. <see cref="Move"/> undoes it.</summary>
    public Vector3 OffsetTo(SourcePoint other)
    {
        (double east, double north) = Place.OffsetTo(other.Place);
        return new(east, north, other.Depth - Depth);
    }

    /// <summary>Km, with the epicentral distance taken at sea level.</summary>
    public double DistanceTo(SourcePoint other) => double.Hypot(Place.DistanceTo(other.Place), other.Depth - Depth);
}

/// <summary>
/// The one source of travel times for every locator: flat, spherical or tabulated. Immutable, and shared by threads.
/// </summary>
internal abstract class TravelTimeModel
{
    public abstract string Name { get; }

    /// <summary>The 1-D model behind the times, or null for stored tables.</summary>
    public virtual VelocityModel? Layers => null;

    /// <summary>Whether sources and stations may be anywhere on Earth.</summary>
    public virtual bool IsGlobal => false;

    /// <summary>The depths between which a source has travel times, km.</summary>
    public virtual (double Top, double Bottom) DepthRange => (double.NegativeInfinity, 800);

    /// <summary>Depths at which travel times have a kink, ascending. False minima gather around them.</summary>
    public virtual IReadOnlyList<double> Interfaces => [];

    /// <summary>One standard deviation, s, for a pick that states none.</summary>
    public double DefaultUncertainty(Wave wave) => (IsGlobal ? 1 : 0.05) * (wave == Wave.P ? 1 : 2);

    /// <summary>The phase that a pick names, or null if this model has none such. One name gives one instance.</summary>
    /// <param name="namedBranch">Whether Pg, Pb and Pn mean that branch rather than the first arrival.</param>
    public abstract SeismicPhase? FindPhase(string name, bool namedBranch = false);

    /// <summary>Throws a <see cref="SeismicDataException"/> if the model cannot give times to this station.</summary>
    public virtual void CheckStation(SeismicStation station)
    {
    }

    /// <summary>The nearest epicentre that has travel times: the same one, unless the model has sides.</summary>
    public virtual GeoPoint Confine(GeoPoint place) => place;

    /// <summary>Whether an epicentre is within a few metres of the model's side.</summary>
    [MethodImpl(Simd.Inline)]
    public bool IsOnSide(GeoPoint place)
    {
        const double Margin = 0.005 / GeoPoint.MeanRadius;
        Vector3 east = place.East * Margin, north = place.Up.Cross(east);
        GeoPoint one = new(place.Up + east + north), other = new(place.Up - east - north);
        return (Confine(one).Up - one.Up).Length + (Confine(other).Up - other.Up).Length > 0.1 * Margin;
    }

    /// <summary>A tracer for one thread.</summary>
    public abstract RayTracer CreateTracer();
}

/// <summary>Traces rays from trial sources to one set of receivers. Not for two threads at once.</summary>
internal abstract class RayTracer
{
    /// <summary>Sets the receivers and forgets all earlier rays, so that results never depend on what came before.</summary>
    public abstract void Bind(ReadOnlySpan<Receiver> receivers);

    /// <summary>Fills one entry of <paramref name="rays"/> for each receiver, without allocating.</summary>
    /// <param name="curvature">Whether to fill the second derivatives too.</param>
    public abstract void Trace(in SourcePoint source, RayBatch rays, bool curvature = false);
}
