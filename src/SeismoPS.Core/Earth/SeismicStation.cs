namespace SeismoPS.Earth;

/// <summary>A station at one position. One that has moved has an entry for each epoch.</summary>
public sealed class SeismicStation
{
    internal SeismicStation(string? network, string station, double latitude, double longitude, double elevation, UtcTime? startTime = null, UtcTime? endTime = null)
    {
        string? fault = string.IsNullOrWhiteSpace(station) ? "it has no code"
            : !(Math.Abs(latitude) <= 90) ? FormattableString.Invariant($"latitude {latitude} is outside -90..90; latitude and longitude may be swapped")
            : longitude is not (>= -180 and <= 360) ? FormattableString.Invariant($"longitude {longitude} is outside -180..360")
            : elevation is not (>= -15_000 and <= 9_000) ? FormattableString.Invariant($"elevation {elevation} m is not on Earth; elevations are metres above sea level")
            : null;
        if (fault is not null)
        {
            throw new SeismicDataException($"Station '{station}': {fault}.");
        }

        Network = string.IsNullOrEmpty(network) ? null : network;
        Station = station;
        Latitude = latitude;
        Longitude = GeoPoint.WrapLongitude(longitude);
        Elevation = elevation;
        StartTime = startTime;
        EndTime = endTime;
        Place = GeoPoint.FromDegrees(latitude, longitude);
        Position = Place.Position;
    }

    public string? Network { get; }

    public string Station { get; }

    public double Latitude { get; }

    public double Longitude { get; }

    /// <summary>Metres above sea level.</summary>
    public double Elevation { get; }

    public UtcTime? StartTime { get; }

    public UtcTime? EndTime { get; }

    internal GeoPoint Place { get; }

    /// <summary>Earth-centred coordinates of the point at sea level below the station, km.</summary>
    internal Vector3 Position { get; }

    /// <summary>Km below sea level.</summary>
    internal double Depth => 0 - (Elevation / 1000);

    public override string ToString() => Network is null ? Station : $"{Network}.{Station}";
}
