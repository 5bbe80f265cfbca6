using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SeismoPS.IO.Tables;

/// <summary>Splits a line into cells, by RFC 4180. A space as the separator means any run of blanks.</summary>
/// <remarks>Sep was measured in its place: it is no faster on a large table, and its compilation slows the first small one.</remarks>
internal sealed class CellSplitter(char separator)
{
    private char[] text = [];
    private char[] unquoted = [];

    /// <summary>Cell i lies between marks i and i + 1.</summary>
    private int[] marks = new int[32];

    public char Separator { get; } = separator;

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)index >= (uint)Count)
            {
                return [];
            }

            int start = marks[index] + 1;
            ReadOnlySpan<char> cell = text.AsSpan(start, marks[index + 1] - start);
            return cell is [> ' ' and < '\x7F', ..] and [.., > ' ' and < '\x7F'] ? cell : Trim(cell);
        }
    }

    /// <summary>False if the line ends inside a quoted cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Split(char[] buffer, int start, int length) =>
        (Separator != ' ' && SplitPlain(buffer, start, length)) || SplitQuoted(buffer.AsSpan(start, length));

    public bool SplitQuoted(ReadOnlySpan<char> line)
    {
        line = Separator == ' ' ? line.Trim() : line;
        if (unquoted.Length <= line.Length)
        {
            unquoted = new char[(2 * line.Length) + 1];
        }

        Reserve(line.Length);
        (text, marks[0], Count) = (unquoted, -1, 0);
        int length = 0;
        bool quoted = false, started = false;
        for (int index = 0; index < line.Length; index++)
        {
            char letter = line[index];
            if (letter == '"' && (quoted || !started))
            {
                if (quoted && index + 1 < line.Length && line[index + 1] == '"')
                {
                    text[length++] = line[++index];
                }
                else
                {
                    (quoted, started) = (!quoted, true);
                }
            }
            else if (quoted || !(letter == Separator || (letter == '\t' && Separator == ' ')))
            {
                text[length++] = letter;
                started |= letter != ' ';
            }
            else if (started || Separator != ' ')
            {
                marks[++Count] = length++;
                started = false;
            }
        }

        marks[++Count] = length;
        return !quoted;
    }

    public string[] ToArray()
    {
        string[] cells = new string[Count];
        for (int index = 0; index < Count; index++)
        {
            cells[index] = this[index].ToString();
        }

        return cells;
    }

    /// <summary>Pasted text brings zero-width spaces, and joined files their byte-order marks.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.Trim().Trim("\uFEFF\u200B");

    /// <summary>Splits in place, from a bit for each character; false if there is a quote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SplitPlain(char[] buffer, int start, int length)
    {
        const int Width = 16, Bits = 64;
        int end = start + length, count = 0;
        if (end + Bits > buffer.Length)
        {
            return false;
        }

        Reserve(length);
        int[] found = marks;
        found[0] = start - 1;
        Vector128<byte> separator = Vector128.Create((byte)Separator), quote = Vector128.Create((byte)'"');
        for (int at = start; at < end; at += Bits)
        {
            ReadOnlySpan<ushort> letters = MemoryMarshal.Cast<char, ushort>(buffer.AsSpan(at, Bits));
            ulong separators = 0, quotes = 0, inLine = ulong.MaxValue >> Math.Max(0, at + Bits - end);
            for (int offset = 0; offset < Bits; offset += Width)
            {
                var group = Vector128.NarrowWithSaturation(Vector128.Create(letters[offset..]), Vector128.Create(letters[(offset + (Width / 2))..]));
                separators |= (ulong)Vector128.Equals(group, separator).ExtractMostSignificantBits() << offset;
                quotes |= (ulong)Vector128.Equals(group, quote).ExtractMostSignificantBits() << offset;
            }

            if ((quotes & inLine) != 0)
            {
                return false;
            }

            for (separators &= inLine; separators != 0; separators &= separators - 1)
            {
                found[++count] = at + BitOperations.TrailingZeroCount(separators);
            }
        }

        found[++count] = end;
        Count = count;
        if (text != buffer)
        {
            // Skipping the store skips its write barrier.
            text = buffer;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int length)
    {
        if (marks.Length < length + 2)
        {
            marks = new int[(2 * length) + 2];
        }
    }
}
