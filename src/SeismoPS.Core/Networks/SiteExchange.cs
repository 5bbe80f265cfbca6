namespace SeismoPS.Networks;

/// <summary>
/// Chooses the sites that give the greatest det AᵀWA, as a geometric mean over sources, by exchanging one site at a time
/// from several starts (Fedorov's method for D-optimal designs).
/// </summary>
/// <param name="existing">For each source, what the stations that stay tell of it.</param>
/// <param name="sites">For each site, what it would add for each source.</param>
internal sealed class SiteExchange(Information[] existing, Information[][] sites, WorkOptions work)
{
    private const int Starts = 12;

    /// <summary>A gain in the logarithm that is not rounding.</summary>
    private const double LeastGain = 1e-7;

    /// <summary>The indexes of the sites, ascending.</summary>
    public int[] Choose(int count)
    {
        var results = new (int[] Sites, double Score)[Starts];
        work.For(Starts, (start, worker) =>
        {
            if (worker == 0)
            {
                work.Progress?.Invoke("Exchanging sites", (double)start / Starts);
            }

            int[] order = [.. Enumerable.Range(0, sites.Length)];
            new Random(start).Shuffle(order);
            results[start] = Improve(order[..count]);
        });
        return [.. results.Aggregate(static (best, next) => next.Score > best.Score + LeastGain ? next : best).Sites.Order()];
    }

    private (int[] Sites, double Score) Improve(int[] chosen)
    {
        HashSet<int> taken = [.. chosen];
        double score = 0;
        for (int slot = 0, unchanged = 0; unchanged < chosen.Length; slot = (slot + 1) % chosen.Length)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            Information[] others = [.. existing.Select((sum, source) => chosen.Where(site => site != chosen[slot]).Aggregate(sum, (total, site) => total + sites[site][source]))];
            int best = chosen[slot];
            score = Score(others, best);
            for (int site = 0; site < sites.Length; site++)
            {
                if (!taken.Contains(site) && Score(others, site) is var trial && trial > score + LeastGain)
                {
                    (best, score) = (site, trial);
                }
            }

            unchanged = best == chosen[slot] ? unchanged + 1 : 1;
            taken.Remove(chosen[slot]);
            taken.Add(chosen[slot] = best);
        }

        return (chosen, score);
    }

    private double Score(Information[] others, int site)
    {
        double sum = 0;
        for (int source = 0; source < others.Length; source++)
        {
            sum += (others[source] + sites[site][source]).LogDeterminant();
        }

        return sum / others.Length;
    }
}
