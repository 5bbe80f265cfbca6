using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;
using SeismoPS.IO.Store;
using SeismoPS.Updating;

namespace SeismoPS.IO.Reports;

/// <summary>The part of a report that only a store has: its updates, and how they moved the corrections.</summary>
internal sealed class StoreHistory
{
    private const int MaxRevisions = 400, MaxListed = 10, MaxNamed = 5;

    private readonly Revision[] revisions;

    /// <param name="last">The number of the revision that the report is about.</param>
    public StoreHistory(StoreFile file, int last) =>
        revisions = [.. new RevisionTable(file).All().TakeWhile(revision => revision.Number <= last).TakeLast(MaxRevisions)];

    public string Title => $"Station corrections in {Path.GetFileName(Last.Store)}";

    private StoreUpdate Last => revisions[^1].Outcome;

    public void Summary(Page page)
    {
        page.Note($"This is revision {Last.Revision} of the store, made on {Last.Time.ToString("yyyy-MM-dd 'at' HH:mm:ss")} UTC.");
        foreach (string warning in Last.Warnings)
        {
            page.Warning($"{warning}");
        }
    }

    public void Section(Page page)
    {
        page.Section("History");
        if (revisions.Length > 1 && revisions[^1].Corrections.Length > 0)
        {
            page.Picture(Draw());
        }

        StoreUpdate[] updates = [.. revisions.Select(revision => revision.Outcome).Reverse()];
        Table(page, updates.Take(MaxListed));
        if (updates.Length > MaxListed)
        {
            page.Folded($"The last {updates.Length} revisions", () => Table(page, updates));
        }
    }

    private static void Table(Page page, IEnumerable<StoreUpdate> updates) => page.Table(
        updates,
        new("Revision", each => each.Revision, "0"),
        new("Time (UTC)", each => each.Time.ToString("yyyy-MM-dd HH:mm:ss")),
        new("Added", each => each.Added, "N0"),
        new("Revised", each => each.Revised, "N0"),
        new("Removed", each => each.Removed, "N0"),
        new("Rejected", each => each.Rejected, "N0"),
        new("Stored", each => each.EventCount, "N0"),
        new("Rms (s)", each => each.Rms, "0.000"),
        new("Largest change (s)", each => each.LargestChange, "0.0000"),
        new("Suspect stations", each => each.SuspectStations));

    private Figure Draw()
    {
        Figure figure = new Figure("How the corrections settled").Note($"Each line is one correction, less its present value. Those that moved most in the later half are named.");
        (Revision Revision, SolvedTerm Solved)[] points = [.. revisions.SelectMany(revision => revision.Corrections.Select(solved => (revision, solved)))];
        ILookup<int, DataPoint> byTerm = points.ToLookup(each => each.Solved.Term, each => new DataPoint(each.Revision.Number, each.Solved.Correction.Correction));
        (StationCorrection Now, DataPoint[] Line)[] lines =
        [
            .. revisions[^1].Corrections.Select(now => (now.Correction, byTerm[now.Term].Select(point => new DataPoint(point.X, point.Y - now.Correction.Correction)).ToArray()))
                .OrderByDescending(each => each.Item2.Skip((each.Item2.Length - 1) / 2).Max(point => Math.Abs(point.Y))),
        ];
        Panel panel = new(Axes.Count("Revision"), Axes.Linear("Correction less its present value (s)", least: 0.002), height: 360);
        foreach ((StationCorrection _, DataPoint[] line) in lines.Skip(MaxNamed))
        {
            panel.Line(line, new(Palette.Faint.Faded(0.5), 1));
        }

        foreach ((int index, (StationCorrection now, DataPoint[] line)) in lines.Take(MaxNamed).Index())
        {
            panel.Line(line, Palette.Category(index), dots: revisions.Length <= 40);
            figure.Key($"{(now.Network is null ? "" : $"{now.Network}.")}{now.Station} {now.Phase}", Palette.Category(index));
        }

        return figure.Row(panel);
    }
}
