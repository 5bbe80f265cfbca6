using System.Globalization;
using System.Runtime.CompilerServices;

namespace SeismoPS.IO.Tables;

/// <summary>Numbers from text, the same under every culture.</summary>
internal static class NumberText
{
    private const int Longest = 64;

    public static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>A finite number with a decimal point and perhaps an exponent, as programs write it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<char> text, out double value) => TryParseShort(text, out value) || TryParseLong(text, out value);

    /// <summary>Also decimal commas, grouped thousands and typographic signs. With Auto, a single point or comma marks the decimals.</summary>
    public static bool TryParseLoose(ReadOnlySpan<char> text, DecimalMark mark, out double value)
    {
        if (mark != DecimalMark.Comma && TryParse(text, out value))
        {
            return true;
        }

        value = 0;
        if (text.Length > Longest)
        {
            return false;
        }

        Span<char> plain = stackalloc char[Longest];
        plain = plain[..Simplify(text, plain)];
        int point = plain.LastIndexOfAny('.', ',');
        if (point >= 0 && (plain.Count(plain[point]) > 1 || mark == (plain[point] == '.' ? DecimalMark.Comma : DecimalMark.Point)))
        {
            point = -1;
        }

        int length = 0, whole = point < 0 ? plain.Length : point;
        for (int index = 0; index < plain.Length; index++)
        {
            if (index >= whole || plain[index] is not ('.' or ',' or ' '))
            {
                plain[length++] = index == point ? '.' : plain[index];
            }
            else if (index == 0 || !char.IsAsciiDigit(plain[index - 1]) || (whole - index) % 4 != 0)
            {
                return false;
            }
        }

        return TryParse(plain[..length], out value);
    }

    /// <summary>Whether the text is like 1,234 or 1.234.</summary>
    public static bool MayBeGrouped(ReadOnlySpan<char> text) =>
        text.TrimStart("+-\u2212") is { Length: >= 5 and <= 7 } digits && digits[0] != '0' && digits[^4] is '.' or ','
        && IsDigits(digits[..^4]) && IsDigits(digits[^3..]);

    /// <summary>The mark of a cell that can only be a decimal fraction; otherwise Auto.</summary>
    public static DecimalMark MarkShownBy(ReadOnlySpan<char> text)
    {
        text = text.TrimStart("+-\u2212");
        int at = text.IndexOfAny('.', ',');
        return at < 0 || !IsDigits(text[..at]) || !IsDigits(text[(at + 1)..]) || MayBeGrouped(text) ? DecimalMark.Auto
            : text[at] == '.' ? DecimalMark.Point : DecimalMark.Comma;
    }

    public static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>Up to 15 digits and their power of ten are both exact, so one division rounds correctly (Clinger 1990).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParseShort(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        if (text.Length is 0 or > 15)
        {
            return false;
        }

        long digits = 0;
        int first = text[0] == '-' ? 1 : 0, point = -1;
        for (int index = first; index < text.Length; index++)
        {
            if (char.IsAsciiDigit(text[index]))
            {
                digits = (digits * 10) + (text[index] - '0');
            }
            else if (text[index] == '.' && point < 0)
            {
                point = index;
            }
            else
            {
                return false;
            }
        }

        value = (first == 1 ? -digits : digits) / PowersOfTen[point < 0 ? 0 : text.Length - point - 1];
        return text.Length > first + (point < 0 ? 0 : 1);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TryParseLong(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private static int Simplify(ReadOnlySpan<char> text, Span<char> plain)
    {
        int length = 0;
        foreach (char letter in text.Trim().TrimEnd('°'))
        {
            // Right-to-left cultures put direction marks around the sign.
            if (char.GetUnicodeCategory(letter) != UnicodeCategory.Format)
            {
                plain[length++] = letter switch
                {
                    '\u2212' or '\u2013' => '-',
                    '\u066B' => '.',
                    '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019' => ' ',
                    >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
                    _ => letter,
                };
            }
        }

        return length;
    }
}
