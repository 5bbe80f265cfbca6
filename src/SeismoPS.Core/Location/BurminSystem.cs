using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;

namespace SeismoPS.Location;

/// <summary>Burmin's weighted linear system U·uᵢ = cos ψᵢ for one set of picks.</summary>
internal sealed class BurminSystem
{
    /// <summary>In a search, a refused pick counts as a residual of this many standard deviations, and no other as more.</summary>
    public const double WorstResidual = 300;

    private const int Pairs = 10;

    /// <summary>A curve flatter than this, s/radian, says nothing of distance.</summary>
    private const double LeastSlope = 1e-3;

    private readonly BurminPick[] picks;
    private readonly Vector3[] stations;
    private readonly double[] rowWeights, sizes;
    private readonly bool unitLength;

    /// <param name="unitLength">Whether to hold U to unit length, so that H = h. That is not his method, but it is far steadier away from the solution.</param>
    public BurminSystem(BurminPick[] picks, bool unitLength)
    {
        (this.picks, this.unitLength) = (picks, unitLength);
        Geometry = new(picks.Select(static pick => pick.Station));
        stations = Array.ConvertAll(picks, pick => Geometry.ToAxes(pick.Station));
        (rowWeights, Weights, sizes) = (new double[Count], new double[Count], new double[RayBatch.Padded(Count)]);
    }

    public BurminGeometry Geometry { get; }

    public int Count => picks.Length;

    /// <summary>ωᵢ, not normalised: the weight of a miss in distance.</summary>
    public double[] Weights { get; }

    /// <summary>The scatter of the residuals over their uncertainties, at least 1, when weights were last set.</summary>
    public double Scale { get; private set; } = 1;

    /// <summary>A pick that gets no weight whatever its residual.</summary>
    public int? LeftOut { get; set; }

    public SourcePoint SourceOf(BurminTrial trial) => new(GeoPoint.FromGeocentric(Geometry.FromAxes(trial.U)), trial.Depth);

    /// <summary>A pick's residual in standard deviations; NaN if it is refused.</summary>
    public double Residual(BurminTrial trial, int pick) => trial.Misses[pick] * trial.Distances[pick].Slope * picks[pick].Precision;

    /// <summary>Solves with the present weights, at another depth and time.</summary>
    public BurminTrial Try(BurminTrial near, double depth, double time) => Solve(near, depth, time, Invert(depth, time));

    /// <summary>Before any weights are known: the best of the places where the circles of two picks cross. Some pair should hold no gross error.</summary>
    public BurminTrial TryAfresh(double depth, double time)
    {
        ImpliedDistance[] distances = Invert(depth, time);
        int[] rows = [.. Enumerable.Range(0, Count).Where(i => !distances[i].IsRefused)];
        (Vector3 best, double least) = (new(double.NaN, 0, 0), double.PositiveInfinity);
        for (int k = 0; k < Pairs && rows.Length >= 3; k++)
        {
            // Irrational strides spread the choices evenly, and the same way every time.
            int first = (int)(k * 0.7549 % 1 * rows.Length), second = (first + 1 + (int)(k * 0.5698 % 1 * (rows.Length - 1))) % rows.Length;
            (Vector3 a, Vector3 b, double toA, double toB) = (stations[rows[first]], stations[rows[second]], distances[rows[first]].Cosine, distances[rows[second]].Cosine);
            Vector3 pole = a.Cross(b), inPlane = ((b.Cross(pole) * toA) + (pole.Cross(a) * toB)) * (1 / pole.Dot(pole));
            Vector3 across = pole.Unit * Math.Sqrt(Math.Max(0, 1 - inPlane.Dot(inPlane)));
            foreach (Vector3 u in (ReadOnlySpan<Vector3>)[(inPlane + across).Unit, (inPlane - across).Unit])
            {
                (best, least) = double.IsFinite(u.X) && RoughMisfit(u, distances, rows) is var misfit && misfit < least ? (u, misfit) : (best, least);
            }
        }

        return Measure(depth, time, distances, best);
    }

    /// <summary>The trial whose U is a given source, from which weights can be set.</summary>
    public BurminTrial TryFrom(SourcePoint source, double time) => Measure(source.Depth, time, Invert(source.Depth, time), Geometry.ToAxes(source.Place.Geocentric));

    /// <summary>Solves after a move so small that distances follow it linearly.</summary>
    public BurminTrial Nudge(BurminTrial trial, double down, double later) =>
        Solve(trial, trial.Depth + down, trial.Time + later, Array.ConvertAll(trial.Distances, distance => distance.After(down, later)));

    /// <summary>Sets the weights from a trial's residuals, and solves it again.</summary>
    /// <param name="share">The share of its weight that a residual of so many standard deviations keeps.</param>
    [MethodImpl(Simd.Hot)]
    public BurminTrial Reweigh(BurminTrial trial, Func<double, double> share, int unknowns)
    {
        int count = 0;
        for (int i = 0; i < Count; i++)
        {
            sizes[count] = Math.Abs(Residual(trial, i));
            count += double.IsNaN(sizes[count]) ? 0 : 1;
        }

        Scale = count <= unknowns ? 1 : Math.Max(1, 1.4826 * OrderStatistics.Select(sizes, count, (count + unknowns - 1) / 2));
        for (int i = 0; i < Count; i++)
        {
            double residual = Residual(trial, i) / Scale, precision = trial.Distances[i].Slope * picks[i].Precision / Scale;
            Weights[i] = double.IsNaN(residual) || i == LeftOut ? 0 : picks[i].Taper * share(residual) * precision * precision;

            // cos Ψ − cos ψ is the miss times the sine of their mean, which is itself uncertain near the source.
            double sine = Math.Sin(trial.Distances[i].Angle + (trial.Misses[i] / 2));
            rowWeights[i] = Weights[i] > 0 ? Weights[i] / ((sine * sine) + (1 / (precision * precision))) : 0;
        }

        return Solve(trial, trial.Depth, trial.Time, trial.Distances);
    }

