using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>A cmdlet that gathers all events and solves for them together.</summary>
public abstract class JointCmdlet : LocatingCmdlet
{
    private readonly List<Member> members = [];
    private readonly HashSet<string> names = [];
    private IReadOnlyDictionary<string, Origin> known = null!;
    private LocationRun run = null!;

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Known { get; set; }

    [Parameter]
    public RelocationScheme Scheme { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Master { get; set; }

    [Parameter]
    public SwitchParameter HoldCentroid { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Region { get; set; }

    [Parameter]
    public SwitchParameter SourceSpecific { get; set; }

    private protected PmelOptions Options { get; private set; } = null!;

    private protected override void Begin()
    {
        run = CreateRun(null);
        known = Known is null ? new Dictionary<string, Origin>() : OriginInput.Read(this, Known);
        Options = new() { Scheme = Scheme, Masters = Master ?? [], HoldCentroid = HoldCentroid, Regions = RegionInput.Read(this, Region), SourceSpecific = SourceSpecific };
        Options = Options with { MaxPasses = MaxIterations ?? Options.MaxPasses };
    }

    private protected sealed override void OnEvent(SeismicEvent e) =>
        members.Add(names.Add(e.EventId) ? new(e, known.GetValueOrDefault(e.EventId))
            : throw new SeismicDataException($"Event '{e.EventId}' comes twice; the second is left out. A joint run needs a name for each event."));

    /// <summary>The result, and what it has to warn of.</summary>
    private protected abstract (object Result, IEnumerable<string> Warnings) Solve(EventGroup group, LocationRun run);

    private protected sealed override void AfterEvents()
    {
        if (known.Keys.Where(id => !names.Contains(id)).ToArray() is [_, ..] absent)
        {
            WriteWarning($"-Known names {Wording.Count(absent.Length, "event")} without picks: {Wording.Some(absent)}.");
        }

        EventGroup group = new(members.Count > 0 ? members : throw new SeismicDataException("There are no events to solve for."), Work(ThrottleLimit));
        object result;
        IEnumerable<string> warnings;
        try
        {
            (result, warnings) = Solve(group, WithLattice(run, members.Select(member => member.Event)));
        }
        catch (SeismicDataException)
        {
            ReportFailures();
            throw;
        }

        ReportFailures();
        foreach (string warning in warnings.Prepend(group.LeftOut).OfType<string>())
        {
            WriteWarning(warning);
        }

        WriteObject(result);
    }

    private void ReportFailures()
    {
        foreach (Member member in members.Where(member => member.Failure is not null))
        {
            WriteDataError(member.Failure!, member.Event);
        }
    }
}
