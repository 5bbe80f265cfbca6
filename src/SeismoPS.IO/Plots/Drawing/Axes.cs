using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>Axes in the house style. A limit of NaN is taken from the data.</summary>
internal static class Axes
{
    /// <param name="least">The shortest range.</param>
    public static Axis Linear(string? title, double from = double.NaN, double to = double.NaN, double least = 1e-6) =>
        Styled(new LinearAxis { Minimum = from, Maximum = to, MinimumRange = least, MinimumPadding = 0.04, MaximumPadding = 0.04 }, title);

    /// <summary>Grows downward.</summary>
    public static Axis Depth(double from = double.NaN, double to = double.NaN)
    {
        Axis axis = Linear("Depth (km)", from, to);
        (axis.StartPosition, axis.EndPosition) = (1, 0);
        return axis;
    }

    /// <summary>Of a map of continents. Longitudes may run past 180.</summary>
    public static Axis Degrees(string title, Extent range)
    {
        Axis axis = Linear(title, range.From, range.To);
        axis.MajorStep = range.Length > 100 ? 30 : double.NaN;
        axis.LabelFormatter = value => Label(Earth.GeoPoint.WrapLongitude(value), axis.ActualMajorStep);
        return axis;
    }

    /// <summary>Whole numbers only.</summary>
    public static Axis Count(string title, double from = double.NaN, double to = double.NaN)
    {
        Axis axis = Linear(title, from, to, least: 1);
        axis.MinimumMajorStep = 1;
        return axis;
    }

    /// <summary>A name at each whole number from zero, or at every few if there are many.</summary>
    public static Axis Names(string[] names)
    {
        Axis axis = Linear(null, -0.6, names.Length - 0.4);
        (axis.MajorStep, axis.MinorStep, axis.Angle) = (1 + (names.Length / 60), 1, -90);

        // OxyPlot would read a brace as the start of a subscript.
        axis.LabelFormatter = value => names.ElementAtOrDefault((int)Math.Round(value))?.Replace('{', '(').Replace('}', ')') ?? "";
        return axis;
    }

    /// <summary>From one round number to another around the values, so that it always has labels.</summary>
    /// <param name="round">False to end at the values themselves, if they are far enough apart.</param>
    public static Axis Logarithmic(string title, IEnumerable<double> values, bool round = true)
    {
        double[] shown = [.. values.Where(value => value > 0 && double.IsFinite(value)).DefaultIfEmpty(1)];
        (double from, double to) = round || shown.Max() < 5 * shown.Min()
            ? (RoundDown(shown.Min() / 1.1), 1 / RoundDown(1 / (1.1 * shown.Max())))
            : (shown.Min(), shown.Max());
        return Styled(new RoundLogarithmicAxis { Minimum = from, Maximum = to, PowerPadding = false }, title);
    }

    public static T Styled<T>(T axis, string? title)
        where T : Axis
    {
        axis.Title = title;
        axis.TitleColor = Palette.Ink;
        axis.TextColor = Palette.Muted;
        axis.TicklineColor = Palette.Faint;
        axis.MajorGridlineColor = Palette.Grid;
        axis.MajorGridlineStyle = axis is IColorAxis ? LineStyle.None : LineStyle.Solid;
        (axis.MajorTickSize, axis.MinorTickSize, axis.AxisTitleDistance, axis.ClipTitle) = (axis is IColorAxis ? 15 : 4, 0, 8, false);
        axis.LabelFormatter = value => Label(value, axis.IsLogarithmic() ? value : axis.ActualMajorStep);
        return axis;
    }

    /// <summary>The greatest of 1, 2, 5, 10, 20 and so on that is not above a positive value.</summary>
    public static double RoundDown(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value / power) switch { >= 5 => 5, >= 2 => 2, _ => 1 };
    }

    /// <summary>With as many decimals as the step between labels has.</summary>
    public static string Label(double value, double step)
    {
        int decimals = Math.Max(0, (int)Math.Ceiling(-Math.Log10(step) - 1e-9));
        string format = (decimals > 4 && Math.Abs(value) < 1e-3) || Math.Abs(value) >= 1e6 ? "0.##e0" : $"N{decimals}";
        return Math.Abs(value) < step / 1000 ? "0" : value.ToString(format, CultureInfo.InvariantCulture).Replace('-', '−');
    }

    /// <summary>Ticks at 1, 2 and 5 times a power of ten, or at the powers alone over a wide range.</summary>
    private sealed class RoundLogarithmicAxis : LogarithmicAxis
    {
        public override void GetTickValues(out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            int first = (int)Math.Floor(Math.Log10(ActualMinimum)), count = (int)Math.Ceiling(Math.Log10(ActualMaximum)) - first + 1;
            double[] factors = ActualMaximum / ActualMinimum > 300 || IsCrowded() ? [1] : [1, 2, 5];
            majorLabelValues = majorTickValues =
            [
                .. Enumerable.Range(first, count).Where(power => power % (1 + (count / 9)) == 0)
                    .SelectMany(power => factors.Select(factor => factor * Math.Pow(10, power)))
                    .Where(tick => tick >= 0.999 * ActualMinimum && tick <= 1.001 * ActualMaximum),
            ];
            minorTickValues = [];
        }

        private bool IsCrowded() => IsHorizontal() && Math.Abs(Transform(2 * ActualMinimum) - Transform(ActualMinimum)) < 32 && ActualMaximum > 20 * ActualMinimum;
    }
}
