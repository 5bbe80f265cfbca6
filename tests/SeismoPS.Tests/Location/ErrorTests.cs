using MathNet.Numerics.LinearAlgebra;
using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;
using static SeismoPS.Tests.Location.Survey;

namespace SeismoPS.Tests.Location;

public class ErrorTests
{
    private static readonly LocationSettings Plain = new() { Misfit = MisfitKind.LeastSquares };
    private static readonly Survey Uniform = Local with { Model = Layers((0, 6)) };

    /// <summary>The design matrix of straight rays, built from the arrivals' distances and azimuths and inverted whole.</summary>
    [Fact]
    public void CovarianceAndImportanceAreThoseOfTheFullLinearProblem()
    {
        Hypocenter found = Uniform.Locate(Uniform.Record(15, 10, 14, noise: 0.05), Plain);
        IReadOnlyList<Arrival> arrivals = found.GetArrivals();
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(arrivals.Select(arrival =>
        {
            double x = arrival.Distance.Value, z = found.Depth - arrival.Site.Depth, slope = (arrival.Phase == "P" ? 1 : 1.73) / (6 * double.Hypot(x, z));
            (double sin, double cos) = double.SinCosPi(arrival.Azimuth.Value / 180);
            return Array.ConvertAll([-x * sin * slope, -x * cos * slope, z * slope, 1], value => value / arrival.Uncertainty.Value);
        }));
        Matrix<double> inverse = design.TransposeThisAndMultiply(design).Inverse(), hat = design * inverse * design.Transpose();
        double squares = arrivals.Sum(arrival => Math.Pow(arrival.Residual.Value / arrival.Uncertainty.Value, 2)), variance = (8 + squares) / (8 + 24);
        static Matrix<double> Of(IEnumerable<ParameterRow> rows) => Matrix<double>.Build.DenseOfRowArrays(rows.Select(row => new[] { row.East, row.North, row.Depth, row.OriginTime }));

        // The errors come from the last rays traced, up to 20 m from the solution.
        Assert.InRange((Of(found.GetCovariance()) - (inverse * variance)).FrobeniusNorm(), 0, 0.005 * inverse.FrobeniusNorm());
        Assert.InRange((Of(found.GetResolution()) - Matrix<double>.Build.DenseIdentity(4)).FrobeniusNorm(), 0, 1e-6);
        Assert.All(arrivals, (arrival, i) => Assert.Equal(hat[i, i], arrival.Importance, 1e-4));
        Assert.Equal(squares / 24, found.ChiSquare.Value, 1e-3);

        // From the tables: F(2, 32) = 2.477 and t(32) = 1.694 at 90%.
        double[] axes = [.. inverse.SubMatrix(0, 2, 0, 2).Evd().EigenValues.Select(value => Math.Sqrt(2 * 2.477 * variance * value.Real)).Order()];
        Assert.Equal(axes[0], found.SemiMinor, 0.002);
        Assert.Equal(axes[1], found.SemiMajor, 0.002);
        Assert.Equal(1.694 * Math.Sqrt(variance * inverse[2, 2]), found.DepthError.Value, 0.002);
        Assert.Equal(1.694 * Math.Sqrt(variance * inverse[3, 3]), found.TimeError.Value, 0.001);

        HypocenterStatistics statistics = found.GetStatistics();
        Assert.Equal((28, 14, 24), (statistics.PickCount, statistics.StationCount, statistics.DegreesOfFreedom));
        Assert.Equal(Math.Sqrt(arrivals.Sum(arrival => Math.Pow(arrival.Residual.Value, 2)) / 24), statistics.StandardDeviation.Value, 1e-9);
        Assert.Equal(Math.Sqrt(variance * inverse[0, 0]), statistics.EastStandardError, 0.001);
    }

