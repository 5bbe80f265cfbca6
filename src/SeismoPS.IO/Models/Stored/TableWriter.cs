using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using SeismoPS.Earth;
using SeismoPS.Rays.Tabulated;
using static System.FormattableString;

namespace SeismoPS.IO.Models.Stored;

/// <summary>Writes a table. Making one refuses a table that cannot fit, before any work is spent on it.</summary>
internal sealed class TableWriter
{
    private readonly TablePlan plan;
    private readonly string path;
    private readonly bool noClobber;
    private readonly TableHeader outline;

    public TableWriter(TablePlan plan, string path, bool noClobber)
    {
        (this.plan, this.path, this.noClobber) = (plan, path, noClobber);
        AtomicFile.Check(path, noClobber);
        plan.SolversThatFit();
        outline = new(plan.Layout, new uint[plan.Layout.FieldCount]);
        if (FreeSpace(path) is { } free && outline.FileLength > free)
        {
            throw new SeismicDataException($"The table would take {Bytes(outline.FileLength)}, and the disk of '{path}' has {Bytes(free)} free. "
                + "Twice the -Spacing takes an eighth as much.");
        }
    }

    /// <summary>What is about to be written, for the user.</summary>
    public string Summary
    {
        get
        {
            (_, TableLattice lattice, IReadOnlyList<Wave> waves, IReadOnlyList<SeismicStation> stations, _) = plan.Layout;
            return Invariant($"{Bytes(outline.FileLength)}: {string.Join(" and ", waves)} to {new ResultList<SeismicStation>(stations, "station")}, ")
                + Invariant($"{lattice.X.Count} x {lattice.Y.Count} x {lattice.Z.Count} nodes {lattice.Spacing} km apart");
        }
    }

    public StoredTable Write(WorkOptions work)
    {
        uint[] checksums = new uint[plan.Layout.FieldCount];
        using (AtomicFile file = new(path, noClobber))
        {
            SafeFileHandle handle = file.Stream.SafeFileHandle;
            plan.Fill(
                (index, field) =>
                {
                    checksums[index] = TableHeader.Checksum(field);
                    RandomAccess.Write(handle, MemoryMarshal.AsBytes(field), outline.OffsetOf(index));
                },
                work);
            RandomAccess.Write(handle, new TableHeader(plan.Layout, checksums).Bytes, 0);
            file.Commit();
        }

        return StoredTable.Open(path);
    }

    private static string Bytes(long count) => count switch
    {
        < 1_000_000 => Invariant($"{count / 1e3:0} kB"),
        < 1_000_000_000 => Invariant($"{count / 1e6:0.#} MB"),
        _ => Invariant($"{count / 1e9:0.#} GB"),
    };

    /// <summary>Null where the system does not tell, as on a network share.</summary>
    private static long? FreeSpace(string path)
    {
        try
        {
            return new DriveInfo(Path.GetDirectoryName(Path.GetFullPath(path))!) is { TotalSize: > 0 } drive ? drive.AvailableFreeSpace : null;
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
