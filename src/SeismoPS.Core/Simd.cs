#if WIDE_VECTORS
global using Lanes = System.Runtime.Intrinsics.Vector512<double>;
#else
global using Lanes = System.Numerics.Vector<double>;
#endif
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if WIDE_VECTORS
using Vector = System.Runtime.Intrinsics.Vector512;
#else
using Vector = System.Numerics.Vector;
#endif

namespace SeismoPS;

/// <summary>
/// Short names for the vector operations of the kernels. The runtime stops its portable vectors at 256 bits, so a build on a
/// processor with AVX-512 asks for 512. Such a build runs anywhere, but more slowly than the portable one.
/// </summary>
internal static class Simd
{
    /// <summary>For a kernel: compiled once, fully optimised, rather than in tiers.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private const double Ln2 = 0.6931471805599453;

    /// <summary>1.5 × 2⁵². Adding it rounds a number, and leaves the whole part in the low bits.</summary>
    private const double Rounder = 6755399441055744;

    [MethodImpl(Inline)]
    public static Lanes All(double value) => Vector.Create(value);

    [MethodImpl(Inline)]
    public static Lanes Load(double[] column, int index) => Load(column.AsSpan(index));

    [MethodImpl(Inline)]
    public static Lanes Load(ReadOnlySpan<double> values) => Vector.Create(values);

    [MethodImpl(Inline)]
    public static void Store(Lanes value, double[] column, int index) => Store(value, column.AsSpan(index));

    [MethodImpl(Inline)]
    public static void Store(Lanes value, Span<double> values) => Vector.StoreUnsafe(value, ref MemoryMarshal.GetReference(values[..Lanes.Count]));

    [MethodImpl(Inline)]
#if WIDE_VECTORS
    public static Lanes Sqrt(Lanes value) => Vector.Sqrt(value);
#else
    public static Lanes Sqrt(Lanes value) => Vector.SquareRoot(value);
#endif

    /// <summary>1/√value, for positive numbers, to parts in 10¹².</summary>
    [MethodImpl(Inline)]
    public static Lanes InverseSqrt(Lanes value)
    {
#if WIDE_VECTORS
        // An estimate and one step of third order cost a third of a root and a division.
        if (System.Runtime.Intrinsics.X86.Avx512F.IsSupported)
        {
            Lanes guess = System.Runtime.Intrinsics.X86.Avx512F.ReciprocalSqrt14(value), miss = Lanes.One - (value * guess * guess);
            return Fma(guess * miss, Fma(miss, All(0.375), All(0.5)), guess);
        }
#endif
        return Lanes.One / Sqrt(value);
    }

    [MethodImpl(Inline)]
    public static Lanes Abs(Lanes value) => Vector.Abs(value);

    /// <summary>Not for NaN, which processors treat differently.</summary>
    [MethodImpl(Inline)]
    public static Lanes Min(Lanes a, Lanes b) => Vector.MinNative(a, b);

    /// <inheritdoc cref="Min"/>
    [MethodImpl(Inline)]
    public static Lanes Max(Lanes a, Lanes b) => Vector.MaxNative(a, b);

    /// <summary>a × b + c.</summary>
    [MethodImpl(Inline)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector.MultiplyAddEstimate(a, b, c);

    /// <summary>A mask, clear wherever either side is NaN.</summary>
    [MethodImpl(Inline)]
    public static Lanes Less(Lanes a, Lanes b) => Vector.LessThan<double>(a, b);

    /// <inheritdoc cref="Less"/>
    [MethodImpl(Inline)]
    public static Lanes AtMost(Lanes a, Lanes b) => Vector.LessThanOrEqual<double>(a, b);

    [MethodImpl(Inline)]
    public static Lanes Choose(Lanes mask, Lanes whereSet, Lanes whereClear) => Vector.ConditionalSelect(mask, whereSet, whereClear);

    [MethodImpl(Inline)]
    public static bool AllLess(Lanes a, Lanes b) => Vector.LessThanAll(a, b);

    /// <summary>Whether a mask is set in every lane.</summary>
    [MethodImpl(Inline)]
    public static bool IsFull(Lanes mask) => Vector.AllWhereAllBitsSet(mask);

    [MethodImpl(Inline)]
    public static double Sum(Lanes value) => Vector.Sum(value);

    /// <summary>
    /// For positive normal numbers, to 1e-13. The library's own is not inlined, and runs unoptimised for the first
    /// seconds of a session, while the shell keeps the compiler busy.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes Log(Lanes value)
    {
        // The exponent is split off so that the rest lies between √½ and √2.
        var exponent = (Vector.As<double, long>(value) - Vector.Create(0x3FE6A09E667F3BCD)) & Vector.Create(-1L << 52);
        Lanes rest = Vector.As<long, double>(Vector.As<double, long>(value) - exponent), s = (rest - Lanes.One) / (rest + Lanes.One), q = s * s, q2 = q * q;
        Lanes low = Fma(q2, Fma(q, All(2.0 / 7), All(2.0 / 5)), Fma(q, All(2.0 / 3), All(2)));
        Lanes high = Fma(q2, Fma(q, All(2.0 / 15), All(2.0 / 13)), Fma(q, All(2.0 / 11), All(2.0 / 9)));
        return Fma(Vector.As<long, double>((exponent >> 52) + Vector.As<double, long>(All(Rounder))) - All(Rounder), All(Ln2), s * Fma(q2 * q2, high, low));
    }

    /// <summary>For sizes under 700, to parts in 10¹¹. See <see cref="Log"/>.</summary>
    [MethodImpl(Inline)]
    public static Lanes Exp(Lanes value)
    {
        Lanes doublings = Fma(value, All(1 / Ln2), All(Rounder)), r = Fma(doublings - All(Rounder), All(-Ln2), value), r2 = r * r, r4 = r2 * r2;
        Lanes low = Fma(r2, Fma(r, All(1.0 / 6), All(0.5)), r + Lanes.One), middle = Fma(r2, Fma(r, All(1.0 / 5040), All(1.0 / 720)), Fma(r, All(1.0 / 120), All(1.0 / 24)));
        Lanes series = Fma(r4, Fma(r4, Fma(r, All(1.0 / 362880), All(1.0 / 40320)), middle), low);
        return Vector.As<long, double>(Vector.As<double, long>(series) + (Vector.As<double, long>(doublings) << 52));
    }
}
