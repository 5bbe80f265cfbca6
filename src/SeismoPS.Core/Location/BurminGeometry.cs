using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>Burmin's matrix K, whose rows are the stations' unit vectors from the Earth's centre. Norms are Euclidean, as his are.</summary>
internal sealed class BurminGeometry
{
    /// <summary>
    /// Stations lie on one great circle if they stray from it by less than this share of their spread along it.
    /// A circle drawn in geographic coordinates strays by up to 0.003 in geocentric ones.
    /// </summary>
    private const double Thinness = 0.005;

    /// <summary>Stations that stray by less than this share leave a second minimum of the misfit near the mirror image.</summary>
    private const double Narrowness = 0.3;

    /// <summary>An eigenvalue below this share of the largest is rounding.</summary>
    private const double Rounding = 1e-15;

    /// <summary>Of KᵀK, from the least eigenvalue.</summary>
    private readonly (double Value, Vector3 Axis)[] axes = new (double, Vector3)[3];
    private readonly Symmetric3 gram;

    public BurminGeometry(IEnumerable<Vector3> directions)
    {
        gram = Gram(directions);
        gram.Decompose(axes);
        Array.Sort(axes, static (a, b) => a.Value.CompareTo(b.Value));
        IsDegenerate = axes[0].Value <= Math.Max(Thinness * Thinness * axes[1].Value, Rounding * axes[2].Value);
    }

    /// <summary>Whether the stations lie on one great circle, so that a source and its mirror image fit alike.</summary>
    public bool IsDegenerate { get; }

    /// <summary>The pole of the great circle that passes nearest to the stations.</summary>
    public Vector3 Pole => axes[0].Axis;

    /// <summary>det KᵀK, at most (n/3)³.</summary>
    public double Determinant => IsDegenerate ? 0 : axes[0].Value * axes[1].Value * axes[2].Value;

    /// <summary>δ(K): 1 when the columns are orthogonal, 0 when they are dependent.</summary>
    public double Skewness => IsDegenerate ? 0 : Math.Min(1, Math.Sqrt(Determinant / (gram.XX * gram.YY * gram.ZZ)));

    /// <summary>μ(K): 3 when the columns are equally long, and more otherwise.</summary>
    public double ColumnBalance => Math.Min(gram.XX, Math.Min(gram.YY, gram.ZZ)) <= Rounding * gram.Trace
        ? double.PositiveInfinity
        : Math.Sqrt(gram.Trace * ((1 / gram.XX) + (1 / gram.YY) + (1 / gram.ZZ)));

    /// <summary>‖K⁺‖.</summary>
    public double InverseNorm => IsDegenerate ? double.PositiveInfinity : Math.Sqrt(axes.Sum(static axis => 1 / axis.Value));

    /// <summary>‖K‖ ‖K⁺‖, which lies between μ and μ/δ.</summary>
    public double Condition => Math.Sqrt(gram.Trace) * InverseNorm;

    /// <summary>KᵀK.</summary>
    public static Symmetric3 Gram(IEnumerable<Vector3> directions) => directions.Aggregate(default(Symmetric3), static (sum, row) => sum + Symmetric3.Outer(row));

    /// <summary>The place across the stations' great circle that may fit as well as this one; null unless they lie near such a circle.</summary>
    public GeoPoint? MirrorOf(GeoPoint place) =>
        axes[0].Value < Narrowness * Narrowness * axes[1].Value ? GeoPoint.FromGeocentric(place.Geocentric - (Pole * (2 * place.Geocentric.Dot(Pole)))) : null;

    /// <summary>A vector in the principal axes, X along <see cref="Pole"/>. In them the equations of a small network keep their digits.</summary>
    public Vector3 ToAxes(Vector3 vector) => new(vector.Dot(axes[0].Axis), vector.Dot(axes[1].Axis), vector.Dot(axes[2].Axis));

    public Vector3 FromAxes(Vector3 vector) => (axes[0].Axis * vector.X) + (axes[1].Axis * vector.Y) + (axes[2].Axis * vector.Z);

    /// <summary>The inverse of a normal matrix in the principal axes.</summary>
    public static Symmetric3 Invert(in Symmetric3 matrix)
    {
        (Vector3 way, double curvature) = matrix.DepthValley();
        return matrix.HorizontalInverse() + (Symmetric3.Outer(way) * (1 / curvature));
    }
}
