using MathNet.Numerics;
using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;

namespace SeismoPS.Networks;

/// <summary>Judges one network, source after source. Not for two threads at once.</summary>
internal sealed class NetworkSurvey
{
    /// <summary>A direction with less than this share of the picks' information has only rounding.</summary>
    private const double Unresolved = 1e-13;

    private readonly IReadOnlyList<SeismicStation> stations;
    private readonly Recording recording;
    private readonly RayTracer tracer;
    private readonly RayBatch rays;

    /// <summary>χ² at the confidence level for one parameter and for two. The uncertainties are given, not estimated.</summary>
    private readonly double lineRise, areaRise;

    public NetworkSurvey(IReadOnlyList<SeismicStation> stations, Recording recording, double confidenceLevel = 0.9)
    {
        (this.stations, this.recording, ConfidenceLevel) = (stations, recording, confidenceLevel);
        (tracer, rays) = (recording.TracerFor(stations), new(stations.Count * recording.Phases.Length));
        (lineRise, areaRise) = (2 * Math.Pow(SpecialFunctions.ErfInv(confidenceLevel), 2), -2 * Math.Log(1 - confidenceLevel));
        Geometry = new(stations.Select(static station => station.Position.Unit));
        BestEpicentre = Geometry.IsDegenerate ? null : FindBestEpicentre();
    }

    public IReadOnlyList<SeismicStation> Stations => stations;

    public BurminGeometry Geometry { get; }

    public GeoPoint? BestEpicentre { get; }

    public double ConfidenceLevel { get; }

    /// <summary>The source that is judged when none is named.</summary>
    public GeoPoint Middle => recording.Model.Confine(BestEpicentre ?? GeoPoint.Mean(stations.Select(static station => station.Place)));

    public NetworkQuality Measure(double latitude, double longitude, double depth)
    {
        SourcePoint source = new(GeoPoint.FromDegrees(latitude, longitude), depth);
        recording.Check(source);
        tracer.Trace(source, rays);
        int phases = recording.Phases.Length;
        int[] picked = [.. Enumerable.Range(0, stations.Count * phases).Where(ray => recording.IsPicked(rays, ray))];
        int[] firsts = [.. picked.DistinctBy(ray => ray / phases)];
        Information information = firsts.Aggregate(default(Information), (sum, ray) => sum + recording.OfStation(rays, ray / phases));
        HypocenterErrors? errors = Errors(information);
        (double Major, double Minor, double Azimuth)? ellipse = errors?.Place.Ellipse();
        static double Size(double? variance, double rise) => Math.Sqrt((variance ?? double.PositiveInfinity) * rise);
        return new(this, latitude, longitude, depth)
        {
            StationCount = firsts.Length,
            Gap = Gap(firsts),
            NearestStation = firsts.Select(ray => rays.Distance[ray]).Append(double.PositiveInfinity).Min(),
            SemiMajor = Size(ellipse?.Major, areaRise),
            SemiMinor = Size(ellipse?.Minor, areaRise),
            MajorAzimuth = ellipse?.Azimuth,
            DepthError = recording.DepthIsFixed ? null : Size(errors?.Place.ZZ, lineRise),
            TimeError = Size(errors?.TimeVariance, lineRise),
            GuaranteedBound = Bound(picked, depth),
        };
    }

    /// <summary>Null if the picks leave some direction free.</summary>
    private HypocenterErrors? Errors(in Information information)
    {
        Symmetric3 matrix = information.Centred;
        double floor = Unresolved * information.Squares.Trace;
        if (!(matrix.Ellipse().Minor > floor) || (!recording.DepthIsFixed && !(matrix.DepthValley().Curvature > floor)))
        {
            return null;
        }

        Symmetric3 covariance = recording.DepthIsFixed ? matrix.HorizontalInverse() : BurminGeometry.Invert(matrix);
        return new(covariance, information.Sum * (1 / information.Weight), 1 / information.Weight);
    }

    private double Gap(int[] picked)
    {
        double[] azimuths = [.. picked.Where(ray => rays.Distance[ray] > 1e-6).Select(ray => 180 * double.Atan2Pi(rays.TowardEast[ray], rays.TowardNorth[ray])).Order()];
        return azimuths.Length == 0 ? 360 : Math.Round(azimuths.Zip(azimuths.Skip(1).Append(azimuths[0] + 360), static (from, to) => to - from).Max(), 2);
    }

    /// <summary>His (15), r₀ ‖K⁺‖ ‖sin ψ δτ/α‖, with a row for each pick.</summary>
    private double Bound(int[] picked, double depth)
    {
        BurminGeometry geometry = new(picked.Select(ray => stations[ray / recording.Phases.Length].Position.Unit));
        double squares = picked.Where(ray => Slope(rays, ray) > 0)
            .Sum(ray => Math.Pow(Math.Sin(rays.Distance[ray] / GeoPoint.MeanRadius) * recording.UncertaintyOf(ray) / Slope(rays, ray), 2));
        return geometry.IsDegenerate ? double.PositiveInfinity : (GeoPoint.MeanRadius - depth) * geometry.InverseNorm * Math.Sqrt(squares);
    }

    /// <summary>α, s/radian.</summary>
    private static double Slope(RayBatch batch, int ray) => GeoPoint.MeanRadius * double.Hypot(batch.East[ray], batch.North[ray]);

    /// <summary>His last system, Σ wᵢ uᵢuᵢᵀ U = Σ wᵢ uᵢ with wᵢ = 1/αᵢ. The slopes depend on the answer, so it is solved a few times.</summary>
    private GeoPoint? FindBestEpicentre()
    {
        const int Passes = 8;

        // About that of Pdiff, s/radian, which stands in where there is no P.
        const double LeastSlope = 254;
        double[] weights = [.. stations.Select(static _ => 1.0)];
        RayTracer? first = recording.Model.IsGlobal ? new Recording(recording.Model, ["P"]).TracerFor(stations) : null;
        for (int pass = 1; ; pass++)
        {
            (Symmetric3 normal, Vector3 right) = (default, default);
            for (int i = 0; i < stations.Count; i++)
            {
                Vector3 row = Geometry.ToAxes(stations[i].Position.Unit);
                (normal, right) = (normal + (Symmetric3.Outer(row) * weights[i]), right + (row * weights[i]));
            }

            // Stations that balance about the Earth's centre, as nearly as geographic latitudes let them, point nowhere.
            if (right.Length < 0.005 * weights.Sum())
            {
                return null;
            }

            GeoPoint place = GeoPoint.FromGeocentric(Geometry.FromAxes(BurminGeometry.Invert(normal) * right));
            if (first is null || pass == Passes)
            {
                return place;
            }

            first.Trace(new(place, 0), rays);
            weights = [.. stations.Select((_, i) => 1 / Math.Max(LeastSlope, Slope(rays, i)))];
        }
    }
}
