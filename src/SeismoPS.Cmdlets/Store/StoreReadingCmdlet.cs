using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;

namespace SeismoPS.Cmdlets.Store;

/// <summary>A cmdlet that reads a store as it is, or as it was.</summary>
public abstract class StoreReadingCmdlet : SeismicCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public string Store { get; set; } = "";

    [Parameter]
    [ValidateNotNull]
    public object? AsOf { get; set; }

    private protected string StorePath => Paths.Literal(this, Store);

    private protected UtcTime? AsOfTime => LocationSettingsCmdlet.ReadTime(AsOf, nameof(AsOf));
}
