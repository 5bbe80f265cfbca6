using System.Runtime.CompilerServices;
using static SeismoPS.Simd;

namespace SeismoPS.Rays.Flat;

/// <summary>
/// A ray's way through a layer of thickness h whose speed goes linearly from v1 to v2, where the ray's cosines
/// are c1 and c2 (Sambridge and Kennett 1986, appendix). Written so that a gradient of zero is no special case.
/// </summary>
internal static class LayerIntegrals
{
    [MethodImpl(Inline)]
    public static Lanes DistanceOverParameter(Lanes h, Lanes v1, Lanes v2, Lanes c1, Lanes c2) => h * (v1 + v2) / (c1 + c2);

    [MethodImpl(Inline)]
    public static Lanes Time(Lanes h, Lanes v1, Lanes v2, Lanes c1, Lanes c2)
    {
        Lanes slowness = (v1 + v2) * Fma(c1, c2, Lanes.One) / ((c1 + c2) * Fma(v1, v1, v2 * v2 * c1 * c1));
        return h * slowness * AtanhOverArgument(Abs(v2 - v1) * slowness & Less(Lanes.Zero, h));
    }

    [MethodImpl(Inline)]
    private static Lanes AtanhOverArgument(Lanes y)
    {
        // Below this the series is good to 1e-14.
        Lanes small = All(0.05), square = y * y;
        Lanes series = Fma(square, Fma(square, Fma(square, Fma(square, All(1.0 / 9), All(1.0 / 7)), All(0.2)), All(1.0 / 3)), Lanes.One);
        return AllLess(y, small) ? series : Choose(Less(y, small), series, ByLogarithm(y));
    }

    [MethodImpl(Hot)]
    private static Lanes ByLogarithm(Lanes y) => Log((Lanes.One + y) / (Lanes.One - y)) / (y + y);
}
