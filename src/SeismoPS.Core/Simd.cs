global using Lanes = System.Numerics.Vector<double>;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SeismoPS;

/// <summary>Short names for the vector operations of the kernels. <c>Lanes</c> is as wide as the processor allows.</summary>
internal static class Simd
{
    /// <summary>For a kernel: compiled once, fully optimised, rather than in tiers.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static Lanes All(double value) => new(value);

    [MethodImpl(Inline)]
    public static Lanes Load(double[] column, int index) => new(column, index);

    [MethodImpl(Inline)]
    public static void Store(Lanes value, double[] column, int index) => value.CopyTo(column, index);

    [MethodImpl(Inline)]
    public static Lanes Sqrt(Lanes value) => Vector.SquareRoot(value);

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

    [MethodImpl(Inline)]
    public static double Sum(Lanes value) => Vector.Sum(value);

    [MethodImpl(Inline)]
    public static Lanes Log(Lanes value) => Vector.Log(value);

    [MethodImpl(Inline)]
    public static Lanes Exp(Lanes value) => Vector.Exp(value);
}
