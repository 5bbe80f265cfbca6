using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using SeismoPS.Earth;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.IO.Models.Stored;

/// <summary>The start of a table's file, laid out in docs/models.md. It holds each field's checksum, so its own hash stands for the whole file.</summary>
internal sealed class TableHeader
{
    private const int Version = 1, VersionAt = 16, LengthAt = 20, HashAt = 24, BodyAt = 56, Alignment = 64, MaxLength = 64 << 20;

    public TableHeader(TableLayout layout, uint[] checksums)
        : this(layout, checksums, Encode(layout, checksums))
    {
    }

    private TableHeader(TableLayout layout, uint[] checksums, byte[] bytes) => (Layout, Checksums, Bytes) = (layout, checksums, bytes);

    public TableLayout Layout { get; }

    public IReadOnlyList<uint> Checksums { get; }

    public byte[] Bytes { get; }

    public string Fingerprint => Convert.ToHexStringLower(Bytes.AsSpan(HashAt..BodyAt));

    public long FileLength => OffsetOf(Layout.FieldCount);

    private static ReadOnlySpan<byte> Signature => "SeismoPS table\n\0"u8;

    public static bool Marks(Stream file)
    {
        // The last two bytes are left to Read, which can then say that a transfer as text has damaged them.
        Span<byte> start = stackalloc byte[Signature.Length - 2];
        return file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && Signature.StartsWith(start);
    }

    public static TableHeader Read(Stream file, string path)
    {
        if (!Marks(file))
        {
            throw new SeismicDataException($"{path} is not a travel-time table; New-TravelTimeTable makes one.");
        }

        byte[] bytes = ReadStart(file, BodyAt, path);
        (int version, int length) =
            (BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(VersionAt)), BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(LengthAt)));
        if (!bytes.AsSpan().StartsWith(Signature) || version < 1 || length is < BodyAt or > MaxLength)
        {
            throw Damaged(path, "its header is garbled");
        }

        if (version > Version)
        {
            throw new SeismicDataException(
                $"{path} is a table of version {version}, and this SeismoPS reads version {Version}. Update SeismoPS, or make the table again.");
        }

        bytes = ReadStart(file, length, path);
        TableHeader header = (SHA256.HashData(bytes.AsSpan(BodyAt)).AsSpan().SequenceEqual(bytes.AsSpan(HashAt..BodyAt)) ? Decode(bytes) : null)
            ?? throw Damaged(path, "its header does not match its checksum");
        return file.Length == header.FileLength ? header : throw Damaged(path, $"it has {file.Length} bytes and should have {header.FileLength}");
    }

    public static SeismicDataException Damaged(string path, string cause) =>
        new($"{path}: the table is damaged: {cause}. Make it again with New-TravelTimeTable.");

    /// <summary>CRC-32C, which processors compute faster than a disk reads.</summary>
    public static uint Checksum(ReadOnlySpan<float> field)
    {
        uint sum = uint.MaxValue;
        foreach (ulong pair in MemoryMarshal.Cast<float, ulong>(field))
        {
            sum = BitOperations.Crc32C(sum, pair);
        }

        return ~(field.Length % 2 == 0 ? sum : BitOperations.Crc32C(sum, BitConverter.SingleToUInt32Bits(field[^1])));
    }

    public long OffsetOf(int field) => Bytes.Length + ((long)field * Layout.Lattice.FieldLength * sizeof(float));

    private static byte[] ReadStart(Stream file, int length, string path)
    {
        byte[] bytes = length <= file.Length ? new byte[length] : throw Damaged(path, "it ends within its header");
        file.Position = 0;
        file.ReadExactly(bytes);
        return bytes;
    }

    private static byte[] Encode(TableLayout layout, uint[] checksums)
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        void WriteAll<T>(IReadOnlyList<T> items, Action<T> write)
        {
            writer.Write(items.Count);
            items.ToList().ForEach(write);
        }

        TableLattice lattice = layout.Lattice;
        writer.Write(Signature);
        writer.Write(Version);
        writer.Write(new byte[BodyAt - LengthAt]);
        writer.Write(layout.ModelName);
        Array.ForEach([lattice.Plane.Centre.Up.X, lattice.Plane.Centre.Up.Y, lattice.Plane.Centre.Up.Z, lattice.Spacing], writer.Write);
        foreach (LatticeAxis axis in new[] { lattice.X, lattice.Y, lattice.Z })
        {
            writer.Write(axis.Start);
            writer.Write(axis.Count);
        }

        WriteAll(layout.Waves, wave => writer.Write(wave == Wave.S));
        WriteAll(layout.Stations, station =>
        {
            writer.Write(station.Network ?? "");
            writer.Write(station.Station);
            Array.ForEach([station.Latitude, station.Longitude, station.Elevation], writer.Write);
        });
        WriteAll(layout.Interfaces, writer.Write);
        WriteAll(checksums, writer.Write);
        stream.SetLength((stream.Length + Alignment - 1) / Alignment * Alignment);

        byte[] bytes = stream.ToArray();
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(LengthAt), bytes.Length);
        SHA256.HashData(bytes.AsSpan(BodyAt), bytes.AsSpan(HashAt..BodyAt));
        return bytes;
    }

    /// <summary>Null unless the header is one that <see cref="Encode"/> could have written: the map is read on its word.</summary>
    private static TableHeader? Decode(byte[] bytes)
    {
        using BinaryReader reader = new(new MemoryStream(bytes, BodyAt, bytes.Length - BodyAt));
        T[] ReadAll<T>(Func<T> read) => [.. Enumerable.Range(0, Math.Clamp(reader.ReadInt32(), 0, bytes.Length)).Select(_ => read())];
        try
        {
            string name = reader.ReadString();
            MapPlane plane = new(new(new(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())));
            double spacing = reader.ReadDouble();
            LatticeAxis Axis() => new(reader.ReadDouble(), spacing, reader.ReadInt32());
            TableLattice lattice = new(plane, Axis(), Axis(), Axis());
            TableLayout layout = new(
                name,
                lattice,
                ReadAll(() => reader.ReadBoolean() ? Wave.S : Wave.P),
                ReadAll(() => new SeismicStation(reader.ReadString(), reader.ReadString(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble())),
                ReadAll(reader.ReadDouble));
            uint[] checksums = ReadAll(reader.ReadUInt32);
            bool isSound = spacing > 0 && Math.Min(lattice.X.Count, Math.Min(lattice.Y.Count, lattice.Z.Count)) >= 3
                && lattice.NodeCount <= TableLattice.MaxNodes && checksums.Length == (long)layout.Waves.Count * layout.Stations.Count;
            return isSound ? new(layout, checksums, bytes) : null;
        }
        catch (Exception error) when (error is IOException or FormatException or SeismicDataException)
        {
            return null;
        }
    }
}
