using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location.Grid;

/// <summary>
/// The derivative-free search: the best cells of the shared lattice, refined by a simplex (Nelder and Mead 1965).
/// Unlike ever finer lattices, a simplex follows the narrow valleys of events outside the network.
/// </summary>
internal sealed class LatticeSearch(EventFit fit, TravelTimeLattice lattice) : LocalSearch(fit)
{
    private const int Cells = 4;
    private const int MaxMoves = 600;

    private readonly LatticeScan scan = new(lattice);
    private readonly (Vector3 Offset, Trial Trial)[] corners = new (Vector3, Trial)[4];

    /// <summary>The best of the minima below the best cells, and below <paramref name="start"/> in a spherical model.</summary>
    public Trial BestOfLattice(Trial start, GlobalSearch global)
    {
        List<int> cells = scan.BestCells(Fit, Cells);
        IEnumerable<SourcePoint> starts = cells.Select(lattice.Node);
        Trial best = default;
        foreach (SourcePoint point in Fit.Picks.Run.Model.IsGlobal ? starts.Prepend(start.Point) : starts.DefaultIfEmpty(start.Point))
        {
            // The first minimum sets the scale at which the others are compared with it.
            bool first = best == default;
            Trial found = Shrink(point, lattice.Spacing / 2, rough: true, rescale: first);
            global.Minima.Add(found);
            best = first || found.Cost < best.Cost ? found : best;
        }

        // Distance weights and renamed phases will change the costs, so only the places are kept.
        global.Minima.RemoveAll(minimum => Fit.Loss.IsScaled || Fit.Picks.Run.Settings is not { MaxDistance: null, TaperEnd: null });
        return best;
    }

    public bool IsOnEdge(in SourcePoint point) =>
        lattice.Volume.IsOnSide(point.Place) || (Fit.Constraints.DepthIsFree && lattice.Volume.Bottom - point.Depth < 0.02);

    public override Trial Descend(Trial start, bool rough, bool rescale) => Shrink(start.Point, (rough ? 0.4 : 0.1) * Fit.Unit, rough, rescale);

    public override (Trial Best, double Hope) AtDepth(Trial near, double reach)
    {
        Trial best = Simplex(near.Point, 0.3 * Math.Max(reach, Fit.Unit), dimensions: 2, tolerance: 0.3, share: 0.03);
        return (best, best.Cost);
    }

    /// <summary>A simplex can collapse on a kink, so a fine search starts it afresh until that gains nothing.</summary>
    private Trial Shrink(SourcePoint point, double size, bool rough, bool rescale)
    {
        Trial best = Evaluate(point);
        for (int round = 0; round < 12; round++)
        {
            Fit.Picks.Trace(best.Point);
            double scale = Fit.Loss.Scale;
            bool rescaled = rescale && Fit.Rescale(best.Time);
            double before = rescaled ? Evaluate(best.Point).Cost : best.Cost;
            if (round > 0 && rough && !rescaled)
            {
                break;
            }

            // From a coarse lattice the way is long, and what is left of it shrinks with the residuals.
            size = round == 0 ? size : Math.Min(size, Math.Max(Fit.Unit, rescaled ? size * Fit.Loss.Scale / scale : 0));
            best = Simplex(best.Point, size, Fit.Constraints.DepthIsFree ? 3 : 2, rough ? 0.05 : 1e-4, 0);
            Iterations++;
            Observer?.Invoke(best);
            if (before - best.Cost < 5e-3)
            {
                break;
            }
        }

        Fit.Picks.Trace(best.Point);
        return best;
    }

    private Trial Evaluate(in SourcePoint point) =>
        OriginTimeSearch.At(Fit, Fit.Confine(new(lattice.Volume.Confine(point.Place), Math.Min(point.Depth, lattice.Volume.Bottom))));

    /// <summary>Ends when the corners' costs differ by less than <paramref name="tolerance"/> plus a <paramref name="share"/> of the cost.</summary>
    [MethodImpl(Simd.Hot)]
    private Trial Simplex(SourcePoint origin, double size, int dimensions, double tolerance, double share)
    {
        (Vector3, Trial) At(Vector3 offset)
        {
            // Beyond a bound the cost is that on the bound; a slope back keeps the simplex from wandering there.
            Trial trial = Evaluate(origin.Move(offset.X, offset.Y, offset.Z));
            double beyond = dimensions == 3 ? Math.Abs(origin.Depth + offset.Z - trial.Point.Depth) / Fit.Unit : 0;
            return (offset, trial with { Cost = trial.Cost + beyond });
        }

        Span<(Vector3 Offset, Trial Trial)> simplex = corners.AsSpan(0, dimensions + 1);
        for (int i = 0; i <= dimensions; i++)
        {
            simplex[i] = At(new(i == 1 ? size : 0, i == 2 ? size : 0, i == 3 ? Math.Min(size, 3 * Fit.Unit) : 0));
        }

        for (int move = 0; ; move++)
        {
            Order(simplex);
            Converged = simplex[^1].Trial.Cost - simplex[0].Trial.Cost < tolerance + (share * simplex[0].Trial.Cost);
            if (Converged || move == MaxMoves)
            {
                return simplex[0].Trial;
            }

            Vector3 centre = (simplex[0].Offset + simplex[1].Offset + (dimensions == 3 ? simplex[2].Offset : default)) * (1.0 / dimensions), away = centre - simplex[^1].Offset;
            (Vector3 Offset, Trial Trial) next = At(centre + away);
            if (next.Trial.Cost < simplex[0].Trial.Cost)
            {
                (Vector3 Offset, Trial Trial) farther = At(centre + (away * 2));
                next = farther.Trial.Cost < next.Trial.Cost ? farther : next;
            }
            else if (next.Trial.Cost >= simplex[^2].Trial.Cost)
            {
                next = At(centre + (away * (next.Trial.Cost < simplex[^1].Trial.Cost ? 0.5 : -0.5)));
            }

            bool better = next.Trial.Cost < simplex[^1].Trial.Cost;
            simplex[^1] = better ? next : simplex[^1];
            for (int i = 1; i <= dimensions && !better; i++)
            {
                simplex[i] = At((simplex[0].Offset + simplex[i].Offset) * 0.5);
            }
        }
    }

    private static void Order(Span<(Vector3 Offset, Trial Trial)> simplex)
    {
        for (int i = 1; i < simplex.Length; i++)
        {
            for (int j = i; j > 0 && simplex[j].Trial.Cost < simplex[j - 1].Trial.Cost; j--)
            {
                (simplex[j], simplex[j - 1]) = (simplex[j - 1], simplex[j]);
            }
        }
    }
}
