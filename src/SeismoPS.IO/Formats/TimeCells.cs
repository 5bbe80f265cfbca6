using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>A time that a table gives in one column, as a date and a time of day, or as six numbers.</summary>
internal static class TimeCells
{
    private static readonly Column Date = new("Date", "pickdate arrivaldate origindate eventdate");
    private static readonly Column Second = new("Second", "sec seconds ss sc") { IsSmall = true };
    private static readonly Column[] Parts =
        [new("Year", "yr yyyy"), new("Month", "mo mon"), new("Day", "dy dd"), new("Hour", "hr hh"), new("Minute", "min mi mn")];

    public static bool AreIn(Header header, Column time) => header.Has(time) || (header.Has(Second) && Array.TrueForAll(Parts, header.Has));

    /// <summary>Refuses a header such as "Time (local)", whose times would pass for UTC.</summary>
    public static void CheckZone(Row row, Column time)
    {
        if (row.Header.UnitOf(time) is { } unit && unit is not ("utc" or "ut" or "gmt" or "z" or "s" or "sec" or "iso" or "iso8601" or "unix" or "epoch")
            && !unit.Contains("mm", StringComparison.Ordinal))
        {
            string name = Excerpt.Of(row.Header.Names[row.Header.IndexOf(time)]);
            throw row.Fault($"the column '{name}' may not be in UTC. Name it {time}, and give each time its offset, as in 12:00:01.25+02:00");
        }
    }

    /// <summary>Null if the row gives none.</summary>
    /// <param name="partsToo">Whether the columns Year to Second stand for this time when its own column is absent.</param>
    public static UtcTime? Read(Row row, Column time, bool needsSeconds, bool partsToo = true)
    {
        if (!row.Has(time))
        {
            return partsToo && AreIn(row.Header, time) && row.Number(Second) is { } second ? FromParts(row, second) : null;
        }

        ReadOnlySpan<char> cell = row[row.Header.IndexOf(time)];
        bool timeOfDay = cell is [_, ':', ..] or [_, _, ':', ..];
        return Row.IsMissing(cell) ? null : row.ParseTime(time, timeOfDay && row.Text(Date) is { } date ? $"{date} {cell}" : cell, needsSeconds);
    }

    private static UtcTime FromParts(Row row, double second)
    {
        int[] parts = Array.ConvertAll(Parts, part => row.RequireNumber(part) is var value && double.IsInteger(value) ? (int)value : -1);
        return Calendar.Compose(Calendar.FullYear(parts[0]), parts[1], parts[2], parts[3], parts[4], second)
            ?? throw row.Fault("the date and time are not on the calendar or the clock");
    }
}
