using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.IO;
using SeismoPS.IO.Models;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "VelocityModel", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportVelocityModelCommand : SeismicCmdlet
{
    private readonly List<object> items = [];

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "LP")]
    public string Path { get; set; } = "";

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object[] Model { get; set; } = [];

    [Parameter]
    [ValidateSet(nameof(ModelFormat.Auto), nameof(ModelFormat.Csv), nameof(ModelFormat.Nd), nameof(ModelFormat.Tvel), nameof(ModelFormat.Velest))]
    public ModelFormat Format { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    private protected override void Process() => items.AddRange(Model);

    private protected override void End()
    {
        string path = Paths.Literal(this, Path);
        ModelFormat format = Format == ModelFormat.Auto ? ModelFile.FormatFor(path) : Format;
        object model = ModelInput.ReadAny(this, items);
        if (ShouldProcess(path, $"Write model '{model}' as {format}"))
        {
            AtomicFile.WriteText(path, NoClobber, writer => ModelFile.Write(writer, model, format, WriteWarning));
        }
    }
}