    /// <summary>
    /// His variances of east, north, depth and time, from system (10), which has origin time as a fourth unknown.
    /// Null if that system is singular.
    /// </summary>
    public (Vector3 Place, double Time)? Variances(BurminTrial trial, Constraints limits)
    {
        (Symmetric3 normal, Vector3 coupling, double timeWeight) = (default, default, 0);
        for (int i = 0; i < Count; i++)
        {
            if (rowWeights[i] > 0 && trial.Distances[i] is { IsRefused: false } distance)
            {
                double column = Math.Sin(distance.Angle) / distance.Slope;
                normal += Symmetric3.Outer(stations[i]) * rowWeights[i];
                (coupling, timeWeight) = (coupling + (stations[i] * (rowWeights[i] * column)), timeWeight + (rowWeights[i] * column * column));
            }
        }

        Symmetric3 covariance = BurminGeometry.Invert(normal);
        Vector3 drift = covariance * coupling;
        double timeVariance = limits.Time is null ? 1 / (timeWeight - coupling.Dot(drift)) : 0;
        covariance += Symmetric3.Outer(drift) * timeVariance;
        double radius = GeoPoint.MeanRadius - trial.Depth;
        double Along(Vector3 axis) => radius * radius * Geometry.ToAxes(axis).Dot(covariance * Geometry.ToAxes(axis));
        GeoPoint place = SourceOf(trial).Place;
        Vector3 variances = new(Along(place.East), Along(place.Geocentric.Cross(place.East)), limits.DepthIsFree ? Along(place.Geocentric) : 0);
        return timeVariance >= 0 && timeVariance * timeWeight < 1e12 && double.IsFinite(variances.Length) ? (variances, timeVariance) : null;
    }

    [MethodImpl(Simd.Hot)]
    private ImpliedDistance[] Invert(double depth, double time)
    {
        var distances = new ImpliedDistance[Count];
        for (int i = 0; i < Count; i++)
        {
            distances[i] = new(double.NaN, 1, 0);
            foreach (PhaseCurves curves in picks[i].Curves)
            {
                if (curves.Reach(depth, picks[i].Time - time) is { P: > LeastSlope } arrival)
                {
                    double angle = arrival.Angle - (Math.Tau * Math.Round(arrival.Angle / Math.Tau));
                    distances[i] = new(Math.Abs(angle), Math.CopySign(arrival.P, angle), StationRay.VerticalSlowness(arrival));
                    break;
                }
            }
        }

        return distances;
    }

    /// <summary>The product of 1 + residual² over some picks, without an arc cosine.</summary>
    [MethodImpl(Simd.Hot)]
    private double RoughMisfit(Vector3 u, ImpliedDistance[] distances, int[] rows)
    {
        double product = 1;
        foreach (int i in rows)
        {
            double cosine = u.Dot(stations[i]), mean = (cosine + distances[i].Cosine) / 2;
            double miss = (cosine - distances[i].Cosine) * distances[i].Slope * picks[i].Precision;
            product *= 1 + double.MinNative(miss * miss / (1 + 1e-15 - (mean * mean)), WorstResidual * WorstResidual);
        }

        return product;
    }

    /// <summary>Solves for the change from a nearby trial's direction, which keeps more digits than solving for U itself.</summary>
    [MethodImpl(Simd.Hot)]
    private BurminTrial Solve(BurminTrial near, double depth, double time, ImpliedDistance[] distances)
    {
        (Symmetric3 normal, Vector3 right, Vector3 from, int rows) = (default, default, near.U.Unit, 0);
        for (int i = 0; i < Count; i++)
        {
            if (rowWeights[i] > 0 && !distances[i].IsRefused)
            {
                normal += Symmetric3.Outer(stations[i]) * rowWeights[i];
                (right, rows) = (right + (stations[i] * (rowWeights[i] * (distances[i].Cosine - from.Dot(stations[i])))), rows + 1);
            }
        }

        // One stiff row keeps U on the sphere, and a trace of damping settles a source that lies on the stations' great circle.
        normal += unitLength ? (Symmetric3.Outer(from) * (100 * normal.Trace)) + Symmetric3.Diagonal(1e-13 * normal.Trace) : default;
        Vector3 u = rows < 3 ? new(double.NaN, 0, 0) : from + (BurminGeometry.Invert(normal) * right);
        return Measure(depth, time, distances, unitLength ? u.Unit : u);
    }

    [MethodImpl(Simd.Hot)]
    private BurminTrial Measure(double depth, double time, ImpliedDistance[] distances, Vector3 u)
    {
        Vector3 direction = u.Unit;
        double[] misses = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            misses[i] = Math.Acos(Math.Clamp(direction.Dot(stations[i]), -1, 1)) - distances[i].Angle;
        }

        return new(depth, time, distances, u, misses);
    }
}
