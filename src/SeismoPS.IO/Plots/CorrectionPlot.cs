using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Station corrections on a map for each wave and region or, with no stations to place them, in a row.</summary>
internal static class CorrectionPlot
{
    private const int MaxPanels = 12;

    public static Figure Draw(IReadOnlyList<StationCorrection> corrections, IReadOnlyList<SeismicStation> stations)
    {
        StationList list = new(stations);
        (StationCorrection Value, GeoPoint Place)[] placed =
        [
            .. corrections.SelectMany(each => list.Candidates(each.Network, each.Station) is [.., var last] found && found.All(one => one.Network == last.Network)
                ? new[] { (each, last.Place) }
                : []),
        ];
        Figure figure = new Figure("Station corrections").Note($"{Wording.Count(corrections.Count, "correction")}. A late station has a positive one.");
        if (placed.Length == 0)
        {
            return InARow(figure.Note($"Give -Station to see them on a map."), corrections);
        }

        if (placed.Length < corrections.Count)
        {
            figure.Note($"Left out for want of a position: {corrections.Count - placed.Length}.");
        }

        MapView view = MapView.Around([.. placed.Select(each => each.Place)]);
        view = view with { East = view.East.Padded(0.04), North = view.North.Padded(0.04) };
        var sets = placed.GroupBy(each => (each.Value.Region, each.Value.Phase))
            .OrderBy(set => set.Key.Region, StringComparer.Ordinal).ThenBy(set => set.First().Value.Wave).ToArray();
        if (sets.Length > MaxPanels)
        {
            figure.Note($"The first {MaxPanels} of {sets.Length} sets are shown.");
        }

        figure.Key("Late", SymbolOf(0.8, ColourScale.Signed("", 1)) with { Size = 6 }).Key("Early", SymbolOf(-0.8, ColourScale.Signed("", 1)) with { Size = 5 });
        return figure.Grid(
            sets.Take(MaxPanels).Select(set =>
            {
                // One scale for each wave, so that regions can be compared.
                double limit = Extent.Of(placed.Where(each => each.Value.Phase == set.Key.Phase).Select(each => each.Value.Correction)).Padded(0).Reach;
                ColourScale scale = ColourScale.Signed("Correction (s)", limit);
                MapPanel map = new(view, Name(set.First().Value), sets.Length == 1 ? MapPlot.HeightFor(view) : 420);
                bool named = set.Count() <= 40;
                map.Marks(set.Select(each => new Mark(map.Project(each.Place), SymbolOf(each.Value.Correction, scale), Tip(each.Value), named ? each.Value.Station : null)));
                map.ColourBar(scale);
                return map;
            }),
            2);
    }

    private static Figure InARow(Figure figure, IReadOnlyList<StationCorrection> corrections)
    {
        static string Code(StationCorrection each) => each.Network is null ? each.Station : $"{each.Network}.{each.Station}";
        string[] codes = [.. corrections.OrderBy(each => each.Wave).ThenBy(each => each.Correction).Select(Code).Distinct()];
        Dictionary<string, int> columns = codes.Index().ToDictionary(each => each.Item, each => each.Index);
        double Column(StationCorrection each) => columns[Code(each)] + (each.Wave == Wave.P ? -0.1 : 0.1);

        Extent range = Extent.Of(corrections.SelectMany(each => new[] { each.Correction - (each.StandardError ?? 0), each.Correction + (each.StandardError ?? 0) })).Padded(0.06);
        Panel panel = new(Axes.Names(codes), Axes.Linear("Correction (s)", range.From, range.To), height: 460);
        panel.Horizontal(0, Pen.Guide);
        foreach (IGrouping<Wave, StationCorrection> wave in corrections.GroupBy(each => each.Wave))
        {
            Symbol symbol = new(wave.Key == Wave.P ? MarkerType.Circle : MarkerType.Diamond, 3.5, Palette.Of(wave.Key));
            figure.Key(wave.Any(each => each.StandardError is not null) ? $"{wave.Key}, with its standard error" : $"{wave.Key}", symbol);
            panel.Line(
                wave.Where(each => each.StandardError > 0).SelectMany(each => new DataPoint[]
                {
                    new(Column(each), each.Correction - each.StandardError!.Value), new(Column(each), each.Correction + each.StandardError.Value), DataPoint.Undefined,
                }),
                new Pen(symbol.Fill, 1));
            panel.Marks(wave.Select(each => new Mark(new(Column(each), each.Correction), symbol, Tip(each))));
        }

        return figure.Row(panel);
    }

    /// <summary>The shape gives the sign too, for print in grey.</summary>
    private static Symbol SymbolOf(double correction, ColourScale scale) =>
        new(correction >= 0 ? MarkerType.Circle : MarkerType.Square, (4 + (7 * Math.Abs(correction) / scale.To)) * (correction >= 0 ? 1 : 0.89), scale[correction], Palette.Ink);

    private static string Name(StationCorrection correction) => correction.Region is null ? correction.Phase : $"{correction.Phase}, region {correction.Region}";

    private static string Tip(StationCorrection correction) =>
        Invariant($"{correction.Station} {Name(correction)}: {correction.Correction:0.000}") + (correction.StandardError is { } error ? Invariant($" ± {error:0.000} s") : " s");
}
