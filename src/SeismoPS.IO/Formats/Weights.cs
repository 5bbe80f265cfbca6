using SeismoPS.Earth;

namespace SeismoPS.IO.Formats;

/// <summary>Other programs' pick weights as uncertainties, and back.</summary>
internal static class Weights
{
    public const int UnusedCode = 4;
    public const int UntrustedClockCode = 9;
    private const double Best = 0.05;

    public static (double Uncertainty, PickUse Use) Untrusted => (double.NaN, PickUse.UntrustedClock);

    private static ReadOnlySpan<double> OfCode => [Best, 0.10, 0.15, 0.25];

    /// <summary>Codes 0 to 3 have an uncertainty, and higher ones mean unused.</summary>
    public static (double Uncertainty, PickUse Use) FromCode(int code) => code < UnusedCode ? (OfCode[code], PickUse.Used) : (double.NaN, PickUse.Unused);

    /// <summary>A hypoDD weight. Its sign is a flag that does not concern the pick's quality.</summary>
    public static (double Uncertainty, PickUse Use) FromFraction(double weight) =>
        Math.Abs(weight) < 1e-12 ? (double.NaN, PickUse.Unused) : (Best / Math.Abs(weight), PickUse.Used);

    /// <summary>The code whose uncertainty is nearest.</summary>
    public static int ToCode(Reading reading) =>
        reading.Label.Use != PickUse.Used ? UnusedCode : UncertaintyOf(reading) switch { < 0.075 => 0, < 0.125 => 1, < 0.2 => 2, _ => 3 };

    public static double ToFraction(Reading reading) => reading.Label.Use == PickUse.Used ? Best / UncertaintyOf(reading) : 0;

    /// <summary>For a format that cannot leave it out: the pick's own, or the default of a flat model.</summary>
    public static double UncertaintyOf(Reading reading) =>
        !double.IsNaN(reading.Uncertainty) ? reading.Uncertainty : reading.Label.Phase is ['S' or 's', ..] ? 2 * Best : Best;
}
