using System.Globalization;
using System.Text.RegularExpressions;
using SeismoPS.Earth;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Velest;

/// <summary>VELEST's station file, which also holds the corrections. Its first line is the Fortran format of the others.</summary>
internal static partial class StaFile
{
    public const int UsualCodeWidth = 4;
    private const string Kinds = "afafaiiiff";

    public static bool Recognises(string line) => line.TrimStart() is ['(', 'a' or 'A', ..] && line.Contains(')');

    public static string Code(string station, int width) =>
        Fields.Word(station, "station code", width, "; if your VELEST takes longer ones, give -CodeWidth").PadRight(width);

    public static void ReadStations(TextLines lines, StationSet stations) => Read(lines, (card, fields) =>
    {
        double Angle(Card line, int index, string what) =>
            line.Signed(line.Require(fields[index].First, fields[index].Last, what, fields[index].Decimals), fields[index + 1].First, index == 1)
            ?? throw line.Unreadable(fields[index + 1].First, fields[index + 1].Last, "hemisphere");

        // A minus sign is often let run into the blank before the field.
        double elevation = card.Number(fields[4].Last + 1, fields[5].Last, "elevation") ?? 0;
        stations.Add(
            lines.Fault, null, card.Text(fields[0].First, fields[0].Last).ToString(), Angle(card, 1, "latitude"), Angle(card, 3, "longitude"), elevation);
    });

    public static List<StationCorrection> ReadCorrections(TextLines lines)
    {
        List<StationCorrection> corrections = [];
        Read(lines, (card, fields) =>
        {
            for (int index = 8; index < Math.Min(fields.Count, Kinds.Length); index++)
            {
                if (card.Number(fields[index].First, fields[index].Last, "correction", fields[index].Decimals) is { } delay)
                {
                    corrections.Add(
                        CorrectionTable.Checked(null, card.Text(fields[0].First, fields[0].Last).ToString(), index == 8 ? "P" : "S", delay, lines.Fault));
                }
            }
        });
        return corrections;
    }

    /// <summary>VELEST holds the P correction of the station with the highest number, here the last.</summary>
    public static void Write(TextWriter writer, IReadOnlyList<SeismicStation> stations, IReadOnlyList<StationCorrection> corrections, int codeWidth)
    {
        var delays = Fields.OneForEachCode(corrections).ToDictionary(item => (item.Station.ToUpperInvariant(), item.Wave), item => item.Correction);
        HashSet<string> codes = [.. stations.Select(station => station.Station.ToUpperInvariant())];
        if (corrections.FirstOrDefault(item => !codes.Contains(item.Station.ToUpperInvariant())) is { } stray)
        {
            throw new SeismicDataException($"Station '{Excerpt.Of(stray.Station)}' has a correction but is not in -Station, so its position is not known.");
        }

        writer.WriteLine($"(a{codeWidth},f7.4,a1,1x,f8.4,a1,1x,i5,1x,i1,1x,i4,1x,f6.2,1x,f6.2)");
        int number = 0;
        foreach (SeismicStation station in Fields.OneForEachCode(stations))
        {
            string Delay(Wave wave) => Fields.Number(delays.GetValueOrDefault((station.Station.ToUpperInvariant(), wave)), 6, 2, "correction");
            writer.WriteLine($"{Code(station.Station, codeWidth)}{Fields.Lettered(station.Latitude, 7, "NS")} {Fields.Lettered(station.Longitude, 8, "EW")} "
                + $"{Fields.Number(station.Elevation, 5, 0, "elevation")} 1 {Fields.Number(++number, 4, 0, "station's number")} "
                + $"{Delay(Wave.P)} {Delay(Wave.S)}");
        }

        writer.WriteLine();
    }

    private static void Read(TextLines lines, Action<Card, List<Field>> take)
    {
        List<Field>? fields = null;
        while (lines.Next())
        {
            if (!lines.Current.IsWhiteSpace() && lines.Current[0] != '#')
            {
                if (fields is null)
                {
                    fields = Layout(lines);
                }
                else
                {
                    take(new Card(lines.Current, lines), fields);
                }
            }
        }
    }

    private static List<Field> Layout(TextLines lines)
    {
        List<Field> fields = [];
        int column = 1;
        string format = lines.Current.ToString().Split(')')[0].Replace(" ", "", StringComparison.Ordinal).TrimStart('(');
        foreach (string item in format.ToLowerInvariant().Split(','))
        {
            Match match = Descriptor().Match(item);
            int Part(int group, int otherwise) =>
                match.Groups[group].Length > 0 ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : otherwise;
            char kind = match.Success
                ? match.Groups[2].Value[0]
                : throw lines.Fault($"'{Excerpt.Of(item)}' is not part of a Fortran format such as (a4,f7.4,a1,...)");
            for (int repeat = 0; repeat < Part(1, 1) && fields.Count < Kinds.Length; repeat++, column += Part(3, 1))
            {
                if (kind != 'x')
                {
                    fields.Add(new Field(kind, column, column + Part(3, 1) - 1, kind == 'f' ? Part(4, 0) : 0));
                }
            }
        }

        return fields.Count >= 6 && string.Concat(fields.Take(5).Select(field => field.Kind)) == Kinds[..5]
            ? fields
            : throw lines.Fault("the format does not begin with a code, a latitude and its letter, a longitude and its letter, and an elevation");
    }

    [GeneratedRegex(@"^([0-9]{0,2})([afix])([1-9][0-9]?)?(?:\.([0-9]))?$")]
    private static partial Regex Descriptor();

    private readonly record struct Field(char Kind, int First, int Last, int Decimals);
}
