using SeismoPS.Earth;
using SeismoPS.Rays.Flat;

namespace SeismoPS.Location;

/// <summary>
/// Vector kernels cannot be precompiled, and compiling them takes a sixth of a second during which no thread can locate.
/// Locating a made-up event on a spare core gets that done while the picks are still being read.
/// </summary>
internal static class Rehearsal
{
    public static void Start() => Task.Run(static () =>
    {
        StationList stations = new(Enumerable.Range(0, 8).Select(i => new SeismicStation(null, $"S{i}", 0.2 * Math.Sin(i), 0.2 * Math.Cos(i), 0)));
        LocationRun run = new(new FlatEarth(VelocityModel.FromLayers("layers", [new(0, 5, 3), new(4, 6, 3.5)])), stations, new());
        new Locator(run).Locate(new SyntheticEvents(run, ["P", "S"], 1).Make("rehearsal", new(default(UtcTime), 0, 0, 2)));
    });
}
