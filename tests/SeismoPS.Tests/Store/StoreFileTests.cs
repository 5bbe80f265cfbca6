using Microsoft.Data.Sqlite;
using SeismoPS.Earth;
using SeismoPS.IO.Store;
using SeismoPS.Location;

namespace SeismoPS.Tests.Store;

public sealed class StoreFileTests : IDisposable
{
    private readonly Network net = new();

    public void Dispose() => net.Dispose();

    [Fact]
    public void TheChecksumIsCrc32C() => Assert.Equal([0x83, 0x92, 0x06, 0xE3], Packer.Pack(to => to.Write("123456789"u8))[^4..]);

    [Fact]
    public void AFullDiskLeavesTheStoreAsItWas()
    {
        net.Update(net.Events(20));
        byte[] before = File.ReadAllBytes(net.Store);
        using (StoreFile file = StoreFile.Open(net.Store, StoreAccess.Write, WorkOptions.Serial))
        {
            // SQLite takes a limit below the present size for that size.
            file.Number($"PRAGMA max_page_count = 1");
            StoreWriter writer = new(file, WorkOptions.Serial, (message, _) => Assert.Fail(message));
            Assert.Contains("is full", Assert.Throws<IOException>(() => writer.Add(net.Events(100, 20))).Message);
        }

        Assert.Equal(before, File.ReadAllBytes(net.Store));
        Assert.Equal(["net.db"], net.Files());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AStoppedUpdateLeavesNoTrace(bool storeExists)
    {
        byte[] Content() => File.Exists(net.Store) ? File.ReadAllBytes(net.Store) : null;
        _ = storeExists ? net.Update(net.Events(20)) : null;
        byte[] before = Content();
        using CancellationTokenSource stop = new();
        WorkOptions work = new(1, (step, _) => (step == "Errors" ? stop : null)?.Cancel(), stop.Token);

        Assert.Throws<OperationCanceledException>(() => net.Update(net.Events(40, 20), work: work));
        Assert.Equal(before, Content());
        Assert.Equal(storeExists ? ["net.db"] : [], net.Files());
    }

    [Fact]
    public void WhileAnUpdateRunsReadersSeeTheOldStateAndWritersAreTurnedAway()
    {
        net.Update(net.Events(20));
        net.Change(writer =>
        {
            // More than SQLite's cache holds, which it would write out early, shutting readers out.
            writer.Add(net.Events(1500, 20));
            StoreUpdate outcome = writer.Finish();
            using (StoreFile reader = StoreFile.Open(net.Store, StoreAccess.Read, WorkOptions.Serial, TimeSpan.Zero))
            {
                Assert.Equal(20, new RevisionTable(reader).At(null).Outcome.EventCount);
            }

            Assert.Contains("in use by another job", Assert.Throws<IOException>(() => StoreFile.Open(net.Store, StoreAccess.Write, WorkOptions.Serial, TimeSpan.Zero)).Message);
            return outcome;
        });

        Assert.Equal(1520, net.Update([]).EventCount);
    }

    [Fact]
    public void JobsAtOnceTakeTurnsEvenToMakeTheStore()
    {
        SeismicEvent[][] batches = [.. net.Events(60).Chunk(15)];
        StoreUpdate[] outcomes = new StoreUpdate[batches.Length];
        Parallel.For(0, batches.Length, index => outcomes[index] = net.Update(batches[index]));

        Assert.Equal([15, 30, 45, 60], outcomes.Select(each => each.EventCount).Order());
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "format version 2")]
    [InlineData("PRAGMA application_id = 7", "other program's database")]
    [InlineData("DROP TABLE sums", "damaged")]
    [InlineData("UPDATE events SET picks = substr(picks, 2) WHERE name = 'e3'", "checksum")]
    public void AnAlteredStoreIsRefusedUntouched(string sql, string reason)
    {
        net.Update(net.Events(10));
        Run(sql);
        AssertRefused(reason);
    }

