using SeismoPS.Earth;

namespace SeismoPS.Inversion;

/// <summary>
/// The depths on which a change of slowness is given, joined linearly. A function of both waves is one array,
/// the P nodes and then the S nodes; so is a kernel, which weighs such a function.
/// </summary>
internal sealed class DepthGrid
{
    /// <summary>A start with more nodes than this in range is sampled rather than kept node for node.</summary>
    private const int MaxKeptNodes = 400;

    /// <summary>Keeps the start's own nodes, so that it is represented exactly, and divides the widest gaps between them.</summary>
    public DepthGrid(VelocityModel start, double top, double bottom, int count)
    {
        double[] Within(IEnumerable<double> depths) => [top, .. depths.Where(depth => depth > top && depth < bottom).Distinct(), bottom];
        double[] kept = Within(start.Nodes.Select(node => node.Depth));
        kept = kept.Length <= MaxKeptNodes ? kept : Within(start.Jumps().Take(MaxKeptNodes));
        int[] parts = [.. Enumerable.Repeat(1, kept.Length - 1)];
        for (int added = kept.Length; added < count; added++)
        {
            parts[Enumerable.Range(0, parts.Length).MaxBy(gap => (kept[gap + 1] - kept[gap]) / parts[gap])]++;
        }

        Depths = [.. parts.SelectMany((pieces, gap) => Enumerable.Range(0, pieces)
            .Select(piece => piece == 0 ? kept[gap] : Math.Round(double.Lerp(kept[gap], kept[gap + 1], (double)piece / pieces), 4))).Append(bottom).Distinct()];
    }

    public double[] Depths { get; }

    public int Count => Depths.Length;

    /// <summary>The length of a function of both waves.</summary>
    public int Size => 2 * Depths.Length;

    public double Top => Depths[0];

    public double Bottom => Depths[^1];

    public int Offset(Wave wave) => (int)wave * Count;

    /// <summary>The cell that holds a depth and the share of it that lies above; the end cell for a depth outside.</summary>
    public (int Cell, double Share) Find(double depth)
    {
        int found = Array.BinarySearch(Depths, depth), cell = Math.Clamp(found >= 0 ? found : ~found - 1, 0, Count - 2);
        return (cell, Math.Clamp((depth - Depths[cell]) / (Depths[cell + 1] - Depths[cell]), 0, 1));
    }

    public double ValueAt(double[] function, Wave wave, double depth)
    {
        (int cell, double share) = Find(depth);
        return double.Lerp(function[Offset(wave) + cell], function[Offset(wave) + cell + 1], share);
    }

    /// <summary>The kernel that gives <see cref="ValueAt"/>.</summary>
    public double[] Sampler(Wave wave, double depth)
    {
        (int cell, double share) = Find(depth);
        double[] kernel = new double[Size];
        (kernel[Offset(wave) + cell], kernel[Offset(wave) + cell + 1]) = (1 - share, share);
        return kernel;
    }

    public double[] Sample(Func<Wave, double, double> function) =>
        [.. Depths.Select(depth => function(Wave.P, depth)), .. Depths.Select(depth => function(Wave.S, depth))];
}
