using SeismoPS.Earth;
using static System.FormattableString;

namespace SeismoPS.Rays.Tabulated;

/// <summary>What a table was made for. It has a field for each wave and station, all stations of the first wave first.</summary>
/// <param name="Interfaces">The depths of the jumps of a 1-D model.</param>
internal sealed record TableLayout(
    string ModelName, TableLattice Lattice, IReadOnlyList<Wave> Waves, IReadOnlyList<SeismicStation> Stations, IReadOnlyList<double> Interfaces)
{
    public int FieldCount => Waves.Count * Stations.Count;
}

/// <summary>A wave of a table, with the field of its first station.</summary>
internal sealed class FieldPhase(Wave wave, int firstField) : SeismicPhase(wave.ToString(), wave)
{
    public int FirstField => firstField;
}

/// <summary>One thread's way to the fields of a table. They may be read only between <see cref="Enter"/> and <see cref="Exit"/>.</summary>
internal abstract class FieldReader
{
    public abstract void Enter();

    public abstract ReadOnlySpan<float> Field(int index);

    public abstract void Exit();
}

/// <summary>First arrivals interpolated in fields of time over distance, wherever those are kept.</summary>
internal abstract class TabulatedEarth(TableLayout layout) : TravelTimeModel
{
    /// <summary>Km. Coordinates rounded to five decimals of a degree and to whole metres are still the same station.</summary>
    private const double PositionTolerance = 0.002;

    /// <summary>Phases are named as in any flat model.</summary>
    private static readonly LayeredEarth Spellings = LayeredEarth.For(new("", [new(0, 6, 3)]));

    private readonly ILookup<string, int> stationsByCode =
        Enumerable.Range(0, layout.Stations.Count).ToLookup(index => layout.Stations[index].Station, StringComparer.OrdinalIgnoreCase);

    private readonly FieldPhase[] phases = [.. layout.Waves.Select((wave, order) => new FieldPhase(wave, order * layout.Stations.Count))];

    public TableLayout Layout => layout;

    public override (double Top, double Bottom) DepthRange => (layout.Lattice.Z.Low, layout.Lattice.Z.High);

    public override IReadOnlyList<double> Interfaces => layout.Interfaces;

    /// <summary>A table holds first arrivals alone, so it has no phase for a branch that is asked for by name.</summary>
    public override SeismicPhase? FindPhase(string name, bool namedBranch = false) =>
        Spellings.FindPhase(name, namedBranch) is { } spelled ? Array.Find(phases, phase => phase.Name == spelled.Name) : null;

    public override void CheckStation(SeismicStation station) => IndexOf(station);

    public override GeoPoint Confine(GeoPoint place) => layout.Lattice.Confine(place);

    public override RayTracer CreateTracer() => new TableTracer(this, CreateReader());

    /// <summary>The station's place in the layout. Times depend on the position alone, so the network need not match.</summary>
    public int IndexOf(SeismicStation station)
    {
        (int nearest, double least) = (-1, double.PositiveInfinity);
        foreach (int index in stationsByCode[station.Station])
        {
            SeismicStation stored = layout.Stations[index];
            double moved = double.Hypot((stored.Position - station.Position).Length, stored.Depth - station.Depth);
            (nearest, least) = moved < least ? (index, moved) : (nearest, least);
        }

        return least <= PositionTolerance ? nearest : throw new SeismicDataException(
            (nearest < 0 ? $"Station {station} is not in the table '{Name}'."
                : Invariant($"Station {station} is {1000 * least:0} m from where it stood when the table '{Name}' was made."))
            + " Make the table again with New-TravelTimeTable, or leave the station out.");
    }

    protected abstract FieldReader CreateReader();
}
