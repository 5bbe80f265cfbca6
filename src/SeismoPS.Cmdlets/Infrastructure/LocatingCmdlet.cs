using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Location.Grid;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>A cmdlet that locates events with given stations and a given model.</summary>
public abstract class LocatingCmdlet : LocationSettingsCmdlet
{
    [Parameter(Mandatory = true)]
    public object[] Station { get; set; } = [];

    [Parameter(Mandatory = true)]
    [ArgumentCompleter(typeof(ModelCompleter))]
    public object[] Model { get; set; } = [];

    [Parameter]
    public object[]? Correction { get; set; }

    [Parameter]
    public LocationMethod Method { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Start { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? FixedOriginTime { get; set; }

    [Parameter]
    public SwitchParameter OriginTimeFromSMinusP { get; set; }

    [Parameter]
    [ValidateRange(1, 100_000)]
    public int? MaxIterations { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateCount(4, 4)]
    public double[]? SearchBox { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.001, 10_000.0)]
    public double? GridSpacing { get; set; }

    /// <param name="maxIterations">For locating one event.</param>
    private protected LocationRun CreateRun(int? maxIterations)
    {
        if (!HasInput)
        {
            throw new SeismicDataException("No events were given. Pipe them in, or name their file with -Path.");
        }

        if (Method != LocationMethod.GridSearch && (SearchBox is not null || GridSpacing is not null))
        {
            throw new SeismicDataException("-SearchBox and -GridSpacing are for -Method GridSearch.");
        }

        LocationSettings settings = Apply(new()
        {
            Method = Method,
            FixedOriginTime = ReadTime(FixedOriginTime, nameof(FixedOriginTime)),
            OriginTimeFromSMinusP = OriginTimeFromSMinusP,
        });
        settings = settings with { MaxIterations = maxIterations ?? settings.MaxIterations };
        LocationRun run = new(ModelInput.Read(this, Model, VpVs, Geometry), StationInput.Read(this, Station), settings, CorrectionInput.Read(this, Correction))
        {
            Start = StartInput.Read(this, Start),
        };
        if (run.Corrections.Unmatched.Count > 0)
        {
            WriteWarning($"Corrections for stations that are not in the list are not used: {Wording.Some(run.Corrections.Unmatched.Select(item => item.Station))}.");
        }

        return run;
    }

    /// <summary>The run with the lattice that a grid search of these events needs.</summary>
    private protected LocationRun WithLattice(LocationRun run, IEnumerable<SeismicEvent> events) =>
        Method == LocationMethod.GridSearch ? run with { Lattice = TravelTimeLattice.Build(run, events, SearchBox, GridSpacing, Work(ThrottleLimit)) } : run;
}
