using SeismoPS.Earth;
using static System.FormattableString;

namespace SeismoPS.Rays.Tabulated;

/// <summary>The slowness of one wave at the nodes of a lattice, shared by the solvers of all stations.</summary>
internal sealed class SlownessField
{
    /// <summary>First arrivals cross most jumps near the critical angle. The plain mean, right for a vertical ray, makes head waves late.</summary>
    private const double TypicalSine = 0.99;

    private readonly GridVolume volume;
    private readonly Wave wave;

    public SlownessField(GridVolume volume, Wave wave, TableLattice lattice, WorkOptions work)
    {
        (this.volume, this.wave, Lattice) = (volume, wave, lattice);
        Values = new float[lattice.FieldLength];
        work.For(lattice.Y.Count, (j, _) => SampleRow(j));
    }

    public TableLattice Lattice { get; }

    /// <summary>Each stands for the depths nearest its node, so that a jump acts from its true depth and not from a node's.</summary>
    public float[] Values { get; }

    /// <summary>The mean slowness along a short straight line.</summary>
    public double MeanBetween(Vector3 from, Vector3 to)
    {
        double top = Math.Min(from.Z, to.Z), bottom = Math.Max(Math.Max(from.Z, to.Z), top + 1e-6);
        return Checked(Column((from.X + to.X) / 2, (from.Y + to.Y) / 2).EquivalentSlowness(top, bottom, sine: 0), top);
    }

    private SpeedColumn Column(double x, double y) => volume.Column(Lattice.Plane.Place(x, y), wave);

    private void SampleRow(int j)
    {
        double reach = Lattice.Spacing / 2;
        for (int i = 0; i < Lattice.X.Count; i++)
        {
            SpeedColumn column = Column(Lattice.X.At(i), Lattice.Y.At(j));
            for (int k = 0; k < Lattice.Z.Count; k++)
            {
                double depth = Lattice.Z.At(k);
                Values[Lattice.Index(i, j, k)] = (float)Checked(column.EquivalentSlowness(depth - reach, depth + reach, TypicalSine), depth);
            }
        }
    }

    private double Checked(double slowness, double depth) => slowness < 1e3 ? slowness : throw new SeismicDataException(
        Invariant($"Model '{volume.Name}' has no {wave} speed near depth {depth:0.###} km. Give a fluid the speeds of the rock beside it, or use -Phase P."));
}