    /// <summary>The first two stations are exactly as far from the source as each other.</summary>
    [Fact]
    public void GapsCountEveryStationOnce()
    {
        Survey cross = Of([(10, 0, 0), (-10, 0, 0), (0, 15, 0), (20, 20, 0)], latitude: 0, longitude: 0);
        SeismicEvent item = cross.Record(0, 0, 8);
        Hypocenter found = new Locator(cross.Run()).Locate(item, new(Known: item.Origin));
        Assert.Equal(180, found.Gap, 0.01);
        Assert.Equal(270, found.SecondaryGap, 0.01);
        Assert.Equal(10, found.NearestStation, 1e-3);
    }

    /// <summary>A share of 600 draws has a standard deviation of 0.012, and one of 250 of 0.019; the limits are about three of those.</summary>
    [Theory]
    [InlineData(14, 0, 25, 2, 20, 0)]
    [InlineData(14, 0, 25, 2, 20, 0.08)]
    [InlineData(14, 0, 25, 0, 2, 0)]
    [InlineData(14, 45, 80, 2, 20, 0)]
    [InlineData(6, 0, 25, 2, 20, 0)]
    public void NinetyPercentErrorsHoldTheTruthNineTimesInTen(int stations, double inner, double outer, double top, double bottom, double gross)
    {
        Survey survey = Spiral(stations);
        Hypocenter[] found = survey.Locate(survey.Record(survey.Sources(600, (inner, outer), (top, bottom)), noise: 0.05).Spoil(gross));
        Assert.All(new Func<Hypocenter, bool>[] { Truth.EllipseHolds, Truth.DepthHolds, Truth.TimeHolds }, holds => Assert.InRange(found.Share(holds), 0.86, 0.95));
        Assert.InRange(found[..250].Share(Truth.RegionHolds), 0.84, 0.96);
    }

    /// <summary>A little wide: the time's own error also raises the residuals by which all errors are scaled.</summary>
    [Fact]
    public void ATimeFromSMinusPBringsItsOwnError()
    {
        Hypocenter[] found = Local.Locate(Local.Record(Local.Sources(600, (0, 25), (2, 20)), noise: 0.05), new() { OriginTimeFromSMinusP = true });
        Assert.All(new Func<Hypocenter, bool>[] { Truth.EllipseHolds, Truth.DepthHolds, Truth.TimeHolds }, holds => Assert.InRange(found.Share(holds), 0.86, 0.97));
    }

    [Fact]
    public void StationsOnAGreatCircleGiveMirrorImages()
    {
        Survey equator = new(GeoPoint.FromDegrees(30, 30), [.. Enumerable.Range(0, 6).Select(i => Spherical.Globe.Station(0, (20 * i) - 20, 0, $"S{i}"))], Spherical.Globe.Iasp91.Layers);
        Hypocenter found = equator.Locate(equator.Record(0, 0, 30, noise: 1));
        Assert.True(found.Status.HasFlag(LocationStatus.MultipleMinima));
        Assert.Equal([-30, 30], found.Region().Modes.Select(mode => Math.Round(mode.Latitude)).Order());
    }

    [Fact]
    public void OtherLevelsHoldTheirOwnShare() =>
        Assert.InRange(Local.Locate(Local.Record(Local.Sources(600, (0, 25), (2, 20)), noise: 0.05), new() { ConfidenceLevel = 0.5 }).Share(Truth.EllipseHolds), 0.44, 0.56);

    [Fact]
    public void UnderstatedUncertaintiesAreMostlyFoundOutAndModelErrorMendsThem()
    {
        SeismicEvent[] events = [.. Local.Record(Local.Sources(600, (0, 25), (2, 20)), noise: 0.15, phases: "P").Select(item => item.With((reading, _) => reading with { Uncertainty = 0.05 }))];
        Hypocenter[] mended = Local.Locate(events, new() { ModelError = Math.Sqrt((0.15 * 0.15) - (0.05 * 0.05)) });
        Assert.InRange(Local.Locate(events).Share(Truth.EllipseHolds), 0.6, 0.85);
        Assert.InRange(mended.Share(Truth.EllipseHolds), 0.86, 0.95);

        // With only ten degrees of freedom the F limit is cautious: over many draws the region holds 92%.
        Assert.InRange(mended.Share(Truth.RegionHolds), 0.88, 0.96);
    }

