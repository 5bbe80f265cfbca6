using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;
using static SeismoPS.Simd;

namespace SeismoPS.Location;

/// <summary>
/// One weighted, linearised event: the residuals, weights and normal equations of the rays last traced.
/// The locator, the joint relocation and the inversion all work on this.
/// </summary>
internal sealed class EventFit(BoundEvent picks)
{
    /// <summary>A phase that does not exist costs what a residual of this many σ does, so that hiding in a shadow gains nothing.</summary>
    private const double MissingResidual = 4;

    private double[] scratch = [];

    public BoundEvent Picks { get; } = picks;

    public Constraints Constraints { get; set; }

    public Loss Loss { get; set; }

    /// <summary>A scale that comes from a whole group of events, and so does not follow this one's residuals.</summary>
    public double? GroupScale { get; set; }

    /// <summary>Seconds; 0 where the phase does not exist.</summary>
    public double[] Residual { get; private set; } = [];

    /// <summary>Distance weight times residual weight. The pick's whole weight is this over its variance.</summary>
    public double[] Share { get; private set; } = [];

    /// <summary>Km: the size of step that counts as small in this kind of model.</summary>
    public double Unit { get; } = picks.Run.Model.IsGlobal ? 15 : 1;

    [MethodImpl(Inline)]
    public void Bind(SeismicEvent seismicEvent, PickOverrides? overrides = null)
    {
        Picks.Bind(seismicEvent, overrides);
        if (Residual.Length < Picks.Rays.Capacity)
        {
            (Residual, Share, scratch) = (new double[Picks.Rays.Capacity], new double[Picks.Rays.Capacity], new double[Picks.Rays.Capacity]);
        }
    }

    /// <summary>Takes the loss and unknowns by which errors are judged. A time from S−P is an estimate too, so it counts as free.</summary>
    [MethodImpl(Inline)]
    public void TurnToStatistics()
    {
        Loss = Loss.ForStatistics;
        Constraints = Picks.Run.Settings.OriginTimeFromSMinusP && !Constraints.Held ? Constraints with { Time = null } : Constraints;
    }

    /// <summary>The nearest point that the constraints and the model allow.</summary>
    [MethodImpl(Hot)]
    public SourcePoint Confine(in SourcePoint point) => new(Picks.Run.Model.Confine(point.Place), Math.Clamp(point.Depth, Constraints.Top, Constraints.Bottom));

    /// <summary>Sets residuals and shares, and sums the normal equations.</summary>
    /// <param name="moved">A move from the traced source, followed linearly.</param>
    [MethodImpl(Hot)]
    public NormalSystem Linearise(double time, Vector3 moved = default)
    {
        RayBatch rays = Picks.Rays;
        Loss loss = Loss;
        double unscale = 1 / loss.Scale;
        Lanes cost = default, sw = default, se = default, sn = default, sd = default, sr = default, er = default, nr = default, dr = default;
        Lanes ee = default, en = default, ed = default, nn = default, nd = default, dd = default;
        for (int i = 0; i < Picks.Count; i += Lanes.Count)
        {
            Lanes precision = Load(Picks.Precision, i) * unscale, taper = Load(Picks.Taper, i), travel = Load(rays.Time, i);
            Lanes exists = AtMost(travel, travel) & Less(Lanes.Zero, precision);
            Lanes e = Load(rays.East, i) & exists, n = Load(rays.North, i) & exists, d = Load(rays.Down, i) & exists;
            Lanes r = (Load(Picks.Observed, i) - Fma(e, All(moved.X), Fma(n, All(moved.Y), Fma(d, All(moved.Z), travel + All(time))))) & exists;
            cost = Fma(taper, loss.Cost(Choose(exists, r * precision, All(MissingResidual)), out Lanes share), cost);
            share = share * taper & exists;
            Store(r, Residual, i);
            Store(share, Share, i);

            Lanes w = share * precision * precision, we = w * e, wn = w * n, wd = w * d;
            (sw, se, sn, sd, sr) = (sw + w, se + we, sn + wn, sd + wd, Fma(w, r, sr));
            (er, nr, dr) = (Fma(we, r, er), Fma(wn, r, nr), Fma(wd, r, dr));
            (ee, en, ed) = (Fma(we, e, ee), Fma(we, n, en), Fma(we, d, ed));
            (nn, nd, dd) = (Fma(wn, n, nn), Fma(wn, d, nd), Fma(wd, d, dd));
        }

        double weight = Sum(sw), centring = Constraints.Time is null && weight > 0 ? 1 / weight : 0;
        Vector3 sum = new(Sum(se), Sum(sn), Sum(sd));
        double mean = Sum(sr) * centring;
        return new(
            new Symmetric3(Sum(ee), Sum(en), Sum(ed), Sum(nn), Sum(nd), Sum(dd)) + (Symmetric3.Outer(sum) * -centring),
            new Vector3(Sum(er), Sum(nr), Sum(dr)) - (sum * mean),
            sum * centring,
            mean,
            weight,
            Sum(cost));
    }

    /// <summary>At a solution that is too near to the traced source to need rays of its own.</summary>
    [MethodImpl(Inline)]
    public NormalSystem LineariseAt(in Trial solution) =>
        Linearise(solution.Time, Picks.TracedFrom == solution.Point ? default : Picks.TracedFrom.OffsetTo(solution.Point));

