using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Store;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Store;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Update, "StationCorrection", SupportsShouldProcess = true)]
[OutputType(typeof(StoreUpdate))]
public sealed class UpdateStationCorrectionCommand : LocationSettingsCmdlet
{
    private readonly List<SeismicEvent> events = [];
    private readonly List<object> files = [];
    private StoreModel? model;
    private StationList? stations;
    private bool hasInput;
    private int damaged;

    /// <summary>Piped files are held back from the base class, which would go on after a bad one.</summary>
    [Parameter(ValueFromPipeline = true)]
    public new PSObject? InputObject
    {
        get => base.InputObject;
        set
        {
            bool isFile = ObjectRow.Unwrap(value) is string or FileSystemInfo or PathInfo;
            files.AddRange(isFile ? [value!] : []);
            base.InputObject = isFile ? null : value;
        }
    }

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
        hasInput = HasInput || files.Count > 0;
        files.AddRange([.. Path ?? [], .. (LiteralPath ?? []).Select(path => new FileInfo(Paths.Literal(this, path)))]);
        (Path, LiteralPath) = (null, null);
    }

    private protected override void OnEvent(SeismicEvent e) => events.Add(e);

    private protected override void AfterEvents()
    {
        ReadFiles();
        StoreChange.Run(this, Store, StoreAccess.Create, $"Update the corrections with {Wording.Count(events.Count, "event")}", Work(ThrottleLimit), TimeoutSeconds, writer =>
        {
            writer.Adopt(model, stations, Apply((ResetSettings ? null : writer.Setup?.Settings) ?? new()));
            writer.Add(events, damaged);
            return writer.Finish(Full, RefreshLimit, refreshAnyway: !hasInput);
        });
    }

    /// <summary>Other cmdlets go on after a bad file. Here it ends the run, so that the store never holds half of a batch.</summary>
    private void ReadFiles()
    {
        ReadOptions options = new()
        {
            Encoding = Encoding,
            DateOrder = DateOrder,
            WeightScale = WeightScale,
            Importer = MyInvocation.MyCommand.Name,
            Work = Work(ThrottleLimit),
            Warn = WriteWarning,
            Reject = (message, name) =>
            {
                damaged++;
                WriteDataError(message, name);
            },
        };
        events.AddRange(files.SelectMany(item => Paths.NamedBy(this, item)!).SelectMany(file => EventFile.Read(file, Format, options)));
    }
}
