namespace SeismoPS.IO.Plots.Drawing;

/// <summary>A range of values along one axis.</summary>
internal readonly record struct Extent(double From, double To)
{
    public double Length => To - From;

    public double Middle => (From + To) / 2;

    public double Reach => Math.Max(Math.Abs(From), Math.Abs(To));

    /// <summary>Of the finite values; zero if there are none.</summary>
    public static Extent Of(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        return new(finite.Min(), finite.Max());
    }

    /// <summary>Leaves out the few values that lie far from all the others.</summary>
    public static Extent OfMost(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).DefaultIfEmpty().Order()];
        int tail = sorted.Length / 40;
        Extent near = new Extent(sorted[tail], sorted[^(tail + 1)]).Padded(0.6);
        return Of(sorted.Where(near.Contains));
    }

    public bool Contains(double value) => value >= From && value <= To;

    /// <summary>Longer at each end by a share of the length, and never shorter than <paramref name="least"/>.</summary>
    public Extent Padded(double share, double least = 0.01)
    {
        double pad = Math.Max(share * Length, (least - Length) / 2);
        return new(From - pad, To + pad);
    }
}
