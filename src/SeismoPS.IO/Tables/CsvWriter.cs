using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.IO.Tables;

/// <summary>Writes comma-separated rows, the same under every culture. No text becomes a formula in a spreadsheet.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    private const int LongestValue = 40;
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n#");
    private char[] line = new char[512];
    private int length;

    /// <summary>Also true of such text behind apostrophes, so that the one that we add can always be told from the user's own.</summary>
    public static bool LooksLikeFormula(ReadOnlySpan<char> text) => text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    public void Header(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            Text(name);
        }

        EndRow();
    }

    public CsvWriter Text(string? text)
    {
        text = LooksLikeFormula(text) ? "'" + text : text ?? "";
        text = text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
        text.CopyTo(Room(text.Length));
        return Advance(text.Length);
    }

    /// <summary>With every digit needed to read back the same number. Null and NaN leave the cell empty.</summary>
    public CsvWriter Number(double? value)
    {
        Span<char> room = Room(LongestValue);
        int written = 0;
        if (value is { } number && double.IsFinite(number))
        {
            number.TryFormat(room, out written, default, CultureInfo.InvariantCulture);
        }

        return Advance(written);
    }

    /// <summary>Rounded to so many decimals, without trailing zeros. Several times faster than the framework's formats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CsvWriter Number(double? value, int decimals)
    {
        double scaled = Math.Round((value ?? double.NaN) * NumberText.PowersOfTen[decimals]);
        if (!(Math.Abs(scaled) < 1e15))
        {
            return Number(value);
        }

        ulong digits = (ulong)Math.Abs(scaled);
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        int count = decimals + 1;
        while (digits >= NumberText.PowersOfTen[count])
        {
            count++;
        }

        Span<char> room = Room(LongestValue);
        int written = count + (decimals > 0 ? 1 : 0) + (scaled < 0 ? 1 : 0);
        room[0] = '-';
        for (int place = 0, at = written; place < count; place++, digits /= 10)
        {
            if (place == decimals && place > 0)
            {
                room[--at] = '.';
            }

            room[--at] = (char)('0' + (digits % 10));
        }

        return Advance(written);
    }

    public CsvWriter Time(UtcTime? time)
    {
        Span<char> room = Room(LongestValue);
        if (time is null)
        {
            return Advance(0);
        }

        // The round-trip format has a seventh decimal, which is always zero here.
        time.Value.DateTime.TryFormat(room, out _, "O", CultureInfo.InvariantCulture);
        room[26] = 'Z';
        return Advance(27);
    }

    public void EndRow()
    {
        line[length - 1] = '\n';
        writer.Write(line, 0, length);
        length = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Room(int size)
    {
        if (length + size >= line.Length)
        {
            Array.Resize(ref line, 2 * (length + size));
        }

        return line.AsSpan(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CsvWriter Advance(int written)
    {
        length += written;
        line[length++] = ',';
        return this;
    }
}
