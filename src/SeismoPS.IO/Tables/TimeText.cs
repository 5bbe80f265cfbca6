using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.IO.Tables;

/// <summary>Times from text. One without a zone is UTC.</summary>
internal static class TimeText
{
    /// <summary>Null on success; otherwise what is wrong, worded to follow the quoted text.</summary>
    public static string? TryParse(ReadOnlySpan<char> text, ReadOptions options, bool needsSeconds, out UtcTime time) =>
        TryParseIso(text, out time) ? null : TimeSpellings.TryParse(text.ToString(), options, needsSeconds, out time);

    /// <summary>The usual spelling only: 2024-01-01T00:00:01.2345Z, with a space for the T or without the Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseIso(ReadOnlySpan<char> text, out UtcTime time)
    {
        time = default;
        if (text.Length < 19 || text[4] != '-' || text[7] != '-' || text[10] is not ('T' or ' ') || text[13] != ':' || text[16] != ':')
        {
            return false;
        }

        int century = Pair(text[0], text[1]), year = Pair(text[2], text[3]);
        int hour = Pair(text[11], text[12]), minute = Pair(text[14], text[15]), second = Pair(text[17], text[18]);
        if ((century | year | hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59
            || !Calendar.TryMidnight((century * 100) + year, Pair(text[5], text[6]), Pair(text[8], text[9]), out long midnight))
        {
            return false;
        }

        int index = 19, fraction = 0;
        if (text.Length > 20 && text[19] is '.' or ',')
        {
            for (index = 20; index < text.Length && index < 26 && char.IsAsciiDigit(text[index]); index++)
            {
                fraction = (fraction * 10) + (text[index] - '0');
            }

            fraction *= Scales[index - 20];
        }

        time = UtcTime.FromMicroseconds(midnight + (((((hour * 60) + minute) * 60) + second) * 1_000_000L) + fraction);
        return text[index..] is [] or ['Z'] or "+00:00";
    }

    private static ReadOnlySpan<int> Scales => [1_000_000, 100_000, 10_000, 1_000, 100, 10, 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pair(char tens, char units) => char.IsAsciiDigit(tens) && char.IsAsciiDigit(units) ? ((tens - '0') * 10) + (units - '0') : -1;
}
