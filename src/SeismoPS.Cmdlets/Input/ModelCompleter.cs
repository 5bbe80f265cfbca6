using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using SeismoPS.Rays.Spherical;

namespace SeismoPS.Cmdlets.Input;

/// <summary>Completes the names of the built-in models, then those of files.</summary>
internal sealed class ModelCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
    [
        .. BuiltInModels.Names.Where(name => name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name, name, CompletionResultType.ParameterValue, $"The built-in model {name}")),
        .. CompletionCompleters.CompleteFilename(wordToComplete),
    ];
}