    [Fact]
    public void GrossErrorsAloneRaiseNoDoubtOfTheEllipse()
    {
        SeismicEvent[] events = Local.Record(Local.Sources(600, (0, 25), (2, 20)), noise: 0.05);
        Assert.InRange(Local.Locate(events.Spoil(0.08)).Share(found => found.Status == LocationStatus.Good), Local.Locate(events).Share(found => found.Status == LocationStatus.Good) - 0.06, 1);
    }

    [Fact]
    public void AFarEventSeenByASmallArrayIsPoorlyConstrained()
    {
        Survey array = Of([(0, 0, 0), (2, 0, 0), (0, 2, 0), (-2, -1, 0), (1, -2, 0), (-1, 1, 0)]);
        Assert.True(array.Locate(array.Record(60, 30, 10, noise: 0.05, phases: "P")).Status.HasFlag(LocationStatus.PoorlyConstrained));
    }

    /// <summary>With 2,000 cells the volume is good to a few percent.</summary>
    [Fact]
    public void WhereTheProblemIsLinearTheRegionIsTheEllipsoid()
    {
        Hypocenter found = Uniform.Locate(Uniform.Record(15, 10, 14, noise: 0.02), Plain);
        ConfidenceRegion region = found.Region(samples: 2000);
        Symmetric3 c = found.Errors.Place;
        double determinant = Matrix<double>.Build.DenseOfArray(new[,] { { c.XX, c.XY, c.XZ }, { c.XY, c.YY, c.YZ }, { c.XZ, c.YZ, c.ZZ } }).Determinant();

        // From the tables: F(3, 32) = 2.263 at 90%.
        Assert.Equal(3 * 2.263, region.Threshold, 0.005);
        Assert.Equal(1, region.EastExtent / (2 * Math.Sqrt(region.Threshold * c.XX)), 0.03);
        Assert.Equal(1, region.DepthExtent / (2 * Math.Sqrt(region.Threshold * c.ZZ)), 0.03);
        Assert.Equal(1, region.Volume / (4 * Math.PI / 3 * Math.Sqrt(determinant * Math.Pow(region.Threshold, 3))), 0.05);
        Assert.Equal((1, false), (region.ModeCount, region.IsTruncated));
        Assert.All(region.Samples.Where(sample => sample.Rise < 0.999 * region.Threshold).Take(200), sample => Assert.True(region.Contains(sample.Latitude, sample.Longitude, sample.Depth)));
        Assert.False(region.Contains(region.MaxLatitude + 1e-4, found.Longitude, found.Depth));
        Assert.InRange(found.Region(0.99).Volume / region.Volume, 2.3, 3.2);
    }

    /// <summary>The uncertainties are understated fivefold, so every robust scale is far from 1. L1 is less efficient by a quarter.</summary>
    [Theory]
    [InlineData(MisfitKind.Robust)]
    [InlineData(MisfitKind.Huber)]
    [InlineData(MisfitKind.L1)]
    public void EveryMisfitGivesARegionOfAboutOneSize(MisfitKind misfit)
    {
        SeismicEvent[] events = [.. Uniform.Record(Uniform.Sources(15, (0, 20), (10, 20)), noise: 0.05).Select(item => item.With((reading, _) => reading with { Uncertainty = reading.Uncertainty / 5 }))];
        double Width(MisfitKind kind) => Uniform.Locate(events, new() { Misfit = kind }).Average(found => found.Region().EastExtent);
        Assert.InRange(Width(misfit) / Width(MisfitKind.LeastSquares), 0.9, 1.4);
    }

