using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>A model from which a table can be filled.</summary>
internal interface ITableSource
{
    string Name { get; }

    /// <summary>Does the work that all stations share, and gives a maker of solvers, one for each thread.</summary>
    Func<IFieldSolver> Prepare(Wave wave, TableLattice lattice, WorkOptions work);
}

internal interface IFieldSolver
{
    /// <summary>The time from the station to each node over the straight distance, s/km. The next call overwrites it.</summary>
    ReadOnlySpan<float> Solve(SeismicStation station, CancellationToken cancellation);
}
