using System.Buffers.Binary;
using System.Text;
using SeismoPS.Earth;

namespace SeismoPS.IO.Store;

/// <summary>Writes a record: little-endian values, then their CRC-32C. SQLite itself does not notice a changed byte.</summary>
internal sealed class Packer() : BinaryWriter(new MemoryStream(), Encoding.UTF8)
{
    public static byte[] Pack(Action<Packer> write)
    {
        using Packer packer = new();
        write(packer);
        MemoryStream stream = (MemoryStream)packer.OutStream;
        packer.Write(Checksum(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    public static bool IsSound(byte[] record) =>
        record.Length >= sizeof(uint) && Checksum(record.AsSpan(..^sizeof(uint))) == BinaryPrimitives.ReadUInt32LittleEndian(record.AsSpan(^sizeof(uint)..));

    public void Count(int value) => Write7BitEncodedInt(value);

    public void Text(string? value) => Write(value ?? "");

    /// <summary>Null is NaN.</summary>
    public void Numbers(params ReadOnlySpan<double?> values)
    {
        foreach (double? value in values)
        {
            Write(value ?? double.NaN);
        }
    }

    public void Time(UtcTime? time) => Write(time?.Microseconds ?? long.MinValue);

    public void Vector(Vector3 vector) => Numbers(vector.X, vector.Y, vector.Z);

    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Count(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    private static uint Checksum(ReadOnlySpan<byte> data)
    {
        uint sum = uint.MaxValue;
        for (; data.Length >= sizeof(ulong); data = data[sizeof(ulong)..])
        {
            sum = System.Numerics.BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(data));
        }

        foreach (byte last in data)
        {
            sum = System.Numerics.BitOperations.Crc32C(sum, last);
        }

        return ~sum;
    }
}

/// <summary>Reads what a <see cref="Packer"/> wrote.</summary>
internal sealed class Unpacker(byte[] record) : BinaryReader(new MemoryStream(record), Encoding.UTF8)
{
    public int Count() => Read7BitEncodedInt();

    public string? Text() => ReadString() is { Length: > 0 } text ? text : null;

    public double Number() => ReadDouble();

    public double? Optional() => ReadDouble() is var value && double.IsNaN(value) ? null : value;

    public UtcTime? Time() => ReadInt64() is var value and not long.MinValue ? UtcTime.FromMicroseconds(value) : null;

    public Vector3 Vector() => new(Number(), Number(), Number());

    public T[] List<T>(Func<T> read)
    {
        T[] items = new T[Count()];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = read();
        }

        return items;
    }
}
