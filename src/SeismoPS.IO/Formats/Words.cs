using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>Reads the blank-separated words of a line, left to right.</summary>
internal ref struct Words(ReadOnlySpan<char> line, TextLines lines)
{
    private ReadOnlySpan<char> rest = line;

    public readonly ReadOnlySpan<char> Rest => rest.Trim();

    public static string[] Of(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static bool AreNumbers(params ReadOnlySpan<string> words)
    {
        foreach (string word in words)
        {
            if (!NumberText.TryParse(word, out _))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Empty at the end of the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Next()
    {
        ReadOnlySpan<char> text = rest;
        int start = 0;
        while (start < text.Length && IsBlank(text[start]))
        {
            start++;
        }

        int end = start;
        while (end < text.Length && !IsBlank(text[end]))
        {
            end++;
        }

        rest = text[end..];
        return text[start..end];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(string what) => Next() is { IsEmpty: false } word ? word : throw Unreadable(lines, what, []);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(string what) => Next() is var word && NumberText.TryParse(word, out double value) ? value : throw Unreadable(lines, what, word);

    /// <summary>Null at the end of the line, and for a word such as NaN.</summary>
    public double? OptionalNumber(string what) =>
        Next() is var word && Row.IsMissing(word) ? null : NumberText.TryParse(word, out double value) ? value : throw Unreadable(lines, what, word);

    public int Integer(string what) =>
        Number(what) is var value && double.IsInteger(value) && Math.Abs(value) < 1e9 ? (int)value : throw lines.Fault($"the {what} is not a whole number");

    public void Skip(int count)
    {
        for (; count > 0; count--)
        {
            Next();
        }
    }

    /// <summary>Year, month, day, hour, minute and second.</summary>
    public UtcTime Time() =>
        Calendar.Compose(Calendar.FullYear(Integer("year")), Integer("month"), Integer("day"), Integer("hour"), Integer("minute"), Number("second"))
        ?? throw lines.Fault("the date and time are not on the calendar or the clock");

    private static bool IsBlank(char letter) => letter is <= ' ' or '\u00A0' or '\uFEFF';

    private static SeismicDataException Unreadable(TextLines lines, string what, ReadOnlySpan<char> word) =>
        lines.Fault(word.IsEmpty ? $"the line ends before the {what}" : $"the {what} '{Excerpt.Of(word)}' is not a number");
}
