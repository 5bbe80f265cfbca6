using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>The columns of pick, station, origin and correction tables, with the names that pickers, catalogs and people give them.</summary>
internal static class Columns
{
    private const string StationNames = "sta stationcode stacode stn stat stationid staid stationname staname traceid seedid waveformid receiver";

    public static Column EventId { get; } =
        new("EventId", "event evid eventindex eventidx eventname eventno eventnumber evtid evt eqid earthquake quakeid sourceid cuspid");

    public static Column Network { get; } = new("Network", "net networkcode netcode stationnetworkcode");

    /// <summary>The names that can only mean a station.</summary>
    public static Column StationForSure { get; } = new("Station", StationNames);

    public static Column Station { get; } = new("Station", StationNames + " code site name id");

    public static Column Phase { get; } = new("Phase", "phasetype phasehint phasename phasecode phaselabel pha phs iphase wave type");

    public static Column Time { get; } =
        new("Time", "phasetime picktime arrivaltime peaktime onsettime arrtime datetime timestamp timeutc utctime utc arrival pick onset t");

    public static Column PTime { get; } = new("PTime", "parrivaltime parrival ppicktime ppick timep tp p");

    public static Column STime { get; } = new("STime", "sarrivaltime sarrival spicktime spick times ts s");

    public static Column Uncertainty { get; } =
        new("Uncertainty", "sigma timeuncertainty pickuncertainty timeerror pickerror error err unc std stddev sd deltim") { Unit = "s", IsSmall = true };

    public static Column Use { get; } = new("Use");

    /// <summary>The list that makes a row a whole event.</summary>
    public static Column Picks { get; } = new("Picks");

    public static Column WeightCode { get; } = new("WeightCode", "qualitycode weightclass");

    public static Column Weight { get; } = new("Weight", "wt wgt quality qual") { IsSmall = true };

    public static Column Latitude { get; } =
        new("Latitude", "lat stla stationlatitude stationlat stalat latdeg latdd evla eventlatitude sourcelatitude") { IsSmall = true };

    public static Column Longitude { get; } =
        new("Longitude", "lon long lng stlo stationlongitude stationlon stalon londeg londd evlo eventlongitude sourcelongitude") { IsSmall = true };

    public static Column Elevation { get; } =
        new("Elevation", "elev ele elv stel stationelevation elevationm elevm altitude alt height") { Unit = "m" };

    public static Column Depth { get; } = new("Depth", "dep depthkm evdp eventdepth sourcedepth z") { Unit = "km", IsSmall = true };

    public static Column StartTime { get; } = new("StartTime", "startdate start ondate");

    public static Column EndTime { get; } = new("EndTime", "enddate end offdate");

    public static Column OriginTime { get; } = new("OriginTime", "eventtime sourceorigintime otime t0");

    public static Column EventLatitude { get; } = new("EventLatitude", "originlatitude sourcelatitude eventlat evlat evla") { IsSmall = true };

    public static Column EventLongitude { get; } = new("EventLongitude", "originlongitude sourcelongitude eventlon evlon evlo") { IsSmall = true };

    public static Column EventDepth { get; } = new("EventDepth", "origindepth sourcedepth evdep evdp") { Unit = "km", IsSmall = true };

    public static Column Magnitude { get; } = new("Magnitude", "mag sourcemagnitude") { IsSmall = true };
}
