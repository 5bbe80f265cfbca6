using System.Management.Automation;
using System.Reflection;
using SeismoPS.Cmdlets.Commands;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>Binding one piped object costs a third as much as locating it, on the one thread that cannot be helped.</summary>
internal static class Downstream
{
    /// <summary>
    /// Whether nothing but Export-Hypocenter sees the cmdlet's output, so that it may come in lists. PowerShell does not
    /// publish who is next; should its internals change, the answer is no, and only speed is lost.
    /// </summary>
    public static bool TakesLists(PSCmdlet cmdlet) =>
        cmdlet.MyInvocation.PipelinePosition < cmdlet.MyInvocation.PipelineLength
        && !cmdlet.MyInvocation.BoundParameters.ContainsKey("OutVariable") && !cmdlet.MyInvocation.BoundParameters.ContainsKey("PipelineVariable")
        && Hidden(Hidden(Hidden(cmdlet.CommandRuntime, "OutputPipe"), "DownstreamCmdlet"), "Command") is ExportHypocenterCommand;

    private static object? Hidden(object? owner, string property) => owner?.GetType().GetProperty(property, BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(owner);
}
