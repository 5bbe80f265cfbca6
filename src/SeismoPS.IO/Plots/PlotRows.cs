using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Plots;

/// <summary>Reads back what <c>Export-Csv</c> made of results.</summary>
internal static class PlotRows
{
    private static readonly Column Correction = new("Correction");
    private static readonly Column Residual = new("Residual");
    private static readonly Column StationCode = new("Station");
    private static readonly Column SemiMajor = new("SemiMajor") { Unit = "km", IsSmall = true };
    private static readonly Column SemiMinor = new("SemiMinor") { Unit = "km", IsSmall = true };
    private static readonly Column MajorAzimuth = new("MajorAzimuth") { IsSmall = true };
    private static readonly Column DepthError = new("DepthError") { Unit = "km", IsSmall = true };
    private static readonly Column ConfidenceLevel = new("ConfidenceLevel") { IsSmall = true };
    private static readonly Column Vp = new("Vp");
    private static readonly Column Skewness = new("Skewness");

    public static bool IsStation(Row row) => row.Has(StationCode) && row.Has(Columns.Latitude) && !row.Has(Correction) && !row.Has(Columns.EventId);

    public static bool IsModel(Row row) => row.Has(Vp) && !row.Has(Columns.Latitude);

    public static bool CanRead(Row row) =>
        Progress.CanRead(row) || AppraisalTable.CanRead(row) || IsCorrection(row) || (row.Has(Columns.Latitude) && row.Has(Columns.Longitude));

    /// <summary>A row of a history or an appraisal, a correction, a network's expected error or an event.</summary>
    public static object Read(Row row) => Progress.CanRead(row) ? Progress.Read(row)
        : AppraisalTable.CanRead(row) ? AppraisalTable.Read(row)
        : IsCorrection(row) ? CorrectionTable.FromRow(row)
        : row.Has(Skewness) && row.Has(SemiMajor) ? Expected(row) : Event(row);

    private static bool IsCorrection(Row row) => row.Has(Correction) && !row.Has(Residual);

    private static ExpectedError Expected(Row row)
    {
        double? Error(Column column) => row.Text(column) is "∞" or "Infinity" ? double.PositiveInfinity
            : row.Number(column) is var error && error <= 0 ? throw row.Fault($"{column} is not above zero") : error;
        Origin source = Origins.FromRow(row).Item2;
        return new(
            Math.Round(source.Place.Latitude, 7), Math.Round(source.Place.Longitude, 7), source.Depth ?? throw row.Fault("Depth is missing"),
            Error(SemiMajor) ?? throw row.Missing(SemiMajor), Error(DepthError), row.Number(ConfidenceLevel));
    }

    private static PlottedEvent Event(Row row)
    {
        (string? name, Origin origin) = Origins.FromRow(row);
        return new(name ?? row.Place, origin.Place, origin.Depth ?? double.NaN)
        {
            Ellipse = (row.Number(SemiMajor), row.Number(SemiMinor), row.Number(MajorAzimuth)) is ({ } major, { } minor, { } azimuth) ? new(major, minor, azimuth) : null,
            DepthError = row.Number(DepthError),
            ConfidenceLevel = row.Number(ConfidenceLevel),
        };
    }
}
