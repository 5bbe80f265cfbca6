using System.Text;

namespace SeismoPS.IO;

/// <summary>A file that is written beside its target and takes its place on <see cref="Commit"/>. Without that, the target is untouched.</summary>
internal sealed class AtomicFile : IDisposable
{
    private const int BufferSize = 1 << 15;
    private readonly string target;
    private readonly string draft;
    private readonly bool noClobber;
    private StreamWriter? writer;

    public AtomicFile(string path, bool noClobber = false)
    {
        Check(path, noClobber);
        target = Resolve(path);
        draft = Path.Combine(Path.GetDirectoryName(target)!, $".seismops-{Guid.NewGuid():N}.tmp");
        this.noClobber = noClobber;
        try
        {
            Stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"Cannot write '{path}': you may not create files in its folder.", error);
        }
    }

    public FileStream Stream { get; }

    /// <summary>UTF-8 without a byte-order mark, with line feeds on every system.</summary>
    public TextWriter Writer => writer ??= new StreamWriter(Stream, new UTF8Encoding(false), BufferSize, leaveOpen: true) { NewLine = "\n" };

    public static void WriteText(string path, bool noClobber, Action<TextWriter> write)
    {
        using var file = new AtomicFile(path, noClobber);
        write(file.Writer);
        file.Commit();
    }

    /// <summary>Refuses a target that cannot be written, before any work is spent on it.</summary>
    public static void Check(string path, bool noClobber)
    {
        var file = new FileInfo(path);
        if (Directory.Exists(path))
        {
            throw new IOException($"'{path}' is a folder. Give the name of a file.");
        }

        if (Path.GetDirectoryName(file.FullName) == "/dev" || Path.GetDirectoryName(Resolve(path)) == "/dev")
        {
            throw new IOException($"'{path}' is a device, which must not be replaced. Give the name of a file.");
        }

        if (file.Directory is not { Exists: true })
        {
            throw new DirectoryNotFoundException($"Cannot write '{path}': the folder '{file.DirectoryName}' does not exist.");
        }

        if (file.Exists && (noClobber || file.IsReadOnly))
        {
            throw new IOException(noClobber ? $"'{path}' already exists. Leave out -NoClobber to replace it." : $"'{path}' is read-only.");
        }
    }

    public void Commit()
    {
        writer?.Flush();
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }

        File.Move(draft, target, overwrite: !noClobber);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // The draft is given up, so its last bytes need not reach a full disk.
        }

        File.Delete(draft);
    }

    /// <summary>A link stays a link, and the file behind it is replaced.</summary>
    private static string Resolve(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);
}
