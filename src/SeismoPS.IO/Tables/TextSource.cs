using System.IO.Compression;
using System.Text;
using SeismoPS.Earth;

namespace SeismoPS.IO.Tables;

/// <summary>A text file as blocks of whole lines in UTF-8, which several threads may take in turn.</summary>
internal sealed class TextSource : IDisposable
{
    /// <summary>Small enough to stay in a core's cache, and large enough for the longest line.</summary>
    public const int BlockSize = 1 << 18;

    /// <summary>The most lines that one quoted cell may span.</summary>
    public const int LinesPerCell = 100;

    private readonly Lock gate = new();
    private readonly Stream file;
    private readonly Stream text;
    private readonly long leastUnpacked;
    private byte[] carried = [];
    private int blocks;
    private long lines, taken;
    private bool returnEndsLine;

    /// <param name="file">Must be seekable. It is closed with the source.</param>
    public TextSource(Stream file, string name, Encoding? encoding)
    {
        (this.file, Name) = (file, name);
        Span<byte> start = stackalloc byte[4];
        leastUnpacked = UnpackedSize(file);
        Stream Unpacked() => leastUnpacked >= 0 ? new GZipStream(file, CompressionMode.Decompress, leaveOpen: true) : file;
        start = start[..Read(Unpacked(), start)];
        file.Position = 0;
        encoding = MarkedEncoding(start) ?? encoding;
        text = encoding is null or UTF8Encoding ? Unpacked() : Encoding.CreateTranscodingStream(Unpacked(), encoding, Encoding.UTF8);
    }

    public string Name { get; }

    /// <summary>Whether some bytes so far were not UTF-8, and were taken for Windows-1252.</summary>
    public bool EncodingIsGuessed { get; set; }

    /// <summary>How much of the file has been taken, 0 to 1.</summary>
    public double Share { get; private set; }

    /// <summary>Fills the buffer with the next block. Its length is 0 at the end of the file.</summary>
    public (int Length, int Index, long LinesBefore) Take(byte[] buffer)
    {
        lock (gate)
        {
            carried.CopyTo(buffer, 0);
            Span<byte> block = buffer.AsSpan(0, carried.Length + Read(text, buffer.AsSpan(carried.Length)));
            if (blocks == 0)
            {
                RefuseBinary(block);
                returnEndsLine = !block.Contains((byte)'\n');
            }

            if (returnEndsLine)
            {
                block.Replace((byte)'\r', (byte)'\n');
            }

            int length = block.Length < buffer.Length ? block.Length : Cut(block);
            carried = block[length..].ToArray();
            taken += length;
            if (block.Length < buffer.Length && 4 * (taken + 1) < leastUnpacked)
            {
                // GZipStream ends without a word where a download was cut. UTF-32 shrinks fourfold on its way here.
                throw new SeismicDataException($"{Name}: the gzip data are cut short.");
            }

            long before = lines;
            lines += block[..length].Count((byte)'\n');
            Share = (double)file.Position / Math.Max(1, file.Length);
            return (length, blocks++, before);
        }
    }

    public void Dispose()
    {
        text.Dispose();
        file.Dispose();
    }

    /// <summary>The size that a gzip file states in its last four bytes; −1 for any other file.</summary>
    private static long UnpackedSize(Stream file)
    {
        long size = -1;
        if (file.Length >= 4 && file.ReadByte() == 0x1F && file.ReadByte() == 0x8B)
        {
            file.Seek(-4, SeekOrigin.End);
            size = (uint)(file.ReadByte() | (file.ReadByte() << 8) | (file.ReadByte() << 16) | (file.ReadByte() << 24));
        }

        file.Position = 0;
        return size;
    }

    private static Encoding? MarkedEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0] => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>After the last line break that is outside quotes; in a block without one, between two characters.</summary>
    private static int Cut(ReadOnlySpan<byte> block)
    {
        int last = block.LastIndexOf((byte)'\n') + 1;
        if (last == 0)
        {
            return block.LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF) is > 0 and int lead ? lead : block.Length;
        }

        int quotes = block[..last].Count((byte)'"');
        for (int cut = last, steps = 0; cut > 0 && steps < LinesPerCell; steps++)
        {
            if (quotes % 2 == 0)
            {
                return cut;
            }

            int earlier = block[..(cut - 1)].LastIndexOf((byte)'\n') + 1;
            quotes -= block[earlier..cut].Count((byte)'"');
            cut = earlier;
        }

        return last;
    }

    private int Read(Stream stream, Span<byte> buffer)
    {
        try
        {
            return stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException error)
        {
            throw new SeismicDataException($"{Name}: the gzip data are damaged.", error);
        }
    }

    private void RefuseBinary(ReadOnlySpan<byte> block)
    {
        if (block is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new SeismicDataException($"{Name} is a workbook or a zip archive, not text. Save the sheet as CSV, or unpack the archive.");
        }

        if (block[..Math.Min(block.Length, 64)].Contains((byte)0))
        {
            throw new SeismicDataException($"{Name} is not a text file.");
        }
    }
}
