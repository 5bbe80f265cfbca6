using SeismoPS.Earth;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.IO.Models.Stored;

/// <summary>Describes a stored table, and stands for it as a <c>-Model</c>. Lengths are km.</summary>
public sealed class TravelTimeTable
{
    internal TravelTimeTable(StoredTable table)
    {
        Table = table;
        Stations = new(table.Layout.Stations, "station");
    }

    public string Path => Table.Path;

    /// <summary>The name of the model that it was made from.</summary>
    public string Model => Table.Layout.ModelName;

    /// <summary>"P", "S" or "P, S".</summary>
    public string Phase => string.Join(", ", Table.Layout.Waves);

    public ResultList<SeismicStation> Stations { get; }

    public double Spacing => Lattice.Spacing;

    /// <summary>For one station and wave.</summary>
    public int NodeCount => (int)Lattice.NodeCount;

    /// <summary>Of the middle of the volume.</summary>
    public double Latitude => Middle.Latitude;

    public double Longitude => Middle.Longitude;

    public double EastWest => Math.Round(Lattice.X.High - Lattice.X.Low, 9);

    public double NorthSouth => Math.Round(Lattice.Y.High - Lattice.Y.Low, 9);

    public double MinDepth => Math.Round(Lattice.Z.Low, 9);

    public double MaxDepth => Math.Round(Lattice.Z.High, 9);

    /// <summary>Bytes.</summary>
    public long Size => Table.Size;

    /// <summary>A hash of the content.</summary>
    public string Fingerprint => Table.Fingerprint;

    internal StoredTable Table { get; }

    private TableLattice Lattice => Table.Layout.Lattice;

    private GeoPoint Middle => Lattice.Plane.Place((Lattice.X.Low + Lattice.X.High) / 2, (Lattice.Y.Low + Lattice.Y.High) / 2);

    public override string ToString() => Path;
}