    /// <summary>The cost alone.</summary>
    [MethodImpl(Hot)]
    public double Cost(double time)
    {
        Loss loss = Loss;
        Lanes cost = default;
        for (int i = 0; i < Picks.Count; i += Lanes.Count)
        {
            Lanes x = (Load(Picks.Observed, i) - Load(Picks.Rays.Time, i) - All(time)) * Load(Picks.Precision, i) * (1 / loss.Scale);
            cost = Fma(Load(Picks.Taper, i), loss.Cost(Choose(AtMost(x, x), x, All(MissingResidual)), out _), cost);
        }

        return Sum(cost);
    }

    /// <summary>The origin time that the constraints hold, or else the median of those that the picks imply.</summary>
    [MethodImpl(Hot)]
    public double MedianTime()
    {
        for (int i = 0; i < Picks.Count; i += Lanes.Count)
        {
            Store(Load(Picks.Observed, i) - Load(Picks.Rays.Time, i), scratch, i);
        }

        int count = DropUnused();
        return Constraints.Time ?? (count > 0 ? OrderStatistics.Select(scratch, count, count / 2) : 0);
    }

    /// <summary>Sets the loss's scale from the residuals at this time, never below the stated uncertainties.</summary>
    /// <returns>Whether it changed. It is left alone when the change would be small, so that iterations settle.</returns>
    [MethodImpl(Hot)]
    public bool Rescale(double time)
    {
        if (!Loss.IsScaled)
        {
            return false;
        }

        double scale = GroupScale ?? OwnScale(time);
        bool changed = scale != Loss.Scale;
        Loss = Loss with { Scale = scale };
        return changed;
    }

    /// <summary>The scatter of the residuals over their uncertainties, from their median size; 1 if nothing is left over to tell.</summary>
    [MethodImpl(Hot)]
    public double Spread(double time) => Spread(GatherSizes(time));

    /// <summary>Thurber's N = Σ w r ∇∇T. The rays must have been traced with curvature.</summary>
    public Symmetric3 SecondOrderTerm(double meanResidual)
    {
        RayBatch rays = Picks.Rays;
        Symmetric3 sum = default;
        for (int i = 0; i < Picks.Count; i++)
        {
            if (Share[i] > 0)
            {
                Symmetric3 curvature = new(rays.EastEast[i], rays.EastNorth[i], rays.EastDown[i], rays.NorthNorth[i], rays.NorthDown[i], rays.DownDown[i]);
                sum += curvature * (Weight(i) * (Residual[i] - meanResidual) / (Loss.Scale * Loss.Scale));
            }
        }

        return sum;
    }

    /// <summary>A pick's weight, 1/s², by its stated uncertainty.</summary>
    [MethodImpl(Inline)]
    public double Weight(int pick) => Share[pick] * Picks.Precision[pick] * Picks.Precision[pick];

    public Vector3 Slowness(int pick) => new(Picks.Rays.East[pick], Picks.Rays.North[pick], Picks.Rays.Down[pick]);

    /// <summary>The present scale, unless the residuals' own is far from it. Mostly two counts show that it is not, and spare the median.</summary>
    [MethodImpl(Inline)]
    private double OwnScale(double time)
    {
        (int count, double least, double most) = (GatherSizes(time), Loss.Scale / 1.15, Loss.Scale / 0.85);
        if (count > Constraints.Unknowns && most > 1 && OrderStatistics.CountBelow(scratch, count, most) > Middle(count)
            && (least <= 1 || OrderStatistics.CountBelow(scratch, count, least) <= Middle(count)))
        {
            return Loss.Scale;
        }

        double scale = Math.Max(1, Spread(count));
        return scale < least || scale > most ? scale : Loss.Scale;
    }

    /// <summary>A fit can bring as many residuals to zero as it has unknowns, so those are passed over.</summary>
    [MethodImpl(Inline)]
    private int Middle(int count) => (count + Constraints.Unknowns - 1) / 2;

    [MethodImpl(Inline)]
    private double Spread(int count) => count <= Constraints.Unknowns ? 1 : OrderStatistics.Select(scratch, count, Middle(count));

    /// <summary>Puts the residuals' sizes in the scratch, scaled so that their median is a Gaussian's deviation.</summary>
    [MethodImpl(Hot)]
    private int GatherSizes(double time)
    {
        for (int i = 0; i < Picks.Count; i += Lanes.Count)
        {
            Store(Abs(Load(Picks.Observed, i) - Load(Picks.Rays.Time, i) - All(time)) * Load(Picks.Precision, i) * 1.4826, scratch, i);
        }

        return DropUnused();
    }

    /// <summary>Closes up the scratch over picks that have no weight or no ray, and counts the rest.</summary>
    [MethodImpl(Inline)]
    private int DropUnused()
    {
        (double[] values, double[] taper, int count) = (scratch, Picks.Taper, 0);
        for (int i = 0, total = Picks.Count; i < total; i++)
        {
            double value = values[count] = values[i];
            count += (taper[i] > 0) & !double.IsNaN(value) ? 1 : 0;
        }

        return count;
    }
}
