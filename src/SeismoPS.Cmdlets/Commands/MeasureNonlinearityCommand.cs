using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Inversion;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "Nonlinearity")]
[OutputType(typeof(DepthNonlinearity))]
public sealed class MeasureNonlinearityCommand : AppraisalCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object[] TrueModel { get; set; } = [];

    private protected override void Appraise(Appraisal appraisal)
    {
        Nonlinearity errors = new(appraisal, ModelInput.ReadLayers(this, TrueModel), Work(1));
        WriteByDepth(appraisal, 20, (wave, depth) => errors.At(wave, depth, Bounds(appraisal) ?? [appraisal.Bound]));
    }
}
