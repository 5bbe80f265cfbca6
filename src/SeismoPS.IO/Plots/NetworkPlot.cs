using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Maps of the errors with which a network would locate sources: shaded if the sources fill a grid, and dots otherwise.</summary>
internal sealed class NetworkPlot
{
    private const int MaxDepths = 4, Nodes = 240;

    /// <summary>The logarithm that stands for an infinite error in a surface, which must interpolate. A trace of it outweighs any real error.</summary>
    private const double Blind = 1e4;

    private static readonly OxyColor BlindColour = OxyColor.Parse("#d2d6dc");

    private readonly Figure figure = new("Expected location errors");
    private readonly IReadOnlyList<SeismicStation> stations;
    private readonly ColourClasses classes;

    private NetworkPlot(double[] errors, IReadOnlyList<SeismicStation> stations)
    {
        (this.stations, classes) = (stations, new(errors));
        if (errors.Any(double.IsFinite))
        {
            classes.AddKey(figure, "km");
        }

        if (!errors.All(double.IsFinite))
        {
            ColourClasses.Swatch(figure, "Cannot be located", BlindColour);
        }
    }

    public static Figure Draw(IReadOnlyList<ExpectedError> sources, IReadOnlyList<SeismicStation> stations)
    {
        ExpectedError[][] layers = [.. sources.GroupBy(source => source.Depth).Select(layer => layer.ToArray())];
        NetworkPlot plot = new(
            [.. layers.Take(MaxDepths).SelectMany(layer => layer).SelectMany(source => new[] { source.SemiMajor, source.DepthError }).OfType<double>()], stations);
        string level = sources.Select(source => source.ConfidenceLevel).Distinct().ToArray() is [double only] ? Invariant($", at {100 * only:0.#}% confidence") : "";
        plot.figure.Note($"From the picks' uncertainties alone{level}. That of the epicentre is the longer semi-axis of its ellipse.");
        if (layers.Length > MaxDepths)
        {
            plot.figure.Note($"The first {MaxDepths} of {layers.Length} depths are shown.");
        }

        foreach (ExpectedError[] layer in layers.Take(MaxDepths))
        {
            plot.AddDepth(layer);
        }

        return plot.figure;
    }

    private void AddDepth(ExpectedError[] sources)
    {
        (string Name, Func<ExpectedError, double> Error)[] quantities = sources.All(source => source.DepthError is not null)
            ? [("Epicentre", source => source.SemiMajor), ("Depth", source => source.DepthError!.Value)]
            : [("Epicentre", source => source.SemiMajor)];
        ErrorGrid? grid = ErrorGrid.Of(sources);
        MapView view = MapView.Around([.. sources.Select(source => source.Place), .. grid is null ? stations.Select(station => station.Place) : []]);
        string Title(string name) => Invariant($"{name}, for a source at {sources[0].Depth:0.#} km");
        if (grid is not null && view.Size > MapPanel.Continental)
        {
            figure.Grid(quantities.Select(each => World(grid, Title(each.Name), each.Error)), columns: 1);
            return;
        }

        double height = quantities.Length == 1 ? MapPlot.HeightFor(view) : 60 + Math.Clamp(386 * view.North.Length / view.East.Length, 240, 560);
        figure.Row([.. quantities.Select(each => Map(new(view, Title(each.Name), height), sources, grid, each.Error))]);
    }

    private MapPanel Map(MapPanel map, ExpectedError[] sources, ErrorGrid? grid, Func<ExpectedError, double> error)
    {
        if (grid is not null)
        {
            Shade(map, point => map.View.Centre.Move(point.X, point.Y) is var place ? grid.LogAt(place.Latitude, place.Longitude, error) : 0);

            // A white rim hides the steps in which the shading meets a curved side.
            map.Line(grid.Outline().Select(map.Project), new(OxyColors.White, 5));
        }
        else
        {
            string Size(ExpectedError source) => double.IsFinite(error(source)) ? Invariant($"{error(source):0.00} km") : "not located";
            map.Marks(sources.Select(source => new Mark(
                map.Project(source.Place),
                PlottedEvent.SymbolAmong(sources.Length, ColourOf(error(source))),
                sources.Length <= MarkSeries.MaxTips ? Size(source) : null,
                sources.Length <= 12 ? Size(source) : null)));
        }

        MapPlot.DrawStations(figure, map, stations);
        return map;
    }

    /// <summary>A box of continents, drawn as a box: a map centred on one place would smear the far side round its rim.</summary>
    private Panel World(ErrorGrid grid, string title, Func<ExpectedError, double> error)
    {
        (Extent longitudes, Extent latitudes) = (grid.Longitudes, grid.Latitudes);
        Panel panel = new(
            Axes.Degrees("Longitude (°)", longitudes),
            Axes.Degrees("Latitude (°)", latitudes),
            title,
            80 + Math.Clamp(866 * latitudes.Length / longitudes.Length, 200, 560));
        Shade(panel, point => grid.LogAt(point.Y, point.X, error));
        if (stations.Count > 0)
        {
            Symbol symbol = MapPlot.StationSymbol with { Size = stations.Count > 100 ? 3.5 : 5.5 };
            DataPoint At(SeismicStation station) => new(longitudes.Middle + Math.IEEERemainder(station.Longitude - longitudes.Middle, 360), station.Latitude);
            panel.Marks(stations.Select(station => new Mark(At(station), symbol, station.ToString(), stations.Count <= 60 ? station.Station : null)));
            figure.Key("Station", MapPlot.StationSymbol);
        }

        return panel;
    }

    private void Shade(Panel panel, Func<DataPoint, double> logError) => panel.Draw(canvas =>
        new Surface(panel, Nodes, points => Array.ConvertAll(points, point => Math.Min(Blind, logError(point))))
            .Shade(canvas, value => ColourOf(value > Blind / 200 ? double.PositiveInfinity : Math.Exp(value))));

    private OxyColor ColourOf(double error) => double.IsFinite(error) ? classes[error] : BlindColour;
}
