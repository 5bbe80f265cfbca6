namespace SeismoPS.Location;

/// <summary>A row of a matrix over a hypocenter's parameters.</summary>
public sealed class ParameterRow
{
    private ParameterRow(double[,] matrix, int row) =>
        (Parameter, East, North, Depth, OriginTime) = (HypocenterErrors.Parameters[row], matrix[row, 0], matrix[row, 1], matrix[row, 2], matrix[row, 3]);

    public string Parameter { get; }

    public double East { get; }

    public double North { get; }

    public double Depth { get; }

    public double OriginTime { get; }

    internal static ParameterRow[] Of(double[,] matrix) => [.. Enumerable.Range(0, 4).Select(row => new ParameterRow(matrix, row))];
}
