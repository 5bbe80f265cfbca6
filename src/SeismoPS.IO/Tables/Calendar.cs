using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.IO.Tables;

/// <summary>Instants from their calendar fields.</summary>
internal static class Calendar
{
    public const long MicrosecondsPerDay = 86_400_000_000;

    private static ReadOnlySpan<byte> MonthLengths => [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

    /// <summary>The start of the day. Years 1 and 9999 are in, so a caller that adds much must check <see cref="Holds"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryMidnight(int year, int month, int day, out long microseconds)
    {
        microseconds = 0;
        if (year is < 1 or > 9999 || month is < 1 or > 12 || day < 1
            || (day > MonthLengths[month - 1] && !(month == 2 && day == 29 && DateTime.IsLeapYear(year))))
        {
            return false;
        }

        // In a year that starts in March the leap day comes last, and the months' lengths follow a line.
        uint years = (uint)(month < 3 ? year - 1 : year), months = (uint)(month < 3 ? month + 9 : month - 3);
        long days = (years * 365) + (years / 4) - (years / 100) + (years / 400) + (((153 * months) + 2) / 5) + day - 719_469;
        microseconds = days * MicrosecondsPerDay;
        return true;
    }

    /// <summary>Bulletins let hours, minutes and seconds run over, and seconds go negative.</summary>
    public static UtcTime? Compose(int year, int month, int day, int hour, int minute, double second) =>
        TryMidnight(year, month, day, out long midnight) && hour is >= 0 and <= 48 && minute is >= 0 and <= 60
            ? Add(UtcTime.FromMicroseconds(midnight + (((hour * 60) + minute) * 60_000_000L)), second)
            : null;

    /// <summary>Null if the seconds are more than two days, which no travel time is, or lead off the calendar.</summary>
    public static UtcTime? Add(UtcTime time, double seconds) =>
        Math.Abs(seconds) <= 2 * 86_400 && time.AddSeconds(seconds) is var sum && Holds(sum.Microseconds) ? sum : null;

    public static bool Holds(long microseconds) => microseconds is >= -719_162 * MicrosecondsPerDay and < 2_932_897 * MicrosecondsPerDay;

    /// <summary>Two-digit years are 1950 to 2049.</summary>
    public static int FullYear(int year) => year is < 0 or > 99 ? year : year + (year < 50 ? 2000 : 1900);
}
