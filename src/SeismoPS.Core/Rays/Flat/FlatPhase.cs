using SeismoPS.Earth;

namespace SeismoPS.Rays.Flat;

/// <summary>A wave in a flat model, with the depths at which its rays may bottom. By default any: the first arrival.</summary>
/// <param name="directAbove">A direct ray counts if its lower end is above this depth, even if that is not above <paramref name="bottom"/>.</param>
internal sealed class FlatPhase(
    string name, Wave wave, double top = double.NegativeInfinity, double bottom = double.PositiveInfinity, double directAbove = double.NegativeInfinity)
    : SeismicPhase(name, wave)
{
    /// <summary>The least P speed of the mantle, km/s.</summary>
    private const double MantleSpeed = 7.6;

    public bool IsFirstArrival { get; } = double.IsNegativeInfinity(top) && double.IsPositiveInfinity(bottom);

    /// <summary>The phases by their spellings: with every name as the first arrival, or each as its own branch.</summary>
    public static Dictionary<string, FlatPhase> Table(VelocityModel model, bool namedBranch)
    {
        double moho = model.Nodes.FirstOrDefault(node => node.Vp >= MantleSpeed)?.Depth ?? double.PositiveInfinity;
        double conrad = model.Jumps().LastOrDefault(depth => depth < moho, moho);
        Dictionary<string, FlatPhase> table = new(StringComparer.Ordinal);
        foreach (Wave wave in (Wave[])[Wave.P, Wave.S])
        {
            string letter = wave == Wave.P ? "P" : "S", lower = letter.ToLowerInvariant();
            FlatPhase first = new(letter, wave);
            void Add(FlatPhase branch, params string[] spellings) => Array.ForEach(spellings, spelling => table[spelling] = namedBranch ? branch : first);
            Add(first, letter, letter + "1");
            Add(new(lower, wave, bottom: double.NegativeInfinity, directAbove: double.PositiveInfinity), lower);
            Add(new(letter + "g", wave, bottom: conrad, directAbove: moho), letter + "g", letter + "G", lower + "g");
            Add(new(letter + "b", wave, conrad, moho), letter + "b", letter + "B", lower + "b", letter + "*");
            Add(new(letter + "n", wave, moho), letter + "n", letter + "N", lower + "n");
        }

        return table;
    }

    public bool Admits(in FlatRay ray) => (ray.Apex >= top && ray.Apex < bottom) || (ray.Branch == RayBranch.Direct && ray.Apex < directAbove);
}