    [Theory]
    [InlineData(LocationMethod.Auto)]
    [InlineData(LocationMethod.GridSearch)]
    public void ALineOfStationsGivesMirrorImages(LocationMethod method)
    {
        Survey line = Of(Enumerable.Range(0, 8).Select(i => (0.0, (12.0 * i) - 42, 0.0)));
        Hypocenter found = line.Locate(line.Record(15, 3, 6, noise: 0.02), new() { Method = method, FixedDepth = 6 });
        ConfidenceRegion region = found.Region();
        Assert.True(found.Status.HasFlag(LocationStatus.MultipleMinima));
        Assert.Equal(2, region.ModeCount);
        Assert.True(region.Holds(line.Source(15, 3, 6)) && region.Holds(line.Source(-15, 3, 6)) && !region.Holds(line.Source(0, 3, 6)));
        Assert.Equal(30, region.EastExtent, 1.0);
        Assert.Equal([1, 2], region.Samples.Select(sample => sample.Mode).Distinct());
    }

    /// <summary>In a half-space only the distance from the line is fixed, so the region is half a ring around it.</summary>
    [Fact]
    public void WithAFreeDepthALineOfStationsGivesAnArc()
    {
        Survey line = Of(Enumerable.Range(0, 8).Select(i => (0.0, (12.0 * i) - 42, 0.0))) with { Model = Layers((0, 6)) };
        Hypocenter found = line.Locate(line.Record(8, 3, 6));
        ConfidenceRegion region = found.Region();
        Assert.True(found.Status.HasFlag(LocationStatus.PoorlyConstrained));
        Assert.True(region.Holds(line.Source(0, 3, 10)) && region.Holds(line.Source(-9.95, 3, 1)) && !region.Holds(line.Source(0, 3, 5)));
        Assert.Equal(1, region.ModeCount);
        Assert.Equal(20.5, region.EastExtent, 1.0);
        Assert.Equal(10.3, region.MaxDepth, 0.5);
    }

    [Fact]
    public void ALevelArrayOfBoreholesGivesTwoDepths()
    {
        Survey wells = Of(Spiral(8).Stations.Select(station => Local.Centre.OffsetTo(station.Place)).Select(site => (site.East / 4, site.North / 4, -4000.0))) with { Model = Layers((0, 6)) };
        Hypocenter found = wells.Locate(wells.Record(1, 1, 7), new() { MinDepth = 0 });
        Assert.True(found.Status.HasFlag(LocationStatus.MultipleMinima));
        Assert.Equal([1, 7], found.Region().Modes.Select(mode => Math.Round(mode.Depth, 1)).Order());
    }

    [Fact]
    public void ARegionEndsAtTheSurfaceAndSpansTheDateLine()
    {
        Survey islands = Spiral(14, -17, 180);
        ConfidenceRegion region = islands.Locate(islands.Record(0, 0, 0.1), new() { MinDepth = 0 }).Region();
        Assert.Equal(0, region.MinDepth);
        Assert.False(region.Holds(islands.Source(0, 0, -0.05)));
        Assert.InRange(region.MinLongitude, 179.99, 180);
        Assert.InRange(region.MaxLongitude, -180, -179.99);
    }

    [Fact]
    public void HistoryLeadsFromTheStartToTheSolution()
    {
        Origin start = Local.Source(-20, 20, 5);
        Hypocenter found = Local.Locate(Local.Record(4, -6, 12, noise: 0.05), Plain with { Method = LocationMethod.Damped }, start);
        IReadOnlyList<LocationStep> steps = found.GetHistory();
        Assert.Equal(0, new SourcePoint(start.Place, 5).DistanceTo(new(GeoPoint.FromDegrees(steps[0].Latitude, steps[0].Longitude), steps[0].Depth)), 1e-6);
        Assert.Equal(found.Rms, steps[^1].Rms, 1e-5);
        Assert.Equal(steps.OrderByDescending(step => step.Rms), steps);
    }
}
