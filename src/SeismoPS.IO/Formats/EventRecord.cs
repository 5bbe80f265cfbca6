using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;
using SeismoPS.Location;

namespace SeismoPS.IO.Formats;

/// <summary>An event as it is written: its picks, and its own origin or the one that was found for it.</summary>
/// <param name="Found">The source of the arrivals, if the event was located here.</param>
internal readonly record struct EventRecord(SeismicEvent Event, Origin? Origin, OriginQuality? Quality = null, Hypocenter? Found = null)
{
    public static EventRecord Of(SeismicEvent item) => new(item, item.Origin);

    [MethodImpl(Simd.Hot)]
    public static EventRecord Of(Hypocenter found) => new(found.Event, OriginOf(found), OriginQuality.Of(found), found);

    [MethodImpl(Simd.Inline)]
    public static Origin OriginOf(Hypocenter found) => new(found.OriginTime, found.Latitude, found.Longitude, found.Depth);

    /// <summary>A row of a catalog, which has no picks.</summary>
    public static EventRecord Of(Row row, string nameIfNone)
    {
        (string? id, Origin origin) = Origins.FromRow(row);
        return new(new SeismicEvent(id ?? nameIfNone, [], origin, row.Number(Columns.Magnitude)), origin, OriginQuality.Of(row));
    }
}
