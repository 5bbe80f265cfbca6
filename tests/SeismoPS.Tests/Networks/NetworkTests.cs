using MathNet.Numerics.LinearAlgebra;
using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Networks;
using SeismoPS.Rays;
using static SeismoPS.Tests.Spherical.Globe;

namespace SeismoPS.Tests.Networks;

public class NetworkTests
{
    private static readonly GeoPoint Middle = GeoPoint.FromDegrees(40, 180);
    private static readonly TravelTimeModel HalfSpace = LayeredEarth.For(new VelocityModel("half-space", [new(0, 6, 3.5)]));
    private static readonly SeismicStation[] Octahedron = [Station(90, 0), Station(-90, 0), Station(0, 0), Station(0, 90), Station(0, 180), Station(0, -90)];

    [Fact]
    public void AnOctahedronIsPerfectAndFavoursNoPlace()
    {
        NetworkQuality quality = new NetworkSurvey(Octahedron, new(Iasp91)).Measure(20, 30, 10);
        Assert.Equal([1, 3, 3, 8], new[] { quality.Skewness, quality.ColumnBalance, quality.Condition, quality.Determinant }.Select(value => Math.Round(value, 9)));
        Assert.Null(quality.BestLatitude);
    }

    [Fact]
    public void TheMeasuresAreThoseOfTheMatrixAndObeyBurminsInequality()
    {
        SeismicStation[] stations = Network(40)[25..];
        Matrix<double> k = Matrix<double>.Build.DenseOfRows(stations.Select(station => station.Position.Unit).Select(u => new[] { u.X, u.Y, u.Z }));
        NetworkQuality quality = new NetworkSurvey(stations, new(Iasp91)).Measure(20, 30, 10);
        Assert.Equal(k.FrobeniusNorm() * k.PseudoInverse().FrobeniusNorm(), quality.Condition, 1e-9);
        Assert.Equal(Math.Sqrt(k.TransposeThisAndMultiply(k).Determinant()) / k.ColumnNorms(2).Aggregate((a, b) => a * b), quality.Skewness, 1e-9);
        Assert.InRange(quality.Condition, quality.ColumnBalance, quality.ColumnBalance / quality.Skewness);
    }

    [Theory]
    [InlineData(0, 0, 90, 4000)]
    [InlineData(10, 20, 0, 3000)]
    [InlineData(35, 170, 50, 3000)]
    [InlineData(35, 170, 50, 5)]
    public void StationsOnOneGreatCircleAreDegenerate(double latitude, double longitude, double azimuth, double spacing)
    {
        GeoPoint start = GeoPoint.FromDegrees(latitude, longitude);
        SeismicStation[] line = [.. Enumerable.Range(0, 6).Select(i => At(start, azimuth, i * spacing))];
        NetworkQuality quality = new NetworkSurvey(line, new(Iasp91)).Measure(20, 30, 10);
        Assert.Equal((true, 0, double.PositiveInfinity, double.PositiveInfinity), (quality.IsDegenerate, quality.Skewness, quality.Condition, quality.GuaranteedBound));
        Assert.False(new NetworkSurvey([.. line, At(start, azimuth + 90, spacing / 2)], new(Iasp91)).Geometry.IsDegenerate);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(30)]
    [InlineData(4000)]
    public void ARingLocatesItsCentreBest(double radius) =>
        Assert.InRange(new NetworkSurvey(Ring(5, radius), new(Iasp91)).BestEpicentre.Value.DistanceTo(Middle), 0, 0.005 * radius);

    [Fact]
    public void ErrorsUnderARingWithACentralStationMatchTheClosedForm()
    {
        (double radius, double depth, double sigma, int count) = (20, 10, 0.05, 6);
        NetworkQuality quality = new NetworkSurvey([At(Middle, 0, 0), .. Ring(count, radius)], new(HalfSpace, ["P"])).Measure(40, 180, depth);
        double sine = radius / double.Hypot(radius, depth), cosine = depth / double.Hypot(radius, depth);
        Assert.Equal(2.1460 * 6 * sigma / (sine * Math.Sqrt(count / 2.0)), quality.SemiMajor, 1e-3);
        Assert.Equal(1.6449 * 6 * sigma * Math.Sqrt((count + 1.0) / count) / (1 - cosine), quality.DepthError.Value, 1e-3);
        Assert.Equal(60, quality.Gap, 0.02);
    }

    [Fact]
    public void ARingAloneCannotFixDepthFromP()
    {
        SeismicStation[] ring = [Station(60, 0), Station(60, 90), Station(60, 180), Station(60, -90)];
        Assert.Equal(double.PositiveInfinity, new NetworkSurvey(ring, new(Iasp91)).Measure(90, 0, 10).DepthError);
        Assert.InRange(new NetworkSurvey(ring, new(Iasp91) { DepthIsFixed = true }).Measure(90, 0, 10).SemiMajor, 10, 30);
    }

