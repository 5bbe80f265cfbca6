using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;

namespace SeismoPS.Cmdlets.Input;

/// <summary>Turns PowerShell paths, with their drives, wildcards and current location, into those of the file system.</summary>
internal static class Paths
{
    /// <summary>A path taken as written. The file need not exist, so this serves output too.</summary>
    public static string Literal(PSCmdlet cmdlet, string path)
    {
        try
        {
            string full = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
            return provider.Name == "FileSystem" && full.Length > 0 && !full.Contains('\0')
                ? full
                : throw new IOException($"'{path}' is not a path in the file system.");
        }
        catch (Exception error) when (error is SessionStateException or ArgumentException or PSInvalidOperationException)
        {
            throw new FileNotFoundException($"Cannot find '{path}'. {error.Message}", path, error);
        }
    }

    /// <summary>The files that a path with wildcards matches, by name; at least one. A file with that very name is taken as meant.</summary>
    public static IReadOnlyList<string> Matching(PSCmdlet cmdlet, string pattern)
    {
        string literal = Literal(cmdlet, pattern);
        if (File.Exists(literal) || !WildcardPattern.ContainsWildcardCharacters(pattern.Replace('`', '*')))
        {
            return [literal];
        }

        try
        {
            string[] files = [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _).Where(File.Exists).Order(StringComparer.Ordinal)];
            return files.Length > 0 ? files : throw new FileNotFoundException($"No file matches '{pattern}'.", pattern);
        }
        catch (RuntimeException error) when (error is SessionStateException or WildcardPatternException)
        {
            throw new FileNotFoundException($"No file matches '{pattern}'.", pattern, error);
        }
    }

    /// <summary>The one existing file that a path means.</summary>
    public static string Single(PSCmdlet cmdlet, string pattern) => Matching(cmdlet, pattern) switch
    {
        [string file] => File.Exists(file) || Directory.Exists(file) ? file : throw new FileNotFoundException($"The file '{file}' does not exist.", file),
        var files => throw new IOException($"'{pattern}' matches {files.Count} files, and only one can be used."),
    };

    /// <summary>The files that an argument names, if it is a string, a file or a resolved path; otherwise null.</summary>
    public static IReadOnlyList<string>? NamedBy(PSCmdlet cmdlet, object? item) => ObjectRow.Unwrap(item) switch
    {
        string pattern => Matching(cmdlet, pattern),
        FileSystemInfo file => [file.FullName],
        PathInfo path => [path.ProviderPath],
        _ => null,
    };

    /// <summary>Reads each file of -Path and -LiteralPath. One that fails costs one non-terminating error.</summary>
    public static void ForEach(SeismicCmdlet cmdlet, string[]? patterns, string[]? literals, Action<string> read)
    {
        foreach (string pattern in patterns ?? [])
        {
            IReadOnlyList<string> files = [];
            cmdlet.Attempt(pattern, () => files = Matching(cmdlet, pattern));
            foreach (string file in files)
            {
                cmdlet.Attempt(file, () => read(file));
            }
        }

        foreach (string literal in literals ?? [])
        {
            cmdlet.Attempt(literal, () => read(Literal(cmdlet, literal)));
        }
    }
}