    [Fact]
    public void OtherFilesAreRefusedUntouched()
    {
        Run("PRAGMA journal_mode = WAL; CREATE TABLE events (name TEXT)");
        AssertRefused("other program's database");
        foreach (int length in (int[])[1, 100, 1024])
        {
            File.WriteAllText(net.Store, new string('x', length));
            AssertRefused("not a SeismoPS store");
            Assert.Null(StoredCorrections.TryRead(net.Store));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16384)]
    [InlineData(100_000)]
    public void ACutStoreIsRefusedUntouched(int missing)
    {
        net.Update(net.Events(10));
        File.WriteAllBytes(net.Store, File.ReadAllBytes(net.Store)[..^missing]);
        AssertRefused("damaged");
        Assert.Throws<SeismicDataException>(() => StoredCorrections.TryRead(net.Store));
    }

    [Fact]
    public void AChangedByteNeverChangesAResult()
    {
        net.Update(net.Events(6));
        byte[] sound = File.ReadAllBytes(net.Store);
        string[] Results() => [.. net.Corrections().Select(each => $"{each}"), .. net.Hypocenters().Select(each => $"{each}")];
        string[] expected = Results();
        int[] inUse = [.. Enumerable.Range(0, sound.Length).Where(index => sound[index] != 0)];
        Random random = new(3);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            byte[] damaged = [.. sound];
            damaged[inUse[random.Next(trial % 2 == 0 ? inUse.Length : 1200)]] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(net.Store, damaged);
            try
            {
                Assert.Equal(expected, Results());
            }
            catch (SeismicDataException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 250, 400);
    }

    /// <summary>
    /// The fixture has three revisions: ev001 to ev008 of the example catalog; ev009 to ev012; the removal of ev002.
    /// It must never be made again.
    /// </summary>
    [Fact]
    public void AVersion1StoreCanBeReadAndUpdated()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Store/Fixtures/version1.db"), net.Store);
        StationCorrection[] stored = net.Corrections();
        List<Hypocenter> catalog = net.Hypocenters();
        using (StoreFile file = StoreFile.Open(net.Store, StoreAccess.Read, WorkOptions.Serial))
        {
            Revision[] history = [.. new RevisionTable(file).All()];
            Assert.Equal([8, 12, 11], history.Select(each => each.Outcome.EventCount));
            Assert.Equal(new LocationSettings { MaxDistance = 80, ModelError = 0.01 }, history[^1].Setup.Settings);
            Assert.Contains(net.Hypocenters(asOf: history[0].Outcome.Time), each => each.EventId == "ev002");
        }

        // The true epicentre of ev001, which eleven events and their corrections fix to within a kilometre.
        Assert.InRange(catalog[0].Point.Place.DistanceTo(GeoPoint.FromDegrees(38.53196, 21.88294)), 0, 1);
        Assert.Equal((32, 11), (stored.Length, catalog.Count));

        // Taking an event out and putting it back needs its stored share to match the stored sums.
        net.Remove([catalog[0].Event]);
        net.Change(writer =>
        {
            writer.Add([catalog[0].Event]);
            return writer.Finish(limit: 0);
        });
        Assert.InRange(Network.Difference(net.Corrections(), stored), 0, 0.005);
    }

    private void Run(string sql)
    {
        using SqliteConnection connection = new($"Data Source={net.Store};Pooling=false");
        connection.Open();
        using SqliteCommand command = new(sql, connection);
        command.ExecuteNonQuery();
    }

    private void AssertRefused(string reason)
    {
        byte[] before = File.ReadAllBytes(net.Store);

        Assert.Contains(reason, Assert.Throws<SeismicDataException>(() => net.Update(net.Events(5, 50))).Message);
        Assert.Contains(reason, Assert.Throws<SeismicDataException>(() => net.Corrections()).Message);
        Assert.Equal(before, File.ReadAllBytes(net.Store));
        Assert.Equal(["net.db"], net.Files());
    }
}
