using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "Pmel")]
[OutputType(typeof(PmelResult))]
public sealed class InvokePmelCommand : JointCmdlet
{
    private protected override (object Result, IEnumerable<string> Warnings) Solve(EventGroup group, LocationRun run)
    {
        PmelResult result = new Pmel(group, run, Options).Solve();
        return (result, result.Warnings);
    }
}
