using System.Management.Automation;
using SeismoPS.Cmdlets.Store;
using SeismoPS.Earth;
using SeismoPS.IO.Store;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "StationCorrection")]
[OutputType(typeof(StationCorrection), typeof(PastCorrection))]
public sealed class GetStationCorrectionCommand : StoreReadingCmdlet
{
    [Parameter(Position = 1)]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(StoreCompleter))]
    public string[]? StationCode { get; set; }

    [Parameter]
    [ValidateSet("P", "S")]
    public string? Phase { get; set; }

    [Parameter]
    public SwitchParameter History { get; set; }

    private protected override void End()
    {
        NamePatterns codes = new(StationCode, StringComparer.OrdinalIgnoreCase);
        HashSet<string> seen = [];
        bool Wanted(StationCorrection each)
        {
            string? name = codes.Match(each.Station) ? each.Station
                : each.Network is not null && codes.Match($"{each.Network}.{each.Station}") ? $"{each.Network}.{each.Station}" : null;
            seen.Add(name ?? "");
            return name is not null && (Phase is null || Phase.Equals(each.Phase, StringComparison.OrdinalIgnoreCase));
        }

        WriteObject(History ? ReadHistory(Wanted) : StoredCorrections.Read(StorePath, AsOfTime, Work()).Where(Wanted).ToList(), enumerateCollection: true);
        foreach (string code in codes.MissingFrom(seen))
        {
            WriteDataError($"The store '{StorePath}' has no correction for station '{code}'.", code);
        }
    }

    private List<PastCorrection> ReadHistory(Func<StationCorrection, bool> wanted)
    {
        using StoreFile file = StoreFile.Open(StorePath, StoreAccess.Read, Work());
        return StoredCorrections.History(file, AsOfTime, wanted);
    }
}
