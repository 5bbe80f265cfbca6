using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Store;
using SeismoPS.Earth;
using SeismoPS.IO.Store;
using SeismoPS.Location;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "Hypocenter")]
[OutputType(typeof(Hypocenter))]
public sealed class GetHypocenterCommand : StoreReadingCmdlet
{
    [Parameter(Position = 1)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [EventIdArgument]
    [ArgumentCompleter(typeof(StoreCompleter))]
    public string[]? EventId { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? StartTime { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? EndTime { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateCount(4, 4)]
    public double[]? Box { get; set; }

    [Parameter]
    [NumberArgument]
    public double? MinDepth { get; set; }

    [Parameter]
    [NumberArgument]
    public double? MaxDepth { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int ThrottleLimit { get; set; }

    private protected override void End()
    {
        NamePatterns names = new(EventId, StringComparer.Ordinal);
        EventFilter filter = new()
        {
            Name = names.Match,
            StartTime = LocationSettingsCmdlet.ReadTime(StartTime, nameof(StartTime)),
            EndTime = LocationSettingsCmdlet.ReadTime(EndTime, nameof(EndTime)),
            Box = Box,
            MinDepth = MinDepth,
            MaxDepth = MaxDepth,
        };
        if (filter.StartTime > filter.EndTime || MinDepth > MaxDepth)
        {
            throw new SeismicDataException(MinDepth > MaxDepth ? "-MinDepth is greater than -MaxDepth." : "-StartTime is later than -EndTime.");
        }

        StoredCatalog catalog;
        using (StoreFile file = StoreFile.Open(StorePath, StoreAccess.Read, Work(ThrottleLimit)))
        {
            catalog = new(file, AsOfTime, filter, Work(ThrottleLimit));
        }

        catalog.Locate(WriteObject, WriteWarning);
        foreach (string name in filter is { StartTime: null, EndTime: null, Box: null } ? names.MissingFrom(catalog.Names) : [])
        {
            WriteDataError($"The store '{StorePath}' has no event '{name}'.", name);
        }
    }
}
