using CsCheck;
using SeismoPS.Earth;
using SeismoPS.Rays;
using SeismoPS.Rays.Spherical;

namespace SeismoPS.Tests.Spherical;

/// <summary>Models and shorthands that the whole-Earth tests share.</summary>
internal static class Globe
{
    public const double Radius = GeoPoint.MeanRadius;

    public static SphericalEarth Iasp91 { get; } = new(BuiltInModels.Iasp91);

    public static SphericalEarth Uniform { get; } = Of((0, 8, 4), (Radius, 8, 4));

    /// <summary>A uniform mantle over a uniform fluid core of radius 3,480 km.</summary>
    public static SphericalEarth TwoShells { get; } = Of((0, 12, 6), (2891, 12, 6), (2891, 9, 0), (Radius, 9, 0));

    public static SphericalEarth Of(params (double Depth, double Vp, double Vs)[] nodes) =>
        new(new VelocityModel("test", [.. nodes.Select(node => new VelocityNode(node.Depth, node.Vp, node.Vs))], ModelGeometry.Spherical));

    public static Gen<string> OneOf(params string[] words) => Gen.Int[0, words.Length - 1].Select(i => words[i]);

    /// <summary>Tests the same cases on every run. CsCheck's seed fixes only its first sample, so that sample is the whole array.</summary>
    public static void Each<T>(this Gen<T> cases, Action<T> test, int count) =>
        cases.Array[count].Sample(all => Assert.All(all, test), seed: "0000000000001", iter: 1, threads: 1, print: _ => string.Empty);

    public static void Each<T1, T2>(this Gen<(T1, T2)> cases, Action<T1, T2> test, int count) => cases.Each(item => test(item.Item1, item.Item2), count);

    public static void Each<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, Action<T1, T2, T3> test, int count) =>
        cases.Each(item => test(item.Item1, item.Item2, item.Item3), count);

    public static RayRequest Request(string phase, double depth, double degrees) => new(phase, depth, degrees * GeoPoint.KilometresPerDegree);

    public static TravelTimeResult First(this SphericalEarth earth, string phase, double depth, double degrees) =>
        earth.Rays(Request(phase, depth, degrees)).SingleOrDefault();

    public static double Chord(double from, double to, double degrees) => double.Hypot(from - to, 2 * Math.Sqrt(from * to) * double.SinPi(degrees / 360));

    public static SeismicStation Station(double latitude, double longitude, double elevation = 0, string code = "A") => new(null, code, latitude, longitude, elevation);

    /// <summary>Stations spread evenly over the Earth, on a spiral.</summary>
    public static SeismicStation[] Network(int count) =>
        [.. Enumerable.Range(0, count).Select(i => Station(double.AsinPi(((2.0 * i) + 1 - count) / count) * 180, i * 137.5 % 360, 30 * (i % 40), $"G{i}"))];

    public static RayBatch Trace(this TravelTimeModel model, SourcePoint source, string phase, params SeismicStation[] stations)
    {
        RayTracer tracer = model.CreateTracer();
        tracer.Bind([.. stations.Select(station => new Receiver(station, model.FindPhase(phase)))]);
        RayBatch rays = new(stations.Length);
        tracer.Trace(source, rays, curvature: true);
        return rays;
    }
}
