using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Relocation;

/// <summary>The misfit of a whole group after a pass.</summary>
/// <param name="Cost">Under the pass's loss; comparable only at one scale.</param>
/// <param name="Scale">The scale for robust weights that its residuals suggest.</param>
internal readonly record struct GroupFit(int Events, double Cost, double Squares, double Freedom, double Rms, double Scale)
{
    /// <summary>Per degree of freedom, with so many more unknowns taken off.</summary>
    public double ChiSquare(double sharedUnknowns) => Squares / Math.Max(Freedom - sharedUnknowns, 1);

    public double Variance(double sharedUnknowns) => new FitSummary(Squares, Math.Max(Freedom - sharedUnknowns, 0), 1).Variance;
}

/// <summary>How one pass over a group locates its events.</summary>
/// <param name="Scale">For robust weights; without it each event has its own.</param>
/// <param name="Search">Whether events that have a solution still look for other minima.</param>
/// <param name="Finish">Whether to build the hypocenters.</param>
internal readonly record struct Pass(LocationRun Run, string Title, double? Scale = null, bool Search = false, bool Finish = false);

/// <summary>Locates all events of a joint run, pass after pass, in parallel. An event that fails is set aside and the rest go on.</summary>
internal sealed class EventGroup(IReadOnlyList<Member> members, WorkOptions work)
{
    /// <summary>What events yield is consumed in waves of about this many picks, which bounds memory.</summary>
    private const int PicksInAWave = 50_000;

    private const int EventsAtOnce = 16;

    public IReadOnlyList<Member> Members { get; } = members;

    public WorkOptions Work { get; } = work;

    public IEnumerable<Member> Located => Members.Where(member => member is { Failure: null, Solution: not null });

    /// <summary>The picks that the last pass could not match.</summary>
    public string? LeftOut { get; private set; }

    public GroupFit Locate(Pass pass) => Locate<object>(pass, static (_, _, _) => null, static (_, _) => { });

    /// <param name="visit">Runs on any thread, with the fit linearised at the member's new solution.</param>
    /// <param name="consume">Takes a wave of members and what they yielded, in order, on the calling thread.</param>
    public GroupFit Locate<T>(Pass pass, Func<Member, EventFit, NormalSystem, T?> visit, Action<Member[], T?[]> consume, int picksInAWave = PicksInAWave)
        where T : class
    {
        Locator?[] locators = new Locator[Work.Threads];
        for (int start = 0, end; start < Members.Count; start = end)
        {
            end = start;
            for (int picks = 0; end < Members.Count && picks < picksInAWave; end++)
            {
                picks += Members[end].Event.Readings.Length;
            }

            Member[] wave = [.. Members.Skip(start).Take(end - start)];
            T?[] yields = new T[wave.Length];
            int batch = Math.Clamp(wave.Length / (8 * Work.Threads), 1, EventsAtOnce);
            Work.For((wave.Length + batch - 1) / batch, (index, worker) =>
            {
                for (int i = index * batch; i < Math.Min((index + 1) * batch, wave.Length); i++)
                {
                    yields[i] = Locate(wave[i], locators[worker] ??= new(pass.Run), pass, visit);
                }

                Work.Report(worker, pass.Title, (double)(start + (index * batch)) / Members.Count);
            });
            consume(wave, yields);
        }

        LeftOut = LeftOutPicks.Summarise(locators.OfType<Locator>().Select(locator => locator.Fit.Picks.LeftOut));
        return Summarise();
    }

    private static T? Locate<T>(Member member, Locator locator, in Pass pass, Func<Member, EventFit, NormalSystem, T?> visit)
        where T : class
    {
        if (member.Failure is not null)
        {
            return null;
        }

        try
        {
            EventPlan plan = new(member.Known, member.Solution, pass.Search, pass.Scale, member.Overrides);
            member.Hypocenter = pass.Finish ? locator.Locate(member.Event, plan) : null;
            Trial solution = member.Hypocenter?.Solution ?? locator.Solve(member.Event, plan);
            EventFit fit = locator.Fit;
            NormalSystem system = fit.LineariseAt(solution);
            (member.Solution, member.Overrides, member.Summary) = (solution with { Cost = system.Cost }, fit.Picks.Overrides, FitSummary.Of(fit));
            member.Spread = fit.Spread(solution.Time);
            member.FirstGuess ??= (pass.Run.Start?.Invoke(member.Event) ?? member.Event.Origin) is { } guess && member.Known is null
                ? new(guess.Place, guess.Depth ?? solution.Point.Depth) : solution.Point;
            return double.IsFinite(system.Cost + system.Matrix.Trace) ? visit(member, fit, system) : throw HypocenterBuilder.Unexplained(member.Event);
        }
        catch (SeismicDataException error)
        {
            (member.Failure, member.Hypocenter) = (error.Message, null);
            return null;
        }
    }

    public GroupFit Summarise()
    {
        (int events, double cost, double squares, double freedom, double weights) = (0, 0, 0, 0, 1e-300);
        List<double> spreads = [];
        foreach (Member member in Located)
        {
            FitSummary summary = member.Summary;
            (events, cost, squares, freedom) = (events + 1, cost + member.Solution!.Value.Cost, squares + summary.Squares, freedom + summary.Freedom);
            weights += summary.Weight;
            if (summary.Freedom >= 1)
            {
                spreads.Add(member.Spread);
            }
        }

        // Many residuals can show that picks are better than stated; those of sparse events only seem to.
        double least = freedom >= 8 * events && freedom >= 200 ? 0.25 : 1;
        return new(events, cost, squares, freedom, Math.Sqrt(squares / weights), spreads.Count > 0 ? Math.Max(least, OrderStatistics.Median(spreads)) : 1);
    }
}
