using SeismoPS.Earth;
using SeismoPS.Location.Grid;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>A point of a confidence region, also as km from the hypocenter.</summary>
public sealed class RegionSample
{
    private readonly SourcePoint point;
    private readonly SourcePoint centre;

    internal RegionSample(SourcePoint point, SourcePoint centre, double rise, int mode) => (this.point, this.centre, Rise, Mode) = (point, centre, rise, mode);

    public double Latitude => point.Place.Latitude;

    public double Longitude => point.Place.Longitude;

    public double Depth => point.Depth;

    public double East => centre.OffsetTo(point).X;

    public double North => centre.OffsetTo(point).Y;

    /// <summary>The misfit above its minimum, in variances. It is <see cref="ConfidenceRegion.Threshold"/> on the region's surface.</summary>
    public double Rise { get; }

    /// <summary>The separate part of the region that it is in, from 1.</summary>
    public int Mode { get; }

    public override string ToString() => FormattableString.Invariant($"{Latitude:0.0000} {Longitude:0.0000} {Depth:0.00}");
}

/// <summary>All places that fit an event's picks well enough, whatever shape they make (Sambridge and Kennett 1986). Lengths are km.</summary>
public sealed class ConfidenceRegion
{
    private readonly FitRecipe recipe;
    private readonly double limit;
    private readonly RegionExtent extent;
    private readonly Func<IEnumerable<RegionSample>> samples;

    internal ConfidenceRegion(Hypocenter hypocenter, FitRecipe recipe, double level, double threshold, double leastCost, double variance, RegionFill fill)
    {
        (Hypocenter, this.recipe, ConfidenceLevel, Threshold) = (hypocenter, recipe, level, threshold);
        (limit, extent, Volume, IsTruncated) = (leastCost + (threshold * variance), fill.Extent, fill.Volume, fill.IsTruncated);
        (Trial Trial, int Mode)[] inside = [.. fill.Inside];
        RegionSample Sample(Trial trial, int mode) => new(trial.Point, hypocenter.Point, Math.Max(0, trial.Cost - leastCost) / variance, mode);
        Modes = new([.. fill.Modes.Select((mode, index) => Sample(mode, index + 1))], "mode");
        samples = () => inside.Select(cell => Sample(cell.Trial, cell.Mode));
    }

    public string EventId => Hypocenter.EventId;

    public double ConfidenceLevel { get; }

    public double MinLatitude => extent.South;

    public double MaxLatitude => extent.North;

    /// <summary>The western edge: greater than <see cref="MaxLongitude"/> for a region across the date line.</summary>
    public double MinLongitude => extent.West;

    public double MaxLongitude => extent.East;

    public double MinDepth => extent.Low.Z;

    public double MaxDepth => extent.High.Z;

    public double EastExtent => extent.High.X - extent.Low.X;

    public double NorthExtent => extent.High.Y - extent.Low.Y;

    public double DepthExtent => MaxDepth - MinDepth;

    /// <summary>Km³; km² if the depth is fixed.</summary>
    public double Volume { get; }

    public int ModeCount => Modes.Count;

    /// <summary>Whether the region goes on beyond what was explored, so that its extent is too small. <see cref="Contains"/> is still right.</summary>
    public bool IsTruncated { get; }

    /// <summary>How far the misfit may rise within the region, in variances.</summary>
    public double Threshold { get; }

    /// <summary>The best point of each separate part, best first.</summary>
    public ResultList<RegionSample> Modes { get; }

    /// <summary>Points spread evenly through each part.</summary>
    public ResultList<RegionSample> Samples => field ??= new(samples(), "sample");

    internal Hypocenter Hypocenter { get; }

    /// <summary>Decided by the misfit at that very point. If the depth was fixed, the depth given is not looked at.</summary>
    public bool Contains(double latitude, double longitude, double depth)
    {
        if (!(Math.Abs(latitude) <= 90) || !double.IsFinite(longitude + depth))
        {
            throw new ArgumentOutOfRangeException(nameof(latitude), "Give a latitude in -90..90, then a longitude, then a depth in km.");
        }

        EventFit fit = recipe.Restore();
        SourcePoint point = new(GeoPoint.FromDegrees(latitude, longitude), recipe.Constraints.DepthIsFree ? depth : recipe.Constraints.Top);
        return fit.Confine(point).DistanceTo(point) < 1e-4 && OriginTimeSearch.At(fit, point).Cost <= limit;
    }

    public override string ToString() => FormattableString.Invariant($"{EventId} {EastExtent:0.00} by {NorthExtent:0.00} by {DepthExtent:0.00} km");

    /// <summary>The rise of the misfit at many points, in variances, for drawing slices.</summary>
    internal double[] RiseAt(IEnumerable<SourcePoint> points)
    {
        EventFit fit = recipe.Restore();
        double variance = RegionFinder.Variance(Hypocenter);
        return [.. points.Select(point => fit.Confine(point).DistanceTo(point) > 1e-4 ? double.NaN
            : Math.Max(0, ((OriginTimeSearch.At(fit, point).Cost - limit) / variance) + Threshold))];
    }
}
