using System.Collections.Concurrent;
using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "Hypocenter")]
[OutputType(typeof(Hypocenter))]
public sealed class InvokeHypocenterCommand : LocatingCmdlet
{
    private readonly ConcurrentQueue<LeftOutPicks> leftOut = new();
    private readonly List<SeismicEvent> forLattice = [];
    private LocationRun run = null!;
    private OrderedWork<SeismicEvent>? work;
    private bool tooFarForFlat;

    private protected override void Begin()
    {
        if (Work(ThrottleLimit).Threads > 1)
        {
            Rehearsal.Start();
        }

        run = CreateRun(MaxIterations);
        work = Method == LocationMethod.GridSearch ? null : StartWork(run.Model.IsGlobal ? 1 : 256, null);
    }

    private protected override void OnEvent(SeismicEvent e)
    {
        // The lattice is laid around the stations of all events, so a grid search waits for the last.
        if (work is null)
        {
            forLattice.Add(e);
        }
        else
        {
            work.Add(e);
        }
    }

    private protected override void AfterEvents()
    {
        if (work is null)
        {
            run = WithLattice(run, forLattice);
            work = StartWork(8, forLattice.Count);
            forLattice.ForEach(work.Add);
        }

        work.Finish();
        if (LeftOutPicks.Summarise(leftOut) is { } summary)
        {
            WriteWarning(summary);
        }

        if (tooFarForFlat)
        {
            WriteWarning(FlatRange.Warning);
        }
    }

    private OrderedWork<SeismicEvent> StartWork(int chunkSize, int? expected) => new(this, Work(ThrottleLimit).Threads, chunkSize, "event", NewWorker) { Expected = expected };

    private Func<SeismicEvent, object> NewWorker()
    {
        Locator locator = new(run);
        leftOut.Enqueue(locator.Fit.Picks.LeftOut);
        return e =>
        {
            Hypocenter hypocenter = locator.Locate(e);
            if (FlatRange.IsExceeded(hypocenter))
            {
                tooFarForFlat = true;
            }

            return hypocenter;
        };
    }
}
