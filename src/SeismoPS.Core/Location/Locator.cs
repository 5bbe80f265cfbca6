using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Location.Grid;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>What a joint relocation knows of an event beforehand.</summary>
/// <param name="Known">Holds the event there.</param>
/// <param name="Previous">An earlier solution, from which to descend.</param>
/// <param name="Search">Whether to look for other minima even so.</param>
/// <param name="Scale">Of the residuals of the whole group.</param>
internal readonly record struct EventPlan(Origin? Known = null, Trial? Previous = null, bool Search = false, double? Scale = null, PickOverrides? Overrides = null);

/// <summary>Locates events one after another on one thread. A result never depends on the events before it.</summary>
internal sealed class Locator
{
    /// <summary>Weights and phase names are set again at each solution at most this often, lest a pick on a limit flip for ever.</summary>
    private const int MaxRevisions = 4;

    private readonly LocationSettings settings;
    private readonly Descent descent;
    private readonly LatticeSearch? lattice;
    private readonly Loss finalLoss;
    private BurminSolution? burmin;

    public Locator(LocationRun run)
    {
        (settings, finalLoss) = (run.Settings, Loss.Of(run.Settings));
        Fit = new(new(run));
        Global = new(Fit);
        descent = new(Fit, settings.Method);
        lattice = run.Lattice is null ? null : new(Fit, run.Lattice);
    }

    public EventFit Fit { get; }

    public GlobalSearch Global { get; }

    /// <summary>Hears of each solution on the way.</summary>
    public Action<Trial>? Observer
    {
        get => descent.Observer;
        init => descent.Observer = (lattice ?? (LocalSearch)descent).Observer = value;
    }

    private BoundEvent Picks => Fit.Picks;

    private bool SearchesWidely => settings.Method is LocationMethod.Auto or LocationMethod.GridSearch or LocationMethod.Burmin;

    /// <summary>The hypocenter, or a <see cref="SeismicDataException"/> that names the event and the cause.</summary>
    [MethodImpl(Simd.Hot)]
    public Hypocenter Locate(SeismicEvent seismicEvent, in EventPlan plan = default)
    {
        Trial solution = Search(seismicEvent, plan);
        LocalSearch search = SearchFor(plan);
        LocationStatus status = search.Converged ? LocationStatus.Good : LocationStatus.NotConverged;
        status |= search == lattice && lattice.IsOnEdge(solution.Point) ? LocationStatus.AtEdge : 0;
        Hypocenter hypocenter = HypocenterBuilder.Build(Fit, Global, solution, status, search.Iterations, settings.Method == LocationMethod.Burmin ? burmin : null);
        Fit.TurnToStatistics();
        return hypocenter;
    }

    /// <summary>The solution alone. Here as after <see cref="Locate"/>, <see cref="Fit"/> is left with its rays, and turned to statistics.</summary>
    public Trial Solve(SeismicEvent seismicEvent, in EventPlan plan = default)
    {
        Trial solution = Search(seismicEvent, plan);
        Fit.TurnToStatistics();
        return solution;
    }

    [MethodImpl(Simd.Hot)]
    private Trial Search(SeismicEvent seismicEvent, in EventPlan plan)
    {
        Fit.Bind(seismicEvent, plan.Overrides);
        (Fit.Constraints, Fit.GroupScale, burmin) = (EventConstraints.Of(Picks, plan.Known), plan.Scale, null);
        LocalSearch search = SearchFor(plan);
        search.Iterations = 0;
        Global.Clear();

        Trial best = Begin(plan);
        Observer?.Invoke(best);
        if (burmin is not null && settings.Method == LocationMethod.Burmin)
        {
            return Accept(burmin);
        }

        if (plan.Previous is null || plan.Search)
        {
            // Burmin's start is already clear of gross errors. Under Huber's loss they would pull it to where their phases do not exist.
            Fit.Loss = burmin is not null && finalLoss.Shape == LossShape.Mixture ? Fit.Loss : finalLoss.ForSearch;
            best = Settle(search, search == lattice ? lattice.BestOfLattice(best, Global) : best, plan, rough: true);
            if (!Fit.Constraints.Held && SearchesWidely)
            {
                best = Global.Improve(search, best, thorough: search == lattice);
                best = burmin is not null && Picks.Run.Start?.Invoke(seismicEvent) is { } given ? Global.Try(search, StartAt(PointOf(given)), best) : best;
            }
        }

        Fit.Loss = finalLoss with { Scale = plan.Scale ?? (plan.Previous is null || plan.Search ? Fit.Loss.Scale : 1) };
        return Settle(search, best, plan, rough: false);
    }

