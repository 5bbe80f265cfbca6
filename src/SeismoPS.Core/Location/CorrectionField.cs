using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>The corrections of one source region, by <see cref="StationTerms"/>.</summary>
internal sealed record CorrectionRegion(string? Name, SourcePoint Centre, double[] Values);

/// <summary>Station corrections for any source: those of the region with the nearest hypocentroid.</summary>
internal sealed class CorrectionField(IReadOnlyList<CorrectionRegion> regions)
{
    public IReadOnlyList<CorrectionRegion> Regions { get; } = regions;

    /// <summary>Corrections that name no station of the list.</summary>
    public IReadOnlyList<StationCorrection> Unmatched { get; private init; } = [];

    /// <summary>The terms whose picks may be used, where only some may; otherwise null.</summary>
    public bool[]? Allowed { get; init; }

    public static CorrectionField Uniform(double[] values) => new([new(null, default, values)]);

    /// <summary>A correction without a region also serves every region that has none of its own for that station.</summary>
    public static CorrectionField From(IReadOnlyList<StationCorrection> corrections, StationTerms terms)
    {
        List<StationCorrection> unmatched = [];
        double[] common = Fill(new double[terms.Count], corrections.Where(correction => correction.Region is null), terms, unmatched);
        CorrectionRegion[] regions = [.. corrections.Where(correction => correction.Region is not null).GroupBy(correction => correction.Region)
            .Select(group => new CorrectionRegion(group.Key, CentreOf(group.First()), Fill([.. common], group, terms, unmatched)))];
        return new(regions.Length > 0 ? regions : [new(null, default, common)]) { Unmatched = unmatched };
    }

    [MethodImpl(Simd.Inline)]
    public int RegionAt(in SourcePoint source)
    {
        (int nearest, double least, int count) = (0, double.PositiveInfinity, Regions.Count);
        for (int i = 0; i < count && count > 1; i++)
        {
            double distance = source.DistanceTo(Regions[i].Centre);
            (nearest, least) = distance < least ? (i, distance) : (nearest, least);
        }

        return nearest;
    }

    private static SourcePoint CentreOf(StationCorrection correction) =>
        correction is { RegionLatitude: { } latitude, RegionLongitude: { } longitude }
            ? new(GeoPoint.FromDegrees(latitude, longitude), correction.RegionDepth ?? 0)
            : throw new SeismicDataException($"The corrections of region '{correction.Region}' need RegionLatitude and RegionLongitude, to say which events take them.");

    private static double[] Fill(double[] values, IEnumerable<StationCorrection> corrections, StationTerms terms, List<StationCorrection> unmatched)
    {
        HashSet<int> given = [];
        foreach (StationCorrection correction in corrections)
        {
            SeismicStation[] stations = terms.Stations.Candidates(correction.Network, correction.Station);
            int[] matched = [.. stations.Select(station => terms.Of(station, correction.Wave)).Distinct()];
            if (matched.Length == 0)
            {
                unmatched.Add(correction);
            }
            else if (matched.Length > 1 && !StationList.HasOnePosition(stations))
            {
                throw new SeismicDataException($"The correction for '{correction.Station}' is ambiguous: several networks have that code. Give its Network.");
            }

            foreach (int term in matched)
            {
                values[term] = given.Add(term) || values[term] == correction.Correction ? correction.Correction
                    : throw new SeismicDataException($"Station '{correction.Station}' has two different {correction.Phase} corrections.");
            }
        }

        return values;
    }
}
