using System.Diagnostics;
using System.Globalization;
using Microsoft.Data.Sqlite;
using SeismoPS.Earth;
using static SQLitePCL.raw;

namespace SeismoPS.IO.Store;

internal enum StoreAccess
{
    Read,
    Write,

    /// <summary>Write, to a file that need not exist yet.</summary>
    Create,

    /// <summary>Like <see cref="Create"/>, for work that will not be committed, so no file is made.</summary>
    Rehearse,
}

/// <summary>
/// One transaction on a store's SQLite file, undone unless it is committed. A writer keeps its pages in memory until then, so readers
/// go on meanwhile. A write-ahead log would do that too, but needs files beside the store that even a reader must be able to write.
/// </summary>
internal sealed class StoreFile : IDisposable
{
    /// <summary>Bytes. Up to this size a file is checked whole each time; in a larger one, that would cost more than an update.</summary>
    private const long CheckedAtOnce = 8 << 20;

    private const string Pragmas =
        "PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON; PRAGMA cache_spill = OFF; PRAGMA synchronous = EXTRA; PRAGMA page_size = 16384;";

    private static readonly TimeSpan DefaultPatience = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, SqliteCommand> commands = [];
    private readonly SqliteConnection connection;
    private readonly WorkOptions work;
    private readonly bool creates;
    private bool removeIfEmpty, verified;

    private StoreFile(string path, StoreAccess access, WorkOptions work)
    {
        (Path, this.work, creates) = (path, work, access == StoreAccess.Create);

        // A reader opens for writing if it may, to undo a commit that was cut short.
        connection = new(new SqliteConnectionStringBuilder
        {
            DataSource = access == StoreAccess.Rehearse && !File.Exists(path) ? ":memory:" : path,
            Mode = creates ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadWrite,
            Pooling = false,
        }.ToString());
    }

    /// <summary>The full path.</summary>
    public string Path { get; }

    private long Length => LengthOf(Path);

