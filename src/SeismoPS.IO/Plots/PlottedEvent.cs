using OxyPlot;
using SeismoPS.Earth;
using SeismoPS.IO.Plots.Drawing;
using SeismoPS.Location;
using static System.FormattableString;

namespace SeismoPS.IO.Plots;

/// <summary>Semi-axes in km, and the azimuth of the longer one in degrees.</summary>
internal readonly record struct PlottedEllipse(double SemiMajor, double SemiMinor, double Azimuth)
{
    /// <summary>On the ground, so that it turns and stretches with the projection.</summary>
    public IEnumerable<GeoPoint> Outline(GeoPoint centre)
    {
        (double sine, double cosine) = double.SinCosPi(Azimuth / 180);
        for (int i = 0; i < 32; i++)
        {
            double along = SemiMajor * double.CosPi(i / 16.0), across = SemiMinor * double.SinPi(i / 16.0);
            yield return centre.Move((along * sine) + (across * cosine), (along * cosine) - (across * sine));
        }
    }

    /// <summary>Half the width of its shadow on a line of this azimuth.</summary>
    public double ReachToward(double azimuth) =>
        double.Hypot(SemiMajor * double.CosPi((azimuth - Azimuth) / 180), SemiMinor * double.SinPi((azimuth - Azimuth) / 180));
}

/// <summary>What maps and sections show of an event, whether it was just located, stored or read from a catalog.</summary>
/// <param name="Depth">Km, or NaN if unknown.</param>
internal sealed record PlottedEvent(string Name, GeoPoint Place, double Depth)
{
    /// <summary>More events than this get no error ellipses or bars, which would hide them.</summary>
    public const int MaxWithErrors = 1000;

    public PlottedEllipse? Ellipse { get; init; }

    public double? DepthError { get; init; }

    public double? ConfidenceLevel { get; init; }

    public static PlottedEvent Of(Hypocenter hypocenter) => new(hypocenter.EventId, hypocenter.Point.Place, hypocenter.Depth)
    {
        Ellipse = new(hypocenter.SemiMajor, hypocenter.SemiMinor, hypocenter.MajorAzimuth),
        DepthError = hypocenter.DepthError,
        ConfidenceLevel = hypocenter.ConfidenceLevel,
    };

    /// <summary>Smaller and more transparent the more there are.</summary>
    public static Symbol SymbolAmong(int count, OxyColor colour) => count switch
    {
        <= 40 => new(MarkerType.Circle, 5, colour, Palette.Ink),
        <= 600 => new(MarkerType.Circle, 3.6, colour, Palette.Ink.Faded(0.7)),
        <= 5000 => Symbol.Dot(colour.Faded(0.85), 2.2),
        _ => Symbol.Dot(colour.Faded(0.4), 1.5),
    };

    /// <summary>Such as "90% ", if all that state a confidence level state the same.</summary>
    public static string LevelOf(IEnumerable<PlottedEvent> events) =>
        events.Select(each => each.ConfidenceLevel).OfType<double>().Distinct().ToArray() is [double level] ? Invariant($"{100 * level:0.#}% ") : "";

    public Mark ToMark(DataPoint at, int count, OxyColor colour) => new(
        at,
        SymbolAmong(count, colour),
        count > MarkSeries.MaxTips ? null
            : Invariant($"{Name}: {Place.Latitude:0.0000}°, {Place.Longitude:0.0000}°") + (double.IsNaN(Depth) ? "" : Invariant($", {Depth:0.00} km")),
        count <= 12 ? Name : null);
}
