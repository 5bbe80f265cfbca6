using SeismoPS.Earth;
using SeismoPS.Location.Grid;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>All that the events of one run share. Immutable, so threads share it and hypocenters keep it.</summary>
internal sealed record LocationRun(TravelTimeModel Model, StationTerms Terms, CorrectionField Corrections, LocationSettings Settings)
{
    public LocationRun(TravelTimeModel model, StationList stations, LocationSettings settings, IReadOnlyList<StationCorrection>? corrections = null)
        : this(model, new StationTerms(stations), corrections ?? [], settings)
    {
        settings.Check();
        if (settings.Method == LocationMethod.Burmin && !model.IsGlobal)
        {
            throw new SeismicDataException($"Burmin's method needs a spherical model, such as iasp91; '{model.Name}' is not one.");
        }
    }

    private LocationRun(TravelTimeModel model, StationTerms terms, IReadOnlyList<StationCorrection> corrections, LocationSettings settings)
        : this(model, terms, CorrectionField.From(corrections, terms), settings)
    {
    }

    /// <summary>Where the user says that an event's search should start, if anywhere.</summary>
    public Func<SeismicEvent, Origin?>? Start { get; init; }

    /// <summary>The travel times that a grid search shares among events.</summary>
    public TravelTimeLattice? Lattice { get; init; }

    public Quantiles Quantiles { get; } = new(Settings.ConfidenceLevel);
}
