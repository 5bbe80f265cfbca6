using CsCheck;
using SeismoPS.Earth;
using SeismoPS.IO.Models.Stored;
using SeismoPS.Rays;
using SeismoPS.Rays.Tabulated;
using SeismoPS.Tests.Spherical;

namespace SeismoPS.Tests.Tabulated;

public sealed class StoredTableTests : IDisposable
{
    /// <summary>Made in a half-space with Vp 5 and Vs 2.5. Never make it again: it stands for the tables that users have.</summary>
    private static readonly string VersionOne = Path.Combine(AppContext.BaseDirectory, "Tabulated", "Fixtures", "version1.table");

    private readonly Tables tables = new();

    public void Dispose() => tables.Dispose();

    [Fact]
    public void ATableOfVersionOneStillOpens()
    {
        var table = StoredTable.Open(VersionOne);
        SeismicStation[] stations = [new("XX", "ONE", 10, 20, 0), new(null, "TWO", 10.02, 20.02, 500)];
        SourcePoint source = new(stations[0].Place, 3);
        Assert.Equal("half-space", table.Layout.ModelName);
        Assert.Equal(["XX.ONE", "TWO"], table.Layout.Stations.Select(station => station.ToString()));
        Assert.Equal(0.6, Tables.Trace(table, source, stations).Time[0], 1e-6);
        Assert.Equal(source.DistanceTo(new(stations[1].Place, -0.5)) / 2.5, Tables.Trace(table, source, stations, "S").Time[1], 1e-6);
        table.Close();
    }

    [Fact]
    public void AnyChangedByteOrLostEndIsNoticed()
    {
        byte[] sound = File.ReadAllBytes(VersionOne);
        string path = Path.Combine(tables.Folder.FullName, "damaged.table");
        Gen.Select(Gen.OneOf(Gen.Int[0, 300], Gen.Int[0, sound.Length - 1]), Gen.Byte[1, 255], Gen.Bool).Each(
            (at, flip, cut) =>
            {
                byte[] bytes = [.. sound];
                bytes[at] ^= flip;
                File.WriteAllBytes(path, cut ? sound[..at] : bytes);
                Assert.Contains(path, Assert.Throws<SeismicDataException>(() => StoredTable.Open(path)).Message);
            },
            count: 500);
    }

    [Fact]
    public void ALaterVersionAsksForAnUpdate()
    {
        byte[] bytes = File.ReadAllBytes(VersionOne);
        bytes[16] = 2;
        string path = Path.Combine(tables.Folder.FullName, "later.table");
        File.WriteAllBytes(path, bytes);
        Assert.Contains("version 2", Assert.Throws<SeismicDataException>(() => StoredTable.Open(path)).Message);
    }

    [Fact]
    public void TheFingerprintFollowsTheContentAndNotTheThreadsOrTheName()
    {
        StoredTable first = tables.Make(tables.Tilted(), 2);
        Assert.Equal(first.Fingerprint, tables.Make(tables.Tilted(), 2, name: "other.table", threads: 3).Fingerprint);
        Assert.Equal(first.Fingerprint, StoredTable.Open(first.Path, first.Fingerprint).Fingerprint);

        Assert.NotEqual(first.Fingerprint, tables.Make(tables.AsGrid(new("tilted", [new(0, 5, 3)])), 2).Fingerprint);
        Assert.Contains("has changed", Assert.Throws<SeismicDataException>(() => StoredTable.Open(first.Path, first.Fingerprint)).Message);
        Assert.Contains("has changed", Assert.Throws<SeismicDataException>(() => Tables.Trace(first, tables.Source(0, 0, 5), tables.Stations)).Message);
    }

    [Fact]
    public void TheFileIsHeldOnlyWhileItIsUsed()
    {
        StoredTable table = tables.Make(tables.Tilted(), 2);
        void OpenAlone() => File.Open(table.Path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        OpenAlone();
        double time = Tables.Trace(table, tables.Source(0, 0, 5), tables.Stations).Time[0];
        Assert.True(table.IsMapped);
        table.Close();
        OpenAlone();

        Assert.Equal(time, Tables.Trace(table, tables.Source(0, 0, 5), tables.Stations).Time[0]);
        Assert.True(SpinWait.SpinUntil(() => !table.IsMapped, TimeSpan.FromMinutes(1)));
    }

    [Fact]
    public async Task ClosingUnderRunningTracersChangesNoTime()
    {
        StoredTable table = tables.Make(tables.Tilted(), 2);
        SourcePoint source = tables.Source(0, 0, 5);
        double expected = Tables.Trace(table, source, tables.Stations).Time[1];
        Task tracing = Task.Run(() => new WorkOptions(3).For(3, (_, _) =>
        {
            (RayTracer tracer, RayBatch rays) = (table.CreateTracer(), new(1));
            tracer.Bind([new(tables.Stations[1], table.FindPhase("P"))]);
            for (int n = 0; n < 20_000; n++)
            {
                tracer.Trace(source, rays);
                Assert.Equal(expected, rays.Time[0]);
            }
        }));
        while (!tracing.IsCompleted)
        {
            table.Close();
            await Task.Yield();
        }

        await tracing;
    }

    [Fact]
    public void AFailedOrStoppedRunLeavesTheOldTable()
    {
        StoredTable old = tables.Make(tables.Tilted(), 2);
        GridVolume sea = tables.AsGrid(VelocityModel.FromLayers("sea", [new(0, 1.5, 0), new(2, 5, 3)]));
        Assert.Contains("no S speed", Assert.Throws<SeismicDataException>(() => tables.Make(sea, 2, [Wave.P, Wave.S])).Message);

        using CancellationTokenSource stop = new();
        TableWriter writer = new(new(tables.Tilted(), tables.Stations, new() { Spacing = 4 }), old.Path, noClobber: false);
        Assert.Throws<OperationCanceledException>(() => writer.Write(new(1, (_, _) => stop.Cancel(), stop.Token)));

        Assert.Equal(old.Fingerprint, StoredTable.Open(Assert.Single(tables.Folder.GetFiles()).FullName).Fingerprint);
    }
}
