using System.IO.MemoryMappedFiles;

namespace SeismoPS.IO.Models.Stored;

/// <summary>A table's file, open and mapped into memory. Its fields must not be read once it is disposed of.</summary>
internal sealed unsafe class TableView : IDisposable
{
    private readonly MemoryMappedFile map;
    private readonly MemoryMappedViewAccessor view;
    private readonly byte* start;
    private readonly int fieldLength;

    /// <param name="file">Is closed with the view.</param>
    public TableView(FileStream file, TableHeader header)
    {
        map = MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, leaveOpen: false);
        view = map.CreateViewAccessor(0, 0, MemoryMappedFileAccess.Read);
        start = (byte*)view.SafeMemoryMappedViewHandle.DangerousGetHandle() + view.PointerOffset + header.OffsetOf(0);
        fieldLength = header.Layout.Lattice.FieldLength;
    }

    public ReadOnlySpan<float> Field(int index) => new((float*)start + ((long)index * fieldLength), fieldLength);

    public void Dispose()
    {
        view.Dispose();
        map.Dispose();
    }
}
