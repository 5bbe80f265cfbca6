using System.Runtime.CompilerServices;
using SeismoPS.IO.Tables;
using SeismoPS.Location;

namespace SeismoPS.IO.Formats;

/// <summary>What a catalog says of how well an origin is known, in the units of <see cref="Hypocenter"/>. A row read back may lack any of it.</summary>
internal sealed record OriginQuality(
    double? Rms, double? PickCount, double? Gap, double? SecondaryGap, double? NearestStation, double? SemiMajor, double? SemiMinor, double? MajorAzimuth,
    double? DepthError, double? TimeError, double? ChiSquare, double? Iterations, string? Status, double? ConfidenceLevel)
{
    [MethodImpl(Simd.Inline)]
    public static OriginQuality Of(Hypocenter found) => new(
        found.Rms, found.PickCount, found.Gap, found.SecondaryGap, found.NearestStation, found.SemiMajor, found.SemiMinor, found.MajorAzimuth,
        found.DepthError, found.TimeError, found.ChiSquare, found.Iterations, found.Status.ToString(), found.ConfidenceLevel);

    public static OriginQuality Of(Row row)
    {
        double? Get(string name) => row.Number(Cells.ByName[name]);

        // JSON and CLIXML hold a status as its number.
        string? status = row.Text(Cells.ByName[nameof(Status)]);
        status = Enum.TryParse(status, out LocationStatus flags) ? flags.ToString() : status;
        return new(
            Get(nameof(Rms)), Get(nameof(PickCount)), Get(nameof(Gap)), Get(nameof(SecondaryGap)), Get(nameof(NearestStation)), Get(nameof(SemiMajor)),
            Get(nameof(SemiMinor)), Get(nameof(MajorAzimuth)), Get(nameof(DepthError)), Get(nameof(TimeError)), Get(nameof(ChiSquare)),
            Get(nameof(Iterations)), status, Get(nameof(ConfidenceLevel)));
    }

    /// <summary>In the order of <see cref="Values"/>.</summary>
    public static string[] Names =>
    [
        nameof(Rms), nameof(PickCount), nameof(Gap), nameof(SecondaryGap), nameof(NearestStation), nameof(SemiMajor), nameof(SemiMinor),
        nameof(MajorAzimuth), nameof(DepthError), nameof(TimeError), nameof(ChiSquare), nameof(Iterations), nameof(Status), nameof(ConfidenceLevel),
    ];

    private object?[] Values =>
    [
        Rms, PickCount, Gap, SecondaryGap, NearestStation, SemiMajor, SemiMinor,
        MajorAzimuth, DepthError, TimeError, ChiSquare, Iterations, Status, ConfidenceLevel,
    ];

    public IEnumerable<(string Name, object? Value)> Named() => Names.Zip(Values);

    /// <summary>Apart, so that they are made only when a row is read.</summary>
    private static class Cells
    {
        public static Dictionary<string, Column> ByName { get; } = Names.ToDictionary(name => name, name => new Column(name) { IsSmall = true });
    }
}