    [Fact]
    public void TheBoundHoldsForEveryChoiceOfSigns()
    {
        SeismicStation[] stations = [Station(50, 0), Station(10, 60), Station(-20, -10), Station(30, -60), Station(70, 100)];
        SourcePoint source = new(GeoPoint.FromDegrees(20, 10), 0);
        RayBatch rays = Iasp91.Trace(source, "P", stations);
        Matrix<double> inverse = Matrix<double>.Build.DenseOfRows(stations.Select(station => station.Position.Unit).Select(u => new[] { u.X, u.Y, u.Z })).PseudoInverse();
        double Change(int i, int sign) => Math.Cos((rays.Distance[i] + (sign / double.Hypot(rays.East[i], rays.North[i]))) / Radius) - Math.Cos(rays.Distance[i] / Radius);
        double worst = Enumerable.Range(0, 32).Max(signs => Radius * (inverse * Vector<double>.Build.Dense(5, i => Change(i, (2 * ((signs >> i) & 1)) - 1))).L2Norm());
        Assert.InRange(new NetworkSurvey(stations, new(Iasp91)).Measure(20, 10, 0).GuaranteedBound, worst, 3 * worst);
    }

    [Theory]
    [InlineData(3, 90.0)]
    [InlineData(4, 109.47)]
    [InlineData(5, null)]
    [InlineData(6, 90.0)]
    [InlineData(7, null)]
    [InlineData(12, 63.43)]
    [InlineData(31, null)]
    public void TheBestGlobalNetworksReachTheGreatestDeterminantAndAreRegularSolids(int count, double? edge)
    {
        SeismicStation[] best = Design([], Iasp91).ForWholeEarth(count);
        Assert.Equal(1, Determinant(best) / Math.Pow(count / 3.0, 3), 1e-6);
        double nearest = best.SelectMany(a => best.Where(b => b != a).Select(b => a.Place.DegreesTo(b.Place))).Min();
        Assert.InRange(nearest, edge - 0.05 ?? 25, edge + 0.05 ?? 180);
    }

    [Fact]
    public void TheBestStationToAddToAGreatCircleIsAtItsPole() =>
        Assert.Equal(90, Math.Abs(Design(Octahedron[2..], Iasp91).ForWholeEarth(1).Single().Latitude), 1e-3);

    [Fact]
    public void TheChoiceAmongCandidatesIsThatOfTryingThemAll()
    {
        SeismicStation[] sites = Network(60)[44..], existing = [Station(0, 0)];
        double best = (from a in sites from b in sites.Except([a]) from c in sites.Except([a, b]) select Determinant([a, b, c, .. existing])).Max();
        SeismicStation[] chosen = new NetworkDesign(existing, new(Iasp91), WorkOptions.Serial) { Candidates = sites }.ForWholeEarth(3);
        Assert.Equal(best, Determinant([.. chosen, .. existing]), 1e-9);
    }

    /// <summary>The known D-optimal design for P in a half-space: a station overhead, and three evenly on the widest circle allowed.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void TheBestFourStationsForOneSourceAreACentredTriangle(int threads)
    {
        SeismicStation[] best = new NetworkDesign([], new(HalfSpace, ["P"]), new(threads)) { Radius = 30 }.ForSources(4, [new(Middle, 10)]);
        Assert.Equal([0, 30, 30, 30], best.Select(station => Math.Round(Middle.DistanceTo(station.Place), 2)));
        Assert.Equal(120, new NetworkSurvey(best[1..], new(HalfSpace)).Measure(40, 180, 10).Gap, 0.1);
    }

    [Fact]
    public void TooFewSitesOrStationsAreRefused()
    {
        Assert.Throws<SeismicDataException>(() => Design([], Iasp91).ForWholeEarth(2));
        NetworkDesign design = new(Octahedron[..5], new(Iasp91), WorkOptions.Serial) { Candidates = Octahedron };
        Assert.Contains("1 free site", Assert.Throws<SeismicDataException>(() => design.ForWholeEarth(2)).Message);
    }

    [Fact]
    public void ARegionMayCrossTheDateLine() => Assert.Equal([170, 180, 190], new SourceRegion(0, 0, 170, -170).Grid(3).Select(point => point.Longitude));

    private static NetworkDesign Design(SeismicStation[] existing, TravelTimeModel model) => new(existing, new(model), WorkOptions.Serial);

    private static double Determinant(SeismicStation[] stations) => new BurminGeometry(stations.Select(station => station.Position.Unit)).Determinant;

    private static SeismicStation[] Ring(int count, double radius) => [.. Enumerable.Range(0, count).Select(i => At(Middle, 360.0 * i / count, radius))];

    private static SeismicStation At(GeoPoint from, double azimuth, double distance)
    {
        GeoPoint place = from.Move(distance * double.SinPi(azimuth / 180), distance * double.CosPi(azimuth / 180));
        return Station(place.Latitude, place.Longitude);
    }
}
