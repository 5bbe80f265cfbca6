using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Store;
using SeismoPS.Earth;
using SeismoPS.IO.Store;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Merge, "SeismicStore", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(StoreUpdate))]
public sealed class MergeSeismicStoreCommand : SeismicCmdlet
{
    private readonly List<string> shards = [];

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter(Mandatory = true, Position = 1)]
    public string Store { get; set; } = "";

    [Parameter]
    public SwitchParameter Full { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? RefreshLimit { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? TimeoutSeconds { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int ThrottleLimit { get; set; }

    private protected override void Begin() => Store = Full && RefreshLimit is not null
        ? throw new SeismicDataException("-Full refreshes all events, so it does not go with -RefreshLimit.") : Paths.Literal(this, Store);

    private protected override void Process() => shards.AddRange(
        ParameterSetName == nameof(Path) ? Path!.SelectMany(pattern => Paths.Matching(this, pattern)) : LiteralPath!.Select(path => Paths.Literal(this, path)));

    private protected override void End()
    {
        // A wildcard may well match the store itself.
        string[] others = [.. shards.Distinct().Where(shard => shard != Store)];
        if (others.Length == 0)
        {
            throw new SeismicDataException($"There is no other store to merge into '{Store}'.");
        }

        WorkOptions work = Work(ThrottleLimit);
        StoreChange.Run(this, Store, StoreAccess.Create, $"Merge {Wording.Count(others.Length, "store")}", work, TimeoutSeconds, writer =>
        {
            foreach (string path in others)
            {
                using StoreFile shard = StoreFile.Open(path, StoreAccess.Read, work, TimeoutSeconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null);
                writer.Merge(shard);
            }

            return writer.Finish(Full, RefreshLimit);
        });
    }
}
