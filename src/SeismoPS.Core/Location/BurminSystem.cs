using SeismoPS.Earth;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;

namespace SeismoPS.Location;

/// <summary>A pick as Burmin's equations need it.</summary>
/// <param name="Station">Its unit vector from the Earth's centre.</param>
/// <param name="Curves">The phases that it may be; the first that has its time is taken.</param>
/// <param name="Time">At sea level on a sphere.</param>
internal readonly record struct BurminPick(Vector3 Station, PhaseCurves[] Curves, double Time, double Precision, double Taper);

/// <summary>The distance ψ, radians, that a pick's time implies. NaN where the time lies beyond the ends of its curve.</summary>
/// <param name="Slope">Of time against distance, α; negative the long way round.</param>
/// <param name="DepthSlope">Of time against the source's depth.</param>
internal readonly record struct ImpliedDistance(double Angle, double Slope, double DepthSlope)
{
    public double Cosine { get; } = Math.Cos(Angle);

    public bool IsRefused => double.IsNaN(Angle);

    /// <summary>From a source a little deeper and later.</summary>
    public ImpliedDistance After(double down, double later) => new(Angle - ((later + (down * DepthSlope)) / Slope), Slope, DepthSlope);
}

/// <summary>A trial depth h and origin time τ₀, and the solution U of the linear system for them.</summary>
/// <param name="Misses">Each station's distance Ψ from the direction of U, less its implied distance ψ.</param>
internal sealed record BurminTrial(double Depth, double Time, ImpliedDistance[] Distances, Vector3 U, double[] Misses)
{
    /// <summary>(H − h)/r₀, where H is the depth that the length of U gives.</summary>
    public double DepthMiss => 1 - U.Length;
}

/// <summary>Burmin's weighted linear system U·uᵢ = cos ψᵢ for one set of picks.</summary>
internal sealed class BurminSystem
{
    /// <summary>In a search, a refused pick counts as a residual of this many standard deviations, and no other as more.</summary>
    public const double WorstResidual = 300;

    private const int Threes = 12;

    /// <summary>A curve flatter than this, s/radian, says nothing of distance.</summary>
    private const double LeastSlope = 1e-3;

    private readonly BurminPick[] picks;
    private readonly Vector3[] stations;
    private readonly double[] rowWeights, sizes;

    public BurminSystem(BurminPick[] picks)
    {
        this.picks = picks;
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

    /// <summary>Solves with the present weights.</summary>
    public BurminTrial Try(double depth, double time) => Solve(depth, time, Invert(depth, time));

    /// <summary>Before any weights are known: the best of the exact solutions for some threes of picks, one of which should hold no gross error.</summary>
    public BurminTrial TryAfresh(double depth, double time)
    {
        ImpliedDistance[] distances = Invert(depth, time);
        int[] rows = [.. Enumerable.Range(0, Count).Where(i => !distances[i].IsRefused)];
        double[] scales = Array.ConvertAll(rows, i => Math.Pow(distances[i].Slope * picks[i].Precision, 2));
        (Vector3 best, double least) = (new(double.NaN, 0, 0), double.PositiveInfinity);
        for (int k = 0; k < Threes && rows.Length >= 3; k++)
        {
            // Irrational strides spread the choices evenly, and the same way every time.
            int first = (int)(k * 0.819 % 1 * rows.Length), second = 1 + (int)(k * 0.671 % 1 * (rows.Length - 2));
            int third = second + 1 + (int)(k * 0.550 % 1 * (rows.Length - 1 - second));
            Vector3 u = Through(distances, rows[first], rows[(first + second) % rows.Length], rows[(first + third) % rows.Length]).Unit;
            double product = 1;
            for (int j = 0; j < rows.Length; j++)
            {
                // The square of the miss in distance, nearly, without an arc cosine.
                double cosine = u.Dot(stations[rows[j]]), implied = distances[rows[j]].Cosine, mean = (cosine + implied) / 2;
                product *= 1 + double.MinNative(scales[j] * (cosine - implied) * (cosine - implied) / (1 + 1e-15 - (mean * mean)), WorstResidual * WorstResidual);
            }

            (best, least) = product < least && double.IsFinite(u.X) ? (u, product) : (best, least);
        }

        return Measure(depth, time, distances, best);
    }

    /// <summary>The trial whose U is a given source, from which weights can be set.</summary>
    public BurminTrial TryFrom(SourcePoint source, double time) => Measure(source.Depth, time, Invert(source.Depth, time), Geometry.ToAxes(source.Place.Geocentric));

    /// <summary>Solves after a move so small that distances follow it linearly.</summary>
    public BurminTrial Nudge(BurminTrial trial, double down, double later) => Solve(
        trial.Depth + down,
        trial.Time + later,
        Array.ConvertAll(trial.Distances, distance => distance.After(down, later)));

    /// <summary>Sets the weights from a trial's residuals, and solves it again.</summary>
    /// <param name="share">The share of its weight that a residual of so many standard deviations keeps.</param>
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

        return Solve(trial.Depth, trial.Time, trial.Distances);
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

    private BurminTrial Solve(double depth, double time, ImpliedDistance[] distances)
    {
        (Symmetric3 normal, Vector3 right, int rows) = (default, default, 0);
        for (int i = 0; i < Count; i++)
        {
            if (rowWeights[i] > 0 && !distances[i].IsRefused)
            {
                Vector3 row = Geometry.IsDegenerate ? stations[i] with { X = 0 } : stations[i];
                (normal, right, rows) = (normal + (Symmetric3.Outer(row) * rowWeights[i]), right + (row * (rowWeights[i] * distances[i].Cosine)), rows + 1);
            }
        }

        Vector3 u = rows < 3 ? new(double.NaN, 0, 0) : BurminGeometry.Invert(Geometry.IsDegenerate ? normal with { XX = 1 } : normal) * right;
        return Measure(depth, time, distances, Geometry.IsDegenerate ? OffCircle(u) : u);
    }

    /// <summary>The solution for three picks by Cramer's rule; on a great circle, for the first two.</summary>
    private Vector3 Through(ImpliedDistance[] distances, int first, int second, int third)
    {
        (Vector3 a, Vector3 b) = (stations[first], stations[second]);
        (Vector3 c, double cosine) = Geometry.IsDegenerate ? (new(1, 0, 0), 0) : (stations[third], distances[third].Cosine);
        Vector3 u = ((b.Cross(c) * distances[first].Cosine) + (c.Cross(a) * distances[second].Cosine) + (a.Cross(b) * cosine)) * (1 / a.Dot(b.Cross(c)));
        return Geometry.IsDegenerate ? OffCircle(u) : u;
    }

    /// <summary>Stations on a great circle do not see the part of U across it, but U has unit length.</summary>
    private static Vector3 OffCircle(Vector3 u) => u with { X = Math.Sqrt(Math.Max(0, 1 - u.Dot(u))) };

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
