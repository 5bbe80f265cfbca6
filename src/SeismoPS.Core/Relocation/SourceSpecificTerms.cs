using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;

namespace SeismoPS.Relocation;

/// <summary>
/// Lets corrections vary smoothly with the source. Each pass adds to a pick's correction the mean residual of its station
/// at the neighbouring events, over a radius that shrinks. An event's own residual is left out, so noise is not fitted.
/// </summary>
internal sealed class SourceSpecificTerms(EventGroup group, LocationRun run, double? scale)
{
    private const double Shrink = 0.7;
    private const int MaxPasses = 20;
    private const int Corners = 8;

    /// <summary>The radius stops shrinking when the median event has fewer neighbours than this.</summary>
    private const double LeastNeighbours = 3;

    /// <summary>A mean is drawn toward zero as if by this many neighbours without residual.</summary>
    private const double Caution = 2;

    /// <summary>The mean weight, (2/3)³, that the lattice gives to a neighbour at the very same place.</summary>
    private const double OwnShare = 0.3;

    private readonly List<(Member Member, Residual[] Residuals)> events = [];

    public IEnumerable<RelocationStep> Iterate()
    {
        GroupFit fit = Locate(0);
        SourcePoint centre = SourceRegions.Hypocentroid(group.Located);
        double radius = 2 * OrderStatistics.Median(group.Located.Select(member => centre.DistanceTo(member.Solution!.Value.Point)));
        for (int pass = 1; pass <= MaxPasses && radius > 0.01 && Smooth(centre, radius, pass) is { } change; pass++, radius *= Shrink)
        {
            yield return new(pass, fit, 0, change, centre.DistanceTo(SourceRegions.Hypocentroid(group.Located))) { Radius = radius };
            fit = Locate(pass);
        }
    }

    private GroupFit Locate(int pass)
    {
        events.Clear();
        return group.Locate(new(run, $"Source-specific pass {pass + 1}", scale), Residuals, (members, wave) =>
            events.AddRange(members.Zip(wave).Where(pair => pair.Second is not null).Select(pair => (pair.First, pair.Second!))));
    }

    private static Residual[] Residuals(Member member, EventFit fit, NormalSystem system)
    {
        BoundEvent picks = fit.Picks;
        double[] own = member.Overrides?.Corrections ?? new double[member.Event.Readings.Length];
        Residual[] residuals = new Residual[picks.Count];
        for (int i = 0; i < picks.Count; i++)
        {
            own[picks.ReadingIndex[i]] = picks.Correction[i];
            residuals[i] = new(picks.ReadingIndex[i], picks.Term[i], (float)fit.Residual[i], (float)fit.Weight(i));
        }

        member.Overrides = (member.Overrides ?? new()) with { Corrections = own };
        return residuals;
    }

    /// <summary>Shares each residual among the corners of its cell of a lattice, and reads the means back the same way, so time goes with the picks.</summary>
    /// <returns>The largest change, or null if the radius has become too small.</returns>
    private double? Smooth(SourcePoint centre, double radius, int pass)
    {
        (int[] nodes, double[] shares, int nodeCount) = Share(centre, radius, pass);
        double[] sums = new double[nodeCount], weights = new double[nodeCount];
        double Gather(double[] values, int e, double own)
        {
            double total = 0;
            for (int k = e * Corners; k < (e + 1) * Corners; k++)
            {
                total += shares[k] * (values[nodes[k]] - (shares[k] * own));
            }

            return total;
        }

        void Spread(double[] values, int e, double value)
        {
            for (int k = e * Corners; k < (e + 1) * Corners; k++)
            {
                values[nodes[k]] += shares[k] * value;
            }
        }

        double[] crowd = new double[nodeCount];
        Enumerable.Range(0, events.Count).ToList().ForEach(e => Spread(crowd, e, 1));
        if (OrderStatistics.Median(Enumerable.Range(0, events.Count).Select(e => Gather(crowd, e, 1))) < LeastNeighbours * OwnShare)
        {
            return null;
        }

        List<(int Event, int Reading, float Change)> changes = [];
        (double agreement, double power) = (0, 1e-300);
        foreach (IGrouping<int, (int Event, Residual Pick)> term in events.SelectMany((item, e) => item.Residuals.Select(pick => (e, pick))).GroupBy(item => item.pick.Term))
        {
            Array.Clear(sums);
            Array.Clear(weights);
            foreach ((int e, Residual pick) in term)
            {
                Spread(sums, e, (double)pick.Weight * pick.Value);
                Spread(weights, e, pick.Weight);
            }

            double caution = (Caution * OwnShare * term.Average(item => item.Pick.Weight)) + 1e-30;
            foreach ((int e, Residual pick) in term)
            {
                double mean = Gather(sums, e, (double)pick.Weight * pick.Value) / (Gather(weights, e, pick.Weight) + caution);
                (agreement, power) = (agreement + (pick.Weight * pick.Value * mean), power + (pick.Weight * mean * mean));
                changes.Add((e, pick.Reading, (float)mean));
            }
        }

        // Only as much is applied as predicts the residuals that were left out: nothing, where they are noise.
        double step = Math.Clamp(agreement / power, 0, 1);
        changes.ForEach(change => events[change.Event].Member.Overrides!.Corrections![change.Reading] += step * change.Change);
        return step * changes.Max(change => Math.Abs(change.Change));
    }

    /// <summary>The trilinear shares of each event. The lattice shifts with every pass, so that its planes leave no mark.</summary>
    private (int[] Nodes, double[] Shares, int NodeCount) Share(SourcePoint centre, double radius, int pass)
    {
        Dictionary<(long, long, long), int> numbers = [];
        (int[] nodes, double[] shares) = (new int[events.Count * Corners], new double[events.Count * Corners]);
        for (int k = 0; k < nodes.Length; k++)
        {
            Vector3 at = (centre.OffsetTo(events[k / Corners].Member.Solution!.Value.Point) * (1 / radius)) + (new Vector3(0.38, 0.61, 0.27) * pass);
            Vector3 corner = new(Math.Floor(at.X) + (k & 1), Math.Floor(at.Y) + ((k >> 1) & 1), Math.Floor(at.Z) + ((k >> 2) & 1)), apart = at - corner;
            (long, long, long) key = ((long)corner.X, (long)corner.Y, (long)corner.Z);
            numbers.TryAdd(key, numbers.Count);
            (nodes[k], shares[k]) = (numbers[key], (1 - Math.Abs(apart.X)) * (1 - Math.Abs(apart.Y)) * (1 - Math.Abs(apart.Z)));
        }

        return (nodes, shares, numbers.Count);
    }

    private readonly record struct Residual(int Reading, int Term, float Value, float Weight);
}