    /// <summary>Of the file behind a link; 0 if there is none.</summary>
    public static long LengthOf(string path) =>
        (new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true) : new FileInfo(path))
            is FileInfo { Exists: true } file ? file.Length : 0;

    /// <summary>Whether it is an SQLite file, be it sound or ours or not.</summary>
    public static bool IsDatabase(string path)
    {
        using StoreFile file = new(path, StoreAccess.Read, WorkOptions.Serial);
        file.Reopen();
        return sqlite3_exec(file.connection.Handle, "PRAGMA application_id") != SQLITE_NOTADB;
    }

    /// <param name="patience">How long to wait for other jobs.</param>
    public static StoreFile Open(string path, StoreAccess access, WorkOptions work, TimeSpan? patience = null)
    {
        path = System.IO.Path.GetFullPath(path);
        bool mayCreate = access is StoreAccess.Create or StoreAccess.Rehearse;
        if (!mayCreate && !System.IO.Path.Exists(path))
        {
            throw new FileNotFoundException($"The store '{path}' does not exist. Update-StationCorrection makes one.", path);
        }

        if (access != StoreAccess.Read || Directory.Exists(path))
        {
            AtomicFile.Check(path, noClobber: false);
        }

        StoreFile file = new(path, access, work);
        try
        {
            string takeLock = access == StoreAccess.Read ? "PRAGMA query_only = ON; BEGIN; SELECT count(*) FROM sqlite_schema" : "BEGIN IMMEDIATE";
            file.Begin(takeLock, mayCreate, patience ?? DefaultPatience);
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The values in the text become parameters, never SQL.</summary>
    public void Execute(FormattableString sql) => Guard(() => Prepare(sql).ExecuteNonQuery());

    public long? Number(FormattableString sql) => Guard(() => Prepare(sql).ExecuteScalar()) as long?;

    public IEnumerable<T> Query<T>(FormattableString sql, Func<SqliteDataReader, T> read)
    {
        using SqliteDataReader row = Guard(() => Prepare(sql).ExecuteReader());
        for (Func<bool> next = row.Read; Guard(next);)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            yield return read(row);
        }
    }

    /// <summary>The content of a cell that a <see cref="Packer"/> filled.</summary>
    public Unpacker Unpack(SqliteDataReader row, int column) =>
        row.GetValue(column) is byte[] record && Packer.IsSound(record) ? new(record) : throw Damaged("a record does not match its checksum");

    /// <summary>Reads the whole file, and throws if any of it is damaged.</summary>
    public void Verify()
    {
        if (!verified)
        {
            if (Query($"PRAGMA integrity_check(1)", row => row.GetString(0)).First() != "ok")
            {
                throw Damaged("its pages do not fit together");
            }

            _ = Query(Schema.AllRecords, row => Unpack(row, 0)).Count();
            verified = true;
        }
    }

    public void Commit()
    {
        work.Cancellation.ThrowIfCancellationRequested();

        // Readers need moments only, so even a job that would not wait for another writer waits for them.
        WaitFor(DefaultPatience, () => TryRun("COMMIT"));
        removeIfEmpty = false;
    }

    public SeismicDataException Damaged(string how) => new($"The store '{Path}' is damaged: {how}. It is left untouched; restore it from a backup.");

    public void Dispose()
    {
        // The file goes while it is still locked, where the system allows that, so that no waiting job takes it up.
        RemoveEmptyFile();
        foreach (SqliteCommand command in commands.Values)
        {
            command.Dispose();
        }

        connection.Dispose();
        if (OperatingSystem.IsWindows())
        {
            RemoveEmptyFile();
        }
    }

    private void RemoveEmptyFile()
    {
        try
        {
            if (removeIfEmpty && Length == 0)
            {
                File.Delete(Path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An empty file counts as no store, so it may stay.
        }
    }

    private void Reopen() => Guard(() =>
    {
        connection.Close();
        connection.Open();
        return true;
    });

    private void Begin(string sql, bool mayCreate, TimeSpan patience)
    {
        bool existed = File.Exists(Path);
        WaitFor(patience, () =>
        {
            // Opened anew each time, since the job that is waited for may fail and remove the file that it made.
            Reopen();
            return TryRun(Pragmas + sql);
        });
        if (Length == 0)
        {
            removeIfEmpty = mayCreate ? !existed && creates : throw new SeismicDataException($"'{Path}' is empty. Update-StationCorrection makes a store of it.");
            verified = TryRun(Schema.Create);
            return;
        }

        if (Number($"PRAGMA application_id") != Schema.ApplicationId)
        {
            throw new SeismicDataException($"'{Path}' is not a SeismoPS store, but some other program's database. It is left untouched.");
        }

        if (Number($"PRAGMA user_version") is var version and not Schema.Version)
        {
            throw version < Schema.Version ? Damaged("it has no format version")
                : new SeismicDataException(
                    $"The store '{Path}' has format version {version}, and this SeismoPS reads up to {Schema.Version}. It is left untouched; install a newer SeismoPS.");
        }

        if (Length % Number($"PRAGMA page_size") != 0)
        {
            throw Damaged("it ends in the middle of a page");
        }

        if (Length <= CheckedAtOnce)
        {
            Verify();
        }
    }

    /// <summary>SQLite's own waiting would be deaf to Ctrl+C.</summary>
    private void WaitFor(TimeSpan patience, Func<bool> attempt)
    {
        for (long start = Stopwatch.GetTimestamp(); !attempt();)
        {
            if (Stopwatch.GetElapsedTime(start) >= patience)
            {
                throw new IOException(
                    FormattableString.Invariant($"The store '{Path}' is in use by another job, still after {patience.TotalSeconds:0.#} s. Nothing was changed."));
            }

            work.Progress?.Invoke("Waiting for another job", -1);
            work.Cancellation.WaitHandle.WaitOne(20);
            work.Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>False if another job holds the lock that it needs.</summary>
    private bool TryRun(string sql) => sqlite3_exec(connection.Handle, sql, out string message) switch
    {
        SQLITE_OK => true,
        SQLITE_BUSY => false,
        var code => throw Explain(code, message),
    };

    private SqliteCommand Prepare(FormattableString sql)
    {
        if (!commands.TryGetValue(sql.Format, out SqliteCommand? command))
        {
            string[] names = [.. Enumerable.Range(0, sql.ArgumentCount).Select(index => $"$p{index}")];
            command = commands[sql.Format] = new(string.Format(CultureInfo.InvariantCulture, sql.Format, [.. names]), connection);
            command.Parameters.AddRange(names.Select(name => new SqliteParameter { ParameterName = name }));
        }

        for (int index = 0; index < sql.ArgumentCount; index++)
        {
            command.Parameters[index].Value = sql.GetArgument(index) ?? DBNull.Value;
        }

        return command;
    }

    private T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (SqliteException error)
        {
            throw Explain(error.SqliteErrorCode, error.Message);
        }
    }

    private Exception Explain(int code, string message) => code switch
    {
        SQLITE_NOTADB => new SeismicDataException($"'{Path}' is not a SeismoPS store, or its start is damaged. It is left untouched."),
        SQLITE_CORRUPT or SQLITE_ERROR or SQLITE_CONSTRAINT => Damaged(message.TrimEnd('.')),
        SQLITE_FULL => new IOException($"The disk that holds '{Path}' is full. The store is as it was."),
        SQLITE_READONLY or SQLITE_PERM or SQLITE_CANTOPEN =>
            new UnauthorizedAccessException($"Cannot use the store '{Path}': {message.TrimEnd('.')}. An update needs the right to write both the file and its folder."),
        _ => new IOException($"Cannot read or write '{Path}': {message.TrimEnd('.')}. The disk may be full. The store is as it was."),
    };
}
