using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Store;
using SeismoPS.Earth;
using SeismoPS.IO.Store;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Update, "StationCorrection", SupportsShouldProcess = true)]
[OutputType(typeof(StoreUpdate))]
public sealed class UpdateStationCorrectionCommand : LocationSettingsCmdlet
{
    private readonly List<SeismicEvent> events = [];
    private StoreModel? model;
    private StationList? stations;
    private bool hasInput;

    [Parameter(Mandatory = true)]
    public string Store { get; set; } = "";

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Station { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object[]? Model { get; set; }

    [Parameter]
    public SwitchParameter Full { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? RefreshLimit { get; set; }

    [Parameter]
    public SwitchParameter ResetSettings { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? TimeoutSeconds { get; set; }

    private protected override void Begin()
    {
        string? fault = Model is null && (VpVs is not null || Geometry is not null) ? "-VpVs and -Geometry say how to read -Model, which is not given."
            : Full && RefreshLimit is not null ? "-Full refreshes all events, so it does not go with -RefreshLimit."
            : null;
        Store = fault is null ? Paths.Literal(this, Store) : throw new SeismicDataException(fault);
        model = Model is null ? null : StoreModel.Of(ModelInput.Read(this, Model, VpVs, Geometry));
        stations = Station is null ? null : StationInput.Read(this, Station);
        hasInput = HasInput;
    }

    private protected override void OnEvent(SeismicEvent e) => events.Add(e);

    private protected override void AfterEvents()
    {
        // Other cmdlets go on after a bad file. Here it ends the run, so that the store never holds half of a batch.
        if (FailedAttempts > 0)
        {
            throw new SeismicDataException($"{Wording.Count(FailedAttempts, "file")} could not be read, so the store '{Store}' is left as it was.");
        }

        StoreChange.Run(this, Store, StoreAccess.Create, $"Update the corrections with {Wording.Count(events.Count, "event")}", Work(ThrottleLimit), TimeoutSeconds, writer =>
        {
            writer.Adopt(model, stations, Apply((ResetSettings ? null : writer.Setup?.Settings) ?? new()));
            writer.Add(events, damaged: DataErrors);
            return writer.Finish(Full, RefreshLimit, refreshAnyway: !hasInput);
        });
    }
}
