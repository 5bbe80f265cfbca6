using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SeismoPS.IO.Tables;

/// <summary>Splits a line into cells, by RFC 4180. A space as the separator means any run of blanks.</summary>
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
    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.Trim().Trim("\uFEFF\u200B");

    /// <summary>Splits in place, eight characters at a time; false at the first quote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SplitPlain(char[] buffer, int start, int length)
    {
        int width = Vector128<ushort>.Count, end = start + length, count = 0;
        if (end + width > buffer.Length)
        {
            return false;
        }

        Reserve(length);
        int[] found = marks;
        found[0] = start - 1;
        ReadOnlySpan<ushort> letters = MemoryMarshal.Cast<char, ushort>(buffer.AsSpan());
        Vector128<ushort> separators = Vector128.Create((ushort)Separator), quotes = Vector128.Create((ushort)'"');
        for (int at = start; at < end; at += width)
        {
            var group = Vector128.Create(letters.Slice(at, width));
            uint hits = (Vector128.Equals(group, separators) | Vector128.Equals(group, quotes)).ExtractMostSignificantBits();
            for (int index; hits != 0 && (index = at + BitOperations.TrailingZeroCount(hits)) < end; hits &= hits - 1)
            {
                if (buffer[index] == '"')
                {
                    return false;
                }

                found[++count] = index;
            }
        }

        found[++count] = end;
        Count = count;
        if (text != buffer)
        {
            text = buffer;
        }

        return true;
    }

    private void Reserve(int length)
    {
        if (marks.Length < length + 2)
        {
            marks = new int[(2 * length) + 2];
        }
    }
}
