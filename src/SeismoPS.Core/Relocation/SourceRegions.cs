using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;

namespace SeismoPS.Relocation;

/// <summary>Divides located events into source regions. Each rule gives every event the name of its region.</summary>
internal static class SourceRegions
{
    public static SourcePoint Hypocentroid(IEnumerable<Member> members) => Mean([.. members.Select(member => member.Solution!.Value.Point)]);

    public static Func<Member[], string[]> ByTable(IReadOnlyDictionary<string, string> regions) => members =>
        [.. members.Select(member => regions.GetValueOrDefault(member.Event.EventId)
            ?? throw new SeismicDataException($"-Region gives no region for {Wording.Some(members.Select(item => item.Event.EventId).Where(id => !regions.ContainsKey(id)))}."))];

    /// <summary>A centre without a depth is as near to an event as their epicentres are.</summary>
    public static Func<Member[], string[]> ByCentres(IReadOnlyDictionary<string, Origin> centres) => members =>
        [.. members.Select(member => member.Solution!.Value.Point)
            .Select(point => centres.MinBy(centre => point.DistanceTo(new(centre.Value.Place, centre.Value.Depth ?? point.Depth))).Key)];

    /// <summary>K-means, grown by splitting the most scattered cluster, so it needs no random start. Regions are numbered by size, in names that sort.</summary>
    public static Func<Member[], string[]> ByClustering(int count) => members =>
    {
        SourcePoint middle = Hypocentroid(members);
        Vector3[] points = [.. members.Select(member => middle.OffsetTo(member.Solution!.Value.Point))];
        List<Vector3> centres = [default];
        int[] clusters = new int[points.Length];
        while (centres.Count < Math.Min(count, points.Length))
        {
            (int widest, Symmetric3 scatter) = centres.Select((centre, k) => (k, Enumerable.Range(0, points.Length).Where(i => clusters[i] == k)
                .Aggregate(default(Symmetric3), (sum, i) => sum + Symmetric3.Outer(points[i] - centre)))).MaxBy(cluster => cluster.Item2.Trace);
            (double Value, Vector3 Axis)[] axes = new (double, Vector3)[3];
            scatter.Decompose(axes);
            Vector3 nudge = axes.MaxBy(axis => axis.Value).Axis * 1e-3;
            centres.Add(centres[widest] + nudge);
            centres[widest] -= nudge;
            Settle(points, centres, clusters);
        }

        List<int> bySize = [.. clusters.CountBy(cluster => cluster).OrderByDescending(size => size.Value).Select(size => size.Key)];
        return [.. clusters.Select(cluster => $"R{$"{bySize.IndexOf(cluster) + 1}".PadLeft($"{bySize.Count}".Length, '0')}")];
    };

    private static SourcePoint Mean(SourcePoint[] points) => new(GeoPoint.Mean(points.Select(point => point.Place)), points.Average(point => point.Depth));

    private static void Settle(Vector3[] points, List<Vector3> centres, int[] clusters)
    {
        for (int round = 0, moved = 1; moved > 0 && round < 100; round++)
        {
            (Vector3 Sum, int Count)[] totals = new (Vector3, int)[centres.Count];
            moved = 0;
            for (int i = 0; i < points.Length; i++)
            {
                int nearest = 0;
                for (int k = 1; k < centres.Count; k++)
                {
                    nearest = (points[i] - centres[k]).Length < (points[i] - centres[nearest]).Length ? k : nearest;
                }

                (moved, clusters[i]) = (moved + (nearest == clusters[i] ? 0 : 1), nearest);
                totals[nearest] = (totals[nearest].Sum + points[i], totals[nearest].Count + 1);
            }

            for (int k = 0; k < centres.Count; k++)
            {
                centres[k] = totals[k].Count > 0 ? totals[k].Sum * (1.0 / totals[k].Count) : centres[k];
            }
        }
    }
}
