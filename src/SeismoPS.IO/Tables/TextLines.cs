using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using SeismoPS.Earth;

namespace SeismoPS.IO.Tables;

/// <summary>The lines of a text file, in any usual encoding and gzipped or not, without an allocation for each.</summary>
internal sealed class TextLines : IDisposable
{
    private readonly TextSource source;
    private readonly bool ownsSource;
    private byte[] bytes = ArrayPool<byte>.Shared.Rent(TextSource.BlockSize);
    private int next;
    private int filled;

    private TextLines(TextSource source, bool ownsSource) => (this.source, this.ownsSource) = (source, ownsSource);

    /// <summary>The file's name, for messages.</summary>
    public string Name => source.Name;

    /// <summary>Of the current line, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Such as "picks.csv, line 12".</summary>
    public string Place => $"{Name}, line {Number}";

    /// <summary>The line without its line break. It is valid until the next one is read.</summary>
    public ReadOnlySpan<char> Current => Buffer.AsSpan(Start, Length);

    public double Share => source.Share;

    /// <summary>Where the current block stands among those of the file.</summary>
    public int BlockIndex { get; private set; }

    internal char[] Buffer { get; private set; } = ArrayPool<char>.Shared.Rent(TextSource.BlockSize);

    internal int Start { get; private set; }

    internal int Length { get; private set; }

    public static TextLines Open(string path, ReadOptions? options = null)
    {
        if (!File.Exists(path))
        {
            throw Directory.Exists(path)
                ? new IOException($"'{path}' is a folder. Name a file, or several with a wildcard.")
                : new FileNotFoundException($"The file '{path}' does not exist.", path);
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.SequentialScan);
        try
        {
            return file.CanSeek ? From(file, path, options) : throw new IOException($"'{path}' is a pipe or a device. Save its content to a file.");
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static TextLines From(Stream stream, string name, ReadOptions? options = null) => new(new TextSource(stream, name, options?.Encoding), true);

    public static TextLines FromText(string text, string name) => From(new MemoryStream(Encoding.UTF8.GetBytes(text)), name);

    /// <summary>A reader for another thread. Each block of the file goes to the one that asks first.</summary>
    public TextLines Sibling() => new(source, false);

    public bool Next() => NextInBlock() || (NextBlock() && Next());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextInBlock()
    {
        if (next >= filled)
        {
            return false;
        }

        ReadOnlySpan<char> rest = Buffer.AsSpan(next, filled - next);
        int length = rest.IndexOf('\n') is >= 0 and int end ? end : rest.Length;
        Start = next;
        next += length + 1;
        Number++;
        if (length > Limits.LineLength)
        {
            throw TooLong(Number);
        }

        // Ctrl+Z ends a file from DOS.
        while (length > 0 && rest[length - 1] is '\r' or '\x1A')
        {
            length--;
        }

        Length = length;
        return true;
    }

    public bool NextBlock()
    {
        (int length, int index, long linesBefore) = source.Take(bytes);
        (next, filled, BlockIndex) = (0, Decode(bytes.AsSpan(0, length), Buffer), index);
        if (length > 0)
        {
            Number = linesBefore;
            next = index == 0 && Buffer[0] == '\uFEFF' ? 1 : 0;
        }

        return length > 0;
    }

    /// <summary>The text that comes next, to the end of its block. Nothing is consumed.</summary>
    public ReadOnlySpan<char> Peek() => next < filled || NextBlock() ? Buffer.AsSpan(next, filled - next) : [];

    /// <summary>The first lines, for telling the format. Nothing is consumed.</summary>
    public List<string> PeekLines(int count)
    {
        List<string> head = [];
        for (ReadOnlySpan<char> rest = Peek(); head.Count < count && !rest.IsEmpty;)
        {
            int length = rest.IndexOf('\n') is >= 0 and int end ? end : rest.Length;
            head.Add(rest[..length].TrimEnd("\r\x1A").ToString());
            rest = rest[Math.Min(length + 1, rest.Length)..];
        }

        return head;
    }

    public bool EncodingIsGuessed => source.EncodingIsGuessed;

    /// <summary>Consumes so many characters of what <see cref="Peek"/> gave.</summary>
    public void Skip(int count) => next += count;

    /// <summary>An error at the current line. The cause is a sentence without its capital and full stop.</summary>
    public SeismicDataException Fault(string cause) => new($"{Place}: {cause.TrimEnd('.')}.");

    /// <summary>Tells the user if a guessed encoding has shaped this name, and says whether it did.</summary>
    public bool WarnIfGuessed(string name, ReadOptions options)
    {
        bool shaped = source.EncodingIsGuessed && !Ascii.IsValid(name);
        if (shaped)
        {
            string remedy = options.Importer is null ? "save the file as UTF-8" : $"give {options.Importer} -Encoding";
            options.Warn?.Invoke($"{Name} is not UTF-8, so it is read as Windows-1252. If '{Excerpt.Of(name)}' looks wrong, {remedy}.");
        }

        return shaped;
    }

    public SeismicDataException TooLong(long number) => new($"{Name}, line {number}: the line is longer than the limit of {Limits.LineLength} characters.");

    public void Dispose()
    {
        if (bytes.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(bytes);
            ArrayPool<char>.Shared.Return(Buffer);
            (bytes, Buffer, filled) = ([], [], 0);
        }

        if (ownsSource)
        {
            source.Dispose();
        }
    }

    private int Decode(ReadOnlySpan<byte> block, Span<char> text)
    {
        Encoding? western = null;
        for (int length = 0; ;)
        {
            Utf8.ToUtf16(block, text[length..], out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (read == block.Length)
            {
                return length;
            }

            source.EncodingIsGuessed = true;
            western ??= CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            length += western.GetChars(block.Slice(read, 1), text[length..]);
            block = block[(read + 1)..];
        }
    }
}
