using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>Evenly spaced nodes along one direction. Sources may lie from the second to the last but one: a spline needs the outer two.</summary>
/// <param name="Start">Of the first node, km.</param>
internal readonly record struct LatticeAxis(double Start, double Spacing, int Count)
{
    public double Low => At(1);

    public double High => At(Count - 2);

    /// <summary>The shortest axis that serves the range and has its nodes on whole multiples of the spacing.</summary>
    public static LatticeAxis Covering(double low, double high, double spacing)
    {
        double first = Math.Floor((low / spacing) + 1e-9) - 1, last = Math.Max(Math.Ceiling((high / spacing) - 1e-9) + 1, first + 3);
        return new(first * spacing, spacing, (int)Math.Min(last - first + 1, int.MaxValue));
    }

    public double At(int index) => Start + (index * Spacing);

    /// <summary>A coordinate counted in nodes from the first.</summary>
    public double IndexOf(double coordinate) => (coordinate - Start) / Spacing;
}

/// <summary>The cubic lattice of a table, in a flat Earth. X runs fastest through a field, then y, then depth.</summary>
internal sealed record TableLattice(MapPlane Plane, LatticeAxis X, LatticeAxis Y, LatticeAxis Z)
{
    /// <summary>Keeps every index and byte offset within a field below 2³¹.</summary>
    public const int MaxNodes = 400_000_000;

    public double Spacing => X.Spacing;

    /// <summary>A real number, since a lattice that is asked for may be absurdly large.</summary>
    public double NodeCount => (double)X.Count * Y.Count * Z.Count;

    /// <summary>The values in a field: one for each node, and a spare, as rows of three are read four at a time.</summary>
    public int FieldLength => checked((int)NodeCount + 1);

    public int Index(int i, int j, int k) => i + (X.Count * (j + (Y.Count * k)));

    public GeoPoint Confine(GeoPoint place)
    {
        (double x, double y) = Plane.Project(place);
        (double insideX, double insideY) = (Math.Clamp(x, X.Low, X.High), Math.Clamp(y, Y.Low, Y.High));

        // A place that was confined once comes back a rounding error outside.
        return Math.Abs(insideX - x) + Math.Abs(insideY - y) < 1e-9 ? place : Plane.Place(insideX, insideY);
    }
}
