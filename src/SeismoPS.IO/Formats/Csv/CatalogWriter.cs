using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>A row for each hypocenter, with the columns of Export-Csv. Positions are kept to a centimetre.</summary>
internal sealed class CatalogWriter : EventWriter
{
    private readonly CsvWriter csv;

    public CatalogWriter(TextWriter writer)
    {
        csv = new CsvWriter(writer);
        csv.Header(["EventId", "OriginTime", "Latitude", "Longitude", "Depth", .. OriginQuality.Names, "Magnitude"]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Write(EventRecord record)
    {
        Origin origin = record.Origin ?? throw NoOrigin();
        OriginQuality? quality = record.Quality;
        csv.Text(record.Event.EventId).Time(origin.Time).Number(origin.Latitude, 7).Number(origin.Longitude, 7).Number(origin.Depth, 5)
            .Number(quality?.Rms, 6).Number(quality?.PickCount, 0).Number(quality?.Gap, 2).Number(quality?.SecondaryGap, 2).Number(quality?.NearestStation, 4)
            .Number(quality?.SemiMajor, 5).Number(quality?.SemiMinor, 5).Number(quality?.MajorAzimuth, 2).Number(quality?.DepthError, 5)
            .Number(quality?.TimeError, 6).Number(quality?.ChiSquare, 4).Number(quality?.Iterations, 0).Text(quality?.Status)
            .Number(quality?.ConfidenceLevel, 6).Number(record.Event.Magnitude, 3).EndRow();
    }
}
