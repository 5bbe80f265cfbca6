using SeismoPS.Earth;

namespace SeismoPS.Rays.Tabulated;

/// <summary>A model from which a table can be filled.</summary>
internal interface ITableSource
{
    string Name { get; }

    /// <summary>The lattice to solve on: the table's own, or the same with more planes below, where its rays dive.</summary>
    TableLattice Workspace(TableLattice lattice);

    /// <summary>Does the work that all stations share, and gives a maker of solvers, one for each thread.</summary>
    Func<IFieldSolver> Prepare(Wave wave, TableLattice lattice, WorkOptions work);
}

internal interface IFieldSolver
{
    /// <summary>The time from the station to each node over the straight distance, s/km. The next call overwrites it.</summary>
    /// <param name="advance">Is told the share done many times a second, and throws to stop the work.</param>
    ReadOnlySpan<float> Solve(SeismicStation station, Action<double> advance);
}
