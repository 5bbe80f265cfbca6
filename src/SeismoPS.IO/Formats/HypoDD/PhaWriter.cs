using System.Globalization;
using SeismoPS.Earth;

namespace SeismoPS.IO.Formats.HypoDD;

/// <summary>The phase file of ph2dt. Its events have numbers; any other name follows the number, where ph2dt does not read.</summary>
internal sealed class PhaWriter(TextWriter writer) : TextEventWriter(writer)
{
    private readonly HashSet<int> taken = [];
    private int lastGiven;

    protected override void Format(EventRecord record)
    {
        (Origin origin, UtcTime time) = RequireOrigin(record, microseconds: 100);
        string when = time.ToString("yyyy MM dd HH mm ss.ffff");
        string size =
            FormattableString.Invariant($"{origin.Latitude,10:F6} {origin.Longitude,11:F6} {origin.Depth ?? 0,8:F4} {record.Event.Magnitude ?? 0,5:F2}");
        OriginQuality? quality = record.Quality;
        Line($"# {when} {size} {quality?.SemiMajor ?? 0,6:F3} {quality?.DepthError ?? 0,6:F3} {quality?.Rms ?? 0,6:F3} {Identify(OneLineName(record))}");
        foreach ((Reading reading, char wave) in FirstArrivals(record))
        {
            double travelTime = reading.Time.SecondsSince(time);
            string seconds = Math.Abs(travelTime) < 86_400
                ? Fields.Number(travelTime, 11, 4, "travel time")
                : throw new SeismicDataException("A pick is more than a day from the origin.");
            Line($"{StationDat.Label(reading.Label.Station),-7} {seconds} {Weights.ToFraction(reading),8:0.000###} {wave}");
        }
    }

    private string Identify(string name)
    {
        if (name.Length <= 9 && name[0] != '0' && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && taken.Add(number))
        {
            return name.PadLeft(9);
        }

        while (!taken.Add(++lastGiven))
        {
        }

        return $"{lastGiven,9} {EventDraft.NameMark} {name}";
    }
}