    [MethodImpl(Simd.Inline)]
    private LocalSearch SearchFor(in EventPlan plan) => lattice is not null && plan.Previous is null && plan.Known is null ? lattice : descent;

    [MethodImpl(Simd.Hot)]
    private Trial Begin(in EventPlan plan)
    {
        Origin? given = plan.Known ?? (plan.Previous is null ? Picks.Run.Start?.Invoke(Picks.Event) : null);
        if (Picks.Run.Model.IsGlobal && plan is { Known: null, Previous: null } && (given is null || SearchesWidely))
        {
            Fit.Loss = finalLoss;
            burmin = Burmin.Solve(Fit);
        }

        SourcePoint point = burmin?.Trial.Point ?? (given is not null ? PointOf(given) : plan.Previous?.Point ?? StartingPoint.NearFirstArrivals(Fit));
        if (plan.Previous is not null || plan.Known is not null)
        {
            Picks.Trace(point = Fit.Confine(point));
            Revise(point, plan);
        }

        return StartAt(point);
    }

    private SourcePoint PointOf(Origin origin) => new(origin.Place, origin.Depth ?? StartingPoint.DefaultDepth(Picks));

    [MethodImpl(Simd.Inline)]
    private Trial StartAt(SourcePoint point)
    {
        Picks.Trace(point = Fit.Confine(point));
        return new(point, Fit.MedianTime());
    }

    /// <summary>Descends until the weights, corrections, origin time and phase names that depend on the solution agree with it.</summary>
    [MethodImpl(Simd.Hot)]
    private Trial Settle(LocalSearch search, Trial trial, in EventPlan plan, bool rough)
    {
        for (int revision = 0; ; revision++)
        {
            trial = search.Descend(trial with { Point = Fit.Confine(trial.Point) }, rough, rescale: true);
            if (revision == MaxRevisions)
            {
                return trial;
            }

            bool renamed = Picks.Run.Model.IsGlobal && plan.Previous is null && PhaseNaming.Revise(Fit, trial);
            if (renamed)
            {
                Picks.Trace(trial.Point);
            }

            if (!Revise(trial.Point, plan) && !renamed)
            {
                return trial;
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    private bool Revise(in SourcePoint point, in EventPlan plan)
    {
        bool changed = Picks.WeighAt(point);
        if (changed)
        {
            Fit.Constraints = EventConstraints.Of(Picks, plan.Known) with { Time = Fit.Constraints.Time };
        }

        if (settings.OriginTimeFromSMinusP && plan.Known is null)
        {
            double time = SMinusP.OriginTime(Picks);
            changed |= !(Math.Abs(time - (Fit.Constraints.Time ?? double.NaN)) < 1e-4);
            Fit.Constraints = Fit.Constraints with { Time = time };
        }

        return changed;
    }

    /// <summary>Burmin's solution stands as it is, unless what depends on it has changed the problem.</summary>
    private Trial Accept(BurminSolution solution)
    {
        if (PhaseNaming.Revise(Fit, solution.Trial) | ReviseAt(solution.Trial.Point))
        {
            solution = burmin = Burmin.Solve(Fit);
            Picks.Trace(solution.Trial.Point);
        }

        Fit.Loss = finalLoss;
        Fit.Rescale(solution.Trial.Time);
        descent.Accept(solution.Iterations);
        return solution.Trial with { Cost = Fit.Cost(solution.Trial.Time) };
    }

    private bool ReviseAt(in SourcePoint point)
    {
        Picks.Trace(point);
        return Revise(point, default);
    }
}
