using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using SeismoPS.Earth;
using SeismoPS.IO.Store;

namespace SeismoPS.Cmdlets.Store;

/// <summary>Completes event names and station codes from the store that the command names.</summary>
internal sealed class StoreCompleter : IArgumentCompleter
{
    private const int MostNames = 200;

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        string start = wordToComplete.Trim('\'', '"');
        try
        {
            using PowerShell shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
            if (fakeBoundParameters["Store"] is not { } store
                || shell.AddCommand("Convert-Path").AddParameter("LiteralPath", $"{store}").AddParameter("ErrorAction", "Ignore").Invoke<string>() is not [var path])
            {
                return [];
            }

            using StoreFile file = StoreFile.Open(path, StoreAccess.Read, WorkOptions.Serial, TimeSpan.Zero);
            IEnumerable<string> names = parameterName == "EventId" ? new EventTable(file).NamesFrom(start, MostNames)
                : new RevisionTable(file).At(null).Corrections.Select(each => each.Correction.Station)
                    .Distinct().Where(code => code.StartsWith(start, StringComparison.OrdinalIgnoreCase));
            return [.. names.Select(name => new CompletionResult(Quoted(name), name, CompletionResultType.ParameterValue, name))];
        }
        catch (Exception error) when (error is SeismicDataException or IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>A name that starts with a digit could be read as a number.</summary>
    private static string Quoted(string name) =>
        char.IsAsciiLetter(name[0]) && name.All(char.IsAsciiLetterOrDigit) ? name : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";
}
