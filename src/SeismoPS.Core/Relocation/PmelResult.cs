using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;

namespace SeismoPS.Relocation;

public enum RelocationScheme
{
    Progressive,
    Joint,
    MasterEvent,
}

/// <summary>The mean hypocenter of a region's events.</summary>
public sealed class Hypocentroid
{
    internal Hypocentroid(string? region, SourcePoint point, int eventCount, double? error) =>
        (Region, Latitude, Longitude, Depth, EventCount, StandardError) = (region, point.Place.Latitude, point.Place.Longitude, point.Depth, eventCount, error);

    /// <summary>Null when all events are one region.</summary>
    public string? Region { get; }

    public double Latitude { get; }

    public double Longitude { get; }

    public double Depth { get; }

    public int EventCount { get; }

    /// <summary>Km by which the errors of the corrections move all its events together.</summary>
    public double? StandardError { get; }
}

/// <summary>One entry of a matrix over the corrections.</summary>
public sealed class CorrectionMatrixEntry
{
    internal CorrectionMatrixEntry(StationCorrection row, StationCorrection column, double value) =>
        (Region, Network, Station, Phase, OtherNetwork, OtherStation, OtherPhase, Value) =
            (row.Region, row.Network, row.Station, row.Phase, column.Network, column.Station, column.Phase, value);

    public string? Region { get; }

    public string? Network { get; }

    public string Station { get; }

    public string Phase { get; }

    public string? OtherNetwork { get; }

    public string OtherStation { get; }

    public string OtherPhase { get; }

    public double Value { get; }
}

/// <summary>The corrections of one region, with what is needed for their matrices.</summary>
internal sealed record SolvedRegion(Hypocentroid Hypocentroid, StationCorrection[] Corrections, CorrectionSolution Solution, double Variance, Member[] Members)
{
    /// <summary>Corrections that the region's events did not touch, as they were at its start.</summary>
    public StationCorrection[] Kept { get; init; } = [];
}

/// <summary>Hypocenters and station corrections, solved together.</summary>
public sealed class PmelResult
{
    private readonly SolvedRegion[] regions;

    internal PmelResult(RelocationScheme scheme, EventGroup group, SolvedRegion[] regions, IEnumerable<RelocationStep> history, bool converged)
    {
        (Scheme, this.regions, Converged) = (scheme, regions, converged);
        Hypocenters = new(group.Located.Select(member => member.Hypocenter!), "hypocenter");
        Corrections = new(regions.SelectMany(region => region.Corrections.Concat(region.Kept)), "correction");
        History = new(history.Select((step, index) => step with { Iteration = index + 1 }), "iteration");
        Hypocentroids = new(regions.Select(region => region.Hypocentroid), "hypocentroid");
        GroupFit fit = group.Summarise();
        (Rms, ChiSquare) = (fit.Rms, fit.ChiSquare(regions.Sum(region => region.Corrections.Length)));
    }

    public RelocationScheme Scheme { get; }

    public bool Converged { get; }

    /// <summary>The weighted rms of all residuals, s.</summary>
    public double Rms { get; }

    /// <summary>Per degree of freedom, by the stated uncertainties.</summary>
    public double ChiSquare { get; }

    /// <summary>In the order of the input.</summary>
    public ResultList<Hypocenter> Hypocenters { get; }

    /// <summary>After a source-specific run, the part that all events share.</summary>
    public ResultList<StationCorrection> Corrections { get; }

    public ResultList<RelocationStep> History { get; }

    public ResultList<Hypocentroid> Hypocentroids { get; }

    /// <summary>What the data could not fix.</summary>
    public ResultList<string> Warnings { get; internal init; } = new([], "warning");

    /// <summary>Of the corrections, s².</summary>
    public IEnumerable<CorrectionMatrixEntry> GetCovariance() => Entries(region => region.Solution.Covariance(WorkOptions.Serial), region => region.Variance);

    /// <summary>Of the corrections: what a second of true delay at the other station adds to this one's correction.</summary>
    public IEnumerable<CorrectionMatrixEntry> GetResolution() => Entries(region => region.Solution.Resolution(), _ => 1);

    /// <summary>
    /// Each event's own corrections, as a region named after it. As <c>-Correction</c> they give a new event those of its nearest
    /// neighbour, and the shared ones at stations that the neighbour lacks.
    /// </summary>
    public IEnumerable<StationCorrection> GetSourceCorrections()
    {
        EventFit? fit = null;
        IEnumerable<StationCorrection> Own(Hypocenter hypocenter) =>
            Arrival.Of(hypocenter, fit = hypocenter.Recipe.Restore(fit)).Where(arrival => arrival.Correction is not null && arrival.IsUsed)
                .DistinctBy(arrival => (arrival.Site!.ToString(), arrival.Wave))
                .Select(arrival => new StationCorrection(arrival.Site!.Network, arrival.Site.Station, arrival.Wave!.Value, arrival.Correction!.Value)
                {
                    PickCount = 1,
                    Region = hypocenter.EventId,
                    RegionLatitude = hypocenter.Latitude,
                    RegionLongitude = hypocenter.Longitude,
                    RegionDepth = hypocenter.Depth,
                });
        return Corrections.Where(correction => correction.Region is null).Concat(Hypocenters.SelectMany(Own));
    }

    private IEnumerable<CorrectionMatrixEntry> Entries(Func<SolvedRegion, double[][]> matrixOf, Func<SolvedRegion, double> factorOf) =>
        from region in regions
        let matrix = matrixOf(region)
        from i in Enumerable.Range(0, matrix.Length)
        from j in Enumerable.Range(0, matrix.Length)
        select new CorrectionMatrixEntry(region.Corrections[i], region.Corrections[j], matrix[j][i] * factorOf(region));
}
