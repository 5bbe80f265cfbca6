using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.IO;
using SeismoPS.IO.Formats.Velest;

namespace SeismoPS.Cmdlets.Output;

/// <summary>A cmdlet that writes what is piped to it into one file, which is replaced only when all has gone well.</summary>
public abstract class ExportCmdlet : SeismicCmdlet
{
    private AtomicFile? file;

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateRange(StaFile.UsualCodeWidth, 8)]
    public int CodeWidth { get; set; } = StaFile.UsualCodeWidth;

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Settles the format, and refuses parameters that do not suit it, before any work is done.</summary>
    private protected abstract void Prepare();

    private protected abstract void Take(PSObject item, TextWriter writer);

    /// <summary>Ends the file, and says how many items it holds.</summary>
    private protected abstract long Finish(TextWriter writer);

    private protected sealed override void Begin()
    {
        Path = Paths.Literal(this, Path);
        Prepare();
        AtomicFile.Check(Path, NoClobber);
        file = ShouldProcess(Path) ? new AtomicFile(Path, NoClobber) : null;
    }

    private protected sealed override void Process()
    {
        if (file is not null)
        {
            Take(InputObject!, file.Writer);
        }
    }

    private protected sealed override void End()
    {
        if (file is not null && Finish(file.Writer) == 0 && File.Exists(Path))
        {
            // An earlier stage that failed must not cost the user a good file.
            WriteWarning($"There was nothing to write, so '{Path}' is left as it was.");
        }
        else
        {
            file?.Commit();
        }
    }

    private protected sealed override void Release() => file?.Dispose();
}
