using SeismoPS.Inversion;
using SeismoPS.IO.Tables;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.IO.Plots;

/// <summary>One figure of one iteration.</summary>
/// <param name="Run">Tells the curves of one panel apart.</param>
/// <param name="Quantity">With its unit; it gets a panel.</param>
internal readonly record struct Progress(string Run, int Iteration, string Quantity, double? Value)
{
    public const string ChiSquare = "χ² per degree of freedom";
    private const string Rms = "Rms residual (s)", Depth = "Depth (km)", Ratio = "Largest P/E";
    private const string CorrectionChange = "Largest change of a correction (s)", SpeedChange = "Largest change of a speed (km/s)";

    private static readonly Column Step = new("Iteration"), EventId = new("EventId"), Region = new("Region");
    private static readonly Column[] Figures =
        [.. ((string[])["Rms", "ChiSquare", "Depth", "PerturbationRatio", "LargestChange"]).Select(name => new Column(name) { IsSmall = true })];

    public static bool CanRead(Row row) => row.Has(Step) && row.Has(Figures[0]);

    /// <summary>Of a history that went through CSV.</summary>
    public static Progress[] Read(Row row)
    {
        string[] quantities = [Rms, ChiSquare, Depth, Ratio, row.Has(Figures[3]) ? SpeedChange : CorrectionChange];
        return [.. Each(row.Text(EventId) ?? RunOf(row.Text(Region)), (int)row.RequireNumber(Step), [.. quantities.Zip(Figures.Select(row.Number))])];
    }

    /// <summary>The figures of a row of any history.</summary>
    public static IEnumerable<Progress> Of(object step) => step switch
    {
        LocationStep one => Each(one.EventId, one.Iteration, (Rms, one.Rms), (Depth, one.Depth)),
        RelocationStep joint => Each(
            RunOf(joint.Region),
            joint.Iteration,
            (Rms, joint.Rms),
            (ChiSquare, joint.ChiSquare),
            (CorrectionChange, joint.LargestChange)),
        InversionStep model => Each(
            "",
            model.Iteration,
            (Rms, model.Rms),
            (ChiSquare, model.ChiSquare),
            (Ratio, model.PerturbationRatio),
            (SpeedChange, model.LargestChange)),
        Progress[] read => read,
        _ => [],
    };

    private static string RunOf(string? region) => region is null ? "" : $"Region {region}";

    private static IEnumerable<Progress> Each(string run, int iteration, params (string Quantity, double? Value)[] figures) =>
        figures.Select(figure => new Progress(run, iteration, figure.Quantity, figure.Value));
}
