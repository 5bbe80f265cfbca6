using SeismoPS.Inversion;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.IO.Plots;

/// <summary>One figure of one iteration.</summary>
/// <param name="Run">Tells the curves of one panel apart.</param>
/// <param name="Quantity">With its unit; it gets a panel.</param>
internal readonly record struct Progress(string Run, int Iteration, string Quantity, double? Value)
{
    public const string ChiSquare = "χ² per degree of freedom";
    private const string Rms = "Rms residual (s)";

    /// <summary>The figures of a row of any history.</summary>
    public static IEnumerable<Progress> Of(object step) => step switch
    {
        LocationStep one => Row(one.EventId, one.Iteration, (Rms, one.Rms), ("Depth (km)", one.Depth)),
        RelocationStep joint => Row(
            joint.Region is null ? "" : $"Region {joint.Region}",
            joint.Iteration,
            (Rms, joint.Rms),
            (ChiSquare, joint.ChiSquare),
            ("Largest change of a correction (s)", joint.LargestChange)),
        InversionStep model => Row(
            "",
            model.Iteration,
            (Rms, model.Rms),
            (ChiSquare, model.ChiSquare),
            ("Largest P/E", model.PerturbationRatio),
            ("Largest change of a speed (km/s)", model.LargestChange)),
        _ => [],
    };

    private static IEnumerable<Progress> Row(string run, int iteration, params (string Quantity, double? Value)[] figures) =>
        figures.Select(figure => new Progress(run, iteration, figure.Quantity, figure.Value));
}
