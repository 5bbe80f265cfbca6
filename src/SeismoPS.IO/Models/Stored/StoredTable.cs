using SeismoPS.Earth;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.IO.Models.Stored;

/// <summary>
/// A table in a file. Windows cannot replace a mapped file, and results keep their model for as long as the user keeps them,
/// so the file is mapped when a ray needs it and let go on <see cref="Close"/> or after a second without one.
/// </summary>
internal sealed class StoredTable : TabulatedEarth
{
    /// <summary>A file up to this size is checked whole when it is opened; a larger one a field at a time, as each is first used.</summary>
    private const long CheckedAtOnce = 256 << 20;
    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(1);

    private readonly TableHeader header;
    private readonly bool[] isChecked;
    private readonly Lock gate = new();
    private Session? session;

    private StoredTable(string path, TableHeader header)
        : base(header.Layout) => (Path, this.header, isChecked) = (path, header, new bool[header.Layout.FieldCount]);

    public override string Name => System.IO.Path.GetFileName(Path);

    /// <summary>The full path.</summary>
    public string Path { get; }

    /// <summary>Changes with any time, station or node of the table, and not when the file is copied or moved.</summary>
    public string Fingerprint => header.Fingerprint;

    public long Size => header.FileLength;

    public bool IsMapped => session is not null;

    public static bool IsTable(string path)
    {
        // It may be a model that a spreadsheet has open.
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        return file.CanSeek && TableHeader.Marks(file);
    }

    /// <param name="fingerprint">If given, a table with any other is an error.</param>
    public static StoredTable Open(string path, string? fingerprint = null)
    {
        path = System.IO.Path.GetFullPath(path);
        using FileStream file = OpenFile(path);
        StoredTable table = new(path, ReadHeader(file, path, fingerprint));
        if (table.Size <= CheckedAtOnce)
        {
            using TableView view = new(file, table.header);
            for (int index = 0; index < table.Layout.FieldCount; index++)
            {
                table.Check(view, index);
            }
        }

        return table;
    }

    /// <summary>Lets go of the file, once the rays being traced are done. The table stays usable: the next ray maps it again.</summary>
    public void Close()
    {
        Session? closing;
        lock (gate)
        {
            (closing, session) = (session, null);
        }

        closing?.Dispose();
    }

    protected override FieldReader CreateReader() => new Reader(this);

    private static FileStream OpenFile(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0);

    private static TableHeader ReadHeader(FileStream file, string path, string? fingerprint)
    {
        TableHeader header = TableHeader.Read(file, path);
        return fingerprint is null || fingerprint == header.Fingerprint ? header
            : throw new SeismicDataException($"{path}: the table has changed since it was first used. Give its path as -Model to go on with the new one.");
    }

    private void Check(TableView view, int index)
    {
        if (TableHeader.Checksum(view.Field(index)) != header.Checksums[index])
        {
            (int wave, int station) = Math.DivRem(index, Layout.Stations.Count);
            throw TableHeader.Damaged(Path, $"the {Layout.Waves[wave]} times of station {Layout.Stations[station]} do not match their checksum");
        }

        isChecked[index] = true;
    }

    private TableView Join(Reader reader)
    {
        lock (gate)
        {
            session ??= new(Map(), new(_ => CloseIfIdle(), null, IdleTime, IdleTime));
            session.Readers.Add(reader);
            return session.View;
        }
    }

    private TableView Map()
    {
        FileStream file = OpenFile(Path);
        try
        {
            return new(file, ReadHeader(file, Path, Fingerprint));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private void CloseIfIdle()
    {
        lock (gate)
        {
            if (session is null || session.Readers.Aggregate(false, (used, reader) => reader.TakeUsed() | used))
            {
                return;
            }
        }

        Close();
    }

    /// <summary>One mapping of the file, and the readers that hold it.</summary>
    private sealed record Session(TableView View, Timer IdleTimer) : IDisposable
    {
        public List<Reader> Readers { get; } = [];

        public void Dispose()
        {
            IdleTimer.Dispose();
            Readers.ForEach(reader => reader.Revoke());
            View.Dispose();
        }
    }

    /// <summary>Each reader has a lock of its own, so threads never wait for each other, yet no view is unmapped under one.</summary>
    private sealed class Reader(StoredTable table) : FieldReader
    {
        private readonly Lock reading = new();
        private TableView? view;
        private bool used;

        public override void Enter()
        {
            reading.Enter();
            used = true;
        }

        public override ReadOnlySpan<float> Field(int index)
        {
            view ??= table.Join(this);
            if (!table.isChecked[index])
            {
                table.Check(view, index);
            }

            return view.Field(index);
        }

        public override void Exit() => reading.Exit();

        public bool TakeUsed() => Interlocked.Exchange(ref used, false);

        public void Revoke()
        {
            lock (reading)
            {
                view = null;
            }
        }
    }
}
