using SeismoPS.Earth;
using static System.FormattableString;

namespace SeismoPS.Rays.Tabulated;

/// <summary>A 1-D model fills a table from its exact rays: they lose nothing at a jump, and may dive below the table's floor.</summary>
internal sealed class LayeredSource(LayeredEarth earth) : ITableSource
{
    public string Name => earth.Name;

    public LayeredEarth Earth => earth;

    public TableLattice Workspace(TableLattice lattice) => lattice;

    public Func<IFieldSolver> Prepare(Wave wave, TableLattice lattice, WorkOptions work) => () => new Solver(earth, wave, lattice);

    private sealed class Solver(LayeredEarth earth, Wave wave, TableLattice lattice) : IFieldSolver
    {
        private const int RaysPerSpacing = 4;
        private readonly float[] field = new float[lattice.FieldLength];

        public ReadOnlySpan<float> Solve(SeismicStation station, Action<double> advance)
        {
            double step = lattice.Spacing / RaysPerSpacing;
            double[] steps = [.. Enumerable.Range(0, lattice.X.Count * lattice.Y.Count).Select(column => Place(column).DistanceTo(station.Place) / step)];
            double[] profile = new double[(int)steps.Max() + 2];
            for (int k = 0; k < lattice.Z.Count; k++)
            {
                advance((double)k / lattice.Z.Count);
                for (int n = (int)steps.Min(); n < profile.Length; n++)
                {
                    // A millimetre aside, the ratio of time to distance has a value at the station too.
                    profile[n] = Factor(station, lattice.Z.At(k), Math.Max(n * step, 1e-6));
                }

                for (int column = 0; column < steps.Length; column++)
                {
                    int n = (int)steps[column];
                    field[(k * steps.Length) + column] = (float)double.Lerp(profile[n], profile[n + 1], steps[column] - n);
                }
            }

            return field;
        }

        private GeoPoint Place(int column) => lattice.Plane.Place(lattice.X.At(column % lattice.X.Count), lattice.Y.At(column / lattice.X.Count));

        private double Factor(SeismicStation station, double depth, double distance) =>
            earth.Rays(new(wave.ToString(), depth, distance, station.Elevation)) is [{ TravelTime: var time }, ..]
                ? time / double.Hypot(distance, depth - station.Depth)
                : throw new SeismicDataException(
                    Invariant($"In model '{earth.Name}' no {wave} wave reaches station {station} from depth {depth:0.###} km. ")
                    + "Give a fluid layer the speeds of the rock beside it, or use -Phase P.");
    }
}
