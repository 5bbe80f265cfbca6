using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>Offers the common phase names. A spherical model takes many more.</summary>
internal sealed class PhaseCompleter : IArgumentCompleter
{
    private const string Names = "P S p s Pg Pb Pn Sg Sb Sn pP sP pS sS PP SS PcP ScS ScP PcS Pdiff Sdiff PKP PKiKP PKIKP SKS SKIKS";

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        Names.Split(' ').Where(name => name.StartsWith(wordToComplete, StringComparison.Ordinal)).Select(name => new CompletionResult(name));
}
