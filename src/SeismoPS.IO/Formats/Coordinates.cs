using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>Latitudes and longitudes in tables: 38.5, 38.5N, W 22.25 or 38°30'15"N.</summary>
internal static class Coordinates
{
    public static (double Latitude, double Longitude) FromRow(Row row) => (Angle(row, Columns.Latitude, 'N', 'S'), Angle(row, Columns.Longitude, 'E', 'W'));

    private static double Angle(Row row, Column column, char positive, char negative)
    {
        ReadOnlySpan<char> cell = row[row.Header.IndexOf(column)];
        if (Row.IsMissing(cell) || NumberText.TryParseLoose(cell, DecimalMark.Auto, out _))
        {
            // A header such as "Longitude (°W)" counts to the west.
            bool reversed = row.Header.UnitOf(column) is "w" or "degw" or "west" or "s" or "degs" or "south";
            double value = row.RequireNumber(column);
            return !reversed ? value : value >= 0 ? -value : throw row.Fault($"{column} is negative in a column that already counts to the south or west");
        }

        string text = cell.ToString().ToUpperInvariant();
        bool lettered = text[0] == negative || text[^1] == negative, signed = text[0] is '-' or '\u2212';
        string[] parts = text.Trim(positive, negative).TrimStart('-', '\u2212').Split([.. "°º'′’\"″”: "], StringSplitOptions.RemoveEmptyEntries);
        bool sound = parts.Length is >= 1 and <= 3 && !(signed && char.IsLetter(text[^1]));
        double degrees = 0;
        for (int index = 0; sound && index < parts.Length; index++)
        {
            sound = NumberText.TryParseLoose(parts[index], DecimalMark.Auto, out double part) && part >= 0
                && (index == 0 || part < 60) && (index == parts.Length - 1 || double.IsInteger(part));
            degrees += part / Math.Pow(60, index);
        }

        return sound ? (lettered || signed ? -degrees : degrees) : throw row.Fault($"{column} '{Excerpt.Of(cell)}' is not a number of degrees");
    }
}
