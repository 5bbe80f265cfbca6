using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Inversion;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "AveragingKernel")]
[OutputType(typeof(AveragingKernelPoint))]
public sealed class GetAveragingKernelCommand : AppraisalCmdlet
{
    private protected override void Appraise(Appraisal appraisal) =>
        WriteByDepth(appraisal, 8, (wave, depth) => (Bounds(appraisal) ?? [appraisal.Bound]).SelectMany(bound => appraisal.Kernel(wave, depth, bound)));
}
