using System.Globalization;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using SeismoPS.Rays.Tabulated;
using static System.FormattableString;

namespace SeismoPS.IO.Models;

/// <summary>
/// The MOD file of SIMULPS: the numbers of nodes; their x, y and z; lists of fixed and linked nodes; Vp with x running fastest; and perhaps Vp/Vs likewise.
/// </summary>
internal static class SimulpsModel
{
    /// <summary>The fields of the original fixed format, whose numbers may touch.</summary>
    private const int CoordinateWidth = 6, SpeedWidth = 5;

    public static bool Recognises(List<string> head) => head is [var first, _, _, _, ..] && Shape(first) is not null;

    public static VelocityGrid Read(TextLines lines, ModelOptions options)
    {
        int[] shape = (lines.Next() ? Shape(lines.Current.ToString()) : null)
            ?? throw lines.Fault("a SIMULPS model starts with its unit of length, such as 1.0, and its numbers of nodes in x, y and z");
        SimulpsFrame frame = options.Frame ?? throw new SeismicDataException(
            $"{lines.Name} is a SIMULPS model, which does not say where it lies. Read it with Import-VelocityModel -OriginLatitude and -OriginLongitude "
            + "(east positive), and -Rotation if it has one: they are on the first line of its station file.");
        double size = (double)shape[0] * shape[1] * shape[2];
        int count = size <= GridVolume.MaxNodes ? (int)size : throw lines.Fault($"the grid has more than the limit of {GridVolume.MaxNodes} nodes");
        (double[] xs, double[] ys, double[] depths) = (Axis(lines, shape[0], "x"), Axis(lines, shape[1], "y"), Axis(lines, shape[2], "z"));

        List<double> values = [];
        while (lines.Next() && values.Count <= 2 * count)
        {
            // The lists of fixed and linked nodes are whole numbers.
            if (values.Count > 0 || new Words(lines.Current, lines).Next().Contains('.'))
            {
                values.AddRange(Numbers(lines, SpeedWidth));
            }
        }

        if (values.Count != count && values.Count != 2 * count)
        {
            throw lines.Fault($"a grid of {string.Join(" x ", shape)} nodes needs {count} values of Vp, and as many of Vp/Vs or none; "
                + (values.Count > 2 * count ? "the file has more" : $"the file has {values.Count} in all"));
        }

        if (values.Count > count && values.Skip(count).Average() is not (> 1.2 and < 2.4) and var mean)
        {
            throw new SeismicDataException(Invariant($"{lines.Name}: the second block of values must be Vp/Vs, and its mean is {mean:0.##}."));
        }

        ShearSpeeds shear = new(options);
        double[] vp = [.. values.Take(count)], vs = new double[count];
        for (int n = 0; n < count; n++)
        {
            (int i, int j, int k) = (n % xs.Length, n / xs.Length % ys.Length, n / xs.Length / ys.Length);
            string Place() => Invariant($"{lines.Name}, node at x {xs[i]}, y {ys[j]}, z {depths[k]}");
            vs[n] = shear.Of(vp[n], values.Count > count ? vp[n] / values[count + n] : null, Place);

            // The top plane may lie far above the ground.
            GridBuilder.CheckSpeeds(new(Math.Max(depths[k], 0), vp[n], vs[n]), Place);
        }

        shear.Finish();
        return new(new(options.Name, frame, xs, ys, depths, vp, vs));
    }

    /// <summary>The counts on a first line, which is F4.1,3I3 or free. A row of a 1-D model has no such run of whole numbers.</summary>
    private static int[]? Shape(string line)
    {
        static int[]? Of(string[] words) =>
            words is [var unit, _, _, _, ..] && unit.Contains('.') && NumberText.TryParse(unit, out double length) && length is 1 or 0.1 or 0.01
            && Array.ConvertAll(words[1..4], word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int n) ? n : 0) is var counts
            && counts.Min() >= 2 ? counts : null;
        return Of(Words.Of(line)) ?? (line.Length >= 13 && line.LastIndexOf('.') < 4 ? Of([line[..4].Trim(), .. Fields(line[4..13], 3)]) : null);
    }

    private static double[] Axis(TextLines lines, int count, string name)
    {
        List<double> axis = [];
        while (axis.Count < count && lines.Next())
        {
            axis.AddRange(Numbers(lines, CoordinateWidth));
        }

        return axis.Count != count ? throw lines.Fault($"the first line promises {count} nodes in {name}, and there are {axis.Count}")
            : axis.Zip(axis.Skip(1)).Any(pair => pair.Second <= pair.First) ? throw lines.Fault($"the nodes in {name} are not in ascending order")
            : [.. axis];
    }

    private static double[] Numbers(TextLines lines, int width)
    {
        string line = lines.Current.ToString();
        string[] words = Words.Of(line.Replace(',', ' '));
        string[] cells = Words.AreNumbers(words) ? words : Fields(line.TrimEnd(), width);
        return Array.ConvertAll(cells, cell => NumberText.TryParse(cell, out double value) && (cells == words || cell.Contains('.')) ? value
            : throw lines.Fault($"'{Excerpt.Of(words.First(word => !Words.AreNumbers(word)))}' is not a number"));
    }

    private static string[] Fields(string text, int width) => [.. text.Chunk(width).Select(field => new string(field).Trim())];
}
