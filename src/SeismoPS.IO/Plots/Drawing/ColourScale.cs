using OxyPlot;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>Turns a quantity into a colour.</summary>
/// <param name="Downward">Whether the bar grows downward, as depth does.</param>
internal sealed record ColourScale(string Title, double From, double To, OxyPalette Colours, bool Downward = false)
{
    public OxyColor this[double value] => double.IsNaN(value) ? Palette.Faint
        : Colours.Colors[(int)Math.Clamp((value - From) / (To - From) * Colours.Colors.Count, 0, Colours.Colors.Count - 1)];

    /// <summary>Over most of the values, so that a stray one does not wash out the rest.</summary>
    public static ColourScale Over(string title, IEnumerable<double> values, bool downward = false)
    {
        Extent range = Extent.OfMost(values).Padded(0);
        return new(title, range.From, range.To, Palette.Sequential, downward);
    }

    /// <summary>White at zero.</summary>
    public static ColourScale Signed(string title, double limit) => new(title, -limit, limit, Palette.Diverging);
}
