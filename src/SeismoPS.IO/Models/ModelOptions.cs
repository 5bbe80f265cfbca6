using SeismoPS.Earth;
using SeismoPS.IO.Tables;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.IO.Models;

/// <summary>The formats in which velocity models are read. Csv, Nd, Tvel and Velest are written too.</summary>
public enum ModelFormat
{
    Auto,
    Csv,
    Nd,
    Tvel,
    Velest,
    Hypoinverse,
    NonLinLoc,
    Simulps,
}

/// <summary>What the user adds to a model's file or rows.</summary>
internal sealed record ModelOptions(string Name)
{
    /// <summary>For speeds that come without Vs.</summary>
    public double? VpVs { get; init; }

    public ModelGeometry? Geometry { get; init; }

    /// <summary>Where a SIMULPS grid lies, which its file does not say.</summary>
    public SimulpsFrame? Frame { get; init; }

    public ReadOptions Text { get; init; } = ReadOptions.Default;

    public void Warn(string message) => Text.Warn?.Invoke(message);

    public void WarnIfRatioIsUnused(string name)
    {
        if (VpVs is not null)
        {
            Warn($"Model '{name}' has its own Vs, so -VpVs is not used.");
        }
    }
}
