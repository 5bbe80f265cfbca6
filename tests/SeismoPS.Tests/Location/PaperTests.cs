using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Tests.Flat;

namespace SeismoPS.Tests.Location;

/// <summary>The worked examples of Kumar and Agrawal, and of Thurber (1985).</summary>
public class PaperTests
{
    private static readonly SeismicStation[] NineStations =
        [.. Enumerable.Range(0, 9).Select(i => new SeismicStation(null, $"AO{11 + i}", 32 + ((33 + (5 * (i % 3))) / 60.0), 76 + ((3 + (5 * (i / 3))) / 60.0), 0))];

    /// <summary>Thurber's figure of his array is lost. This one is 20 km wide, with no station near its middle.</summary>
    private static readonly Survey Array = Survey.Of([(-10, 2, 0), (-6, 8, 0), (3, 10, 0), (10, 4, 0), (8, -7, 0), (-2, -10, 0), (-4, -3, 0), (5, 1, 0)])
        with
    { Model = Survey.Layers((0, 6)) };

    /// <summary>The paper measures distances on its own flat map, which is worth up to 0.02 s.</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(8)]
    public void KumarAndAgrawalsTravelTimesAreReproduced(int table)
    {
        (Survey survey, Origin source, double[] times) = Table(table);
        Assert.All(NineStations.Zip(times), pair => Assert.Equal(pair.Second, survey.Model.Ray(source.Depth.Value, source.Place.DistanceTo(pair.First.Place)).TravelTime, 0.02));
    }

    /// <summary>From times rounded to 0.01 s, as in the paper, and with its map's distances in them. Its own Table 9 misses the third event by 0.3 km across and 0.5 km in depth.</summary>
    [Theory]
    [InlineData(4, 0.05, 0.2)]
    [InlineData(6, 0.3, 0.1)]
    [InlineData(8, 0.5, 0.6)]
    public void KumarAndAgrawalsEventsAreFound(int table, double across, double down)
    {
        (Survey survey, Origin source, double[] times) = Table(table);
        SeismicEvent item = new("test", [.. NineStations.Zip(times, (station, time) => new Reading(new(null, station.Station, "P"), Survey.Noon.AddSeconds(Math.Round(time, 2)), 0.003))], source);
        foreach (LocationMethod method in new[] { LocationMethod.Auto, LocationMethod.Newton })
        {
            Hypocenter found = survey.Locate(item, new() { Method = method, Misfit = MisfitKind.LeastSquares });
            Assert.InRange(double.Hypot(found.Miss().X, found.Miss().Y), 0, across);
            Assert.InRange(found.Miss().Z, -down, down);
            Assert.InRange(found.Rms, 0, 0.005);
        }
    }

    /// <summary>A half-space that is too fast puts the best depth at the surface, where the first derivatives in depth vanish.</summary>
    [Theory]
    [InlineData(0, 1, 6.25, 0, 0, 1)]
    [InlineData(0, 1, 6.25, 2, 4, 2)]
    [InlineData(20, 5, 6.5, 20, 0, 5)]
    [InlineData(20, 5, 6.5, 15, 0, 5)]
    public void NewtonConvergesInThurbersCasesWhereGeigerOscillates(double east, double depth, double speed, double startEast, double startNorth, double startDepth)
    {
        SeismicEvent item = Array.Record(east, 0, depth, phases: "P");
        Hypocenter By(LocationMethod method) => (Array with { Model = Survey.Layers((0, speed)) })
            .Locate(item, new() { Method = method, Misfit = MisfitKind.LeastSquares, MinDepth = -50 }, Array.Source(startEast, startNorth, startDepth));
        (Hypocenter geiger, Hypocenter newton) = (By(LocationMethod.Geiger), By(LocationMethod.Newton));
        double[] wild = [.. geiger.GetHistory().Select(step => step.Rms)], calm = [.. newton.GetHistory().Select(step => step.Rms)];

        Assert.True(geiger.Status.HasFlag(LocationStatus.NotConverged));
        Assert.InRange(wild.Zip(wild.Skip(1)).Count(pair => pair.Second > pair.First), 10, 100);
        Assert.False(newton.Status.HasFlag(LocationStatus.NotConverged));
        Assert.InRange(newton.Iterations, 1, 15);
        Assert.Equal(calm.OrderDescending(), calm);
        Assert.Equal(By(LocationMethod.GridSearch).Rms, newton.Rms, 1e-4);

        // The second-order term is all that holds depth there, and Newton's resolution says that the data do not.
        Assert.InRange(newton.GetResolution()[2].Depth, -0.01, 0.1);
    }

    private static (Survey Survey, Origin Source, double[] Times) Table(int number) => (
        new(NineStations[4].Place, NineStations, Survey.Layers((0, 5), (number == 8 ? 5 : 10, 6), (30, 8))),
        number == 4 ? new(Survey.Noon, 32 + (35 / 60.0), 76 + (5 / 60.0), 2) : new(Survey.Noon, 32 + (55 / 60.0), 75 + (55 / 60.0), 8),
        number switch
        {
            4 => [1.0467, 1.3339, 3.0503, 1.2573, 1.5073, 3.1287, 2.6303, 2.7562, 3.8880],
            6 => [8.4179, 6.9487, 5.3329, 8.8987, 7.5554, 6.2107, 9.5579, 8.3406, 7.2762],
            _ => [7.6655, 6.2166, 4.8348, 8.1447, 6.8068, 5.5875, 8.8014, 7.5885, 6.5291],
        });
}
