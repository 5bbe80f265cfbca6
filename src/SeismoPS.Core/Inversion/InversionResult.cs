using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>A velocity model, station corrections and hypocenters, solved together.</summary>
public sealed class InversionResult
{
    internal InversionResult(
        Appraisal appraisal, VelocityModel model, VelocityModel start, EventGroup group, IEnumerable<StationCorrection> corrections,
        IEnumerable<InversionStep> history, bool converged, IEnumerable<string> warnings)
    {
        (Appraisal, Model, StartModel, Converged) = (appraisal, model, start, converged);
        Hypocenters = new(group.Located.Select(member => member.Hypocenter!), "hypocenter");
        Corrections = new(corrections, "correction");
        History = new(history, "iteration");
        Warnings = new(warnings, "warning");
    }

    public VelocityModel Model { get; }

    public VelocityModel StartModel { get; }

    public bool Converged { get; }

    /// <summary>The weighted rms of all residuals, s.</summary>
    public double Rms => History[^1].Rms;

    /// <summary>Per degree of freedom, by the stated uncertainties.</summary>
    public double ChiSquare => History[^1].ChiSquare;

    /// <summary>On (∫δu′²dz)^½, where δu is the change of P slowness from the start: s/km^1.5.</summary>
    public double Bound => Appraisal.Bound;

    /// <summary>The roughness length that goes with <see cref="Bound"/>, km.</summary>
    public double Roughness => Appraisal.RoughnessOf(Bound);

    /// <summary>The depth of the deepest ray, km. Below it the model returns to the start.</summary>
    public double DeepestRay => Math.Round(Appraisal.Final.Reach.Max(), 3);

    /// <summary>In the order of the input. Their errors take in those of the corrections and the model.</summary>
    public ResultList<Hypocenter> Hypocenters { get; }

    public ResultList<StationCorrection> Corrections { get; }

    public ResultList<ShotCorrection> ShotCorrections { get; internal init; } = new([], "shot correction");

    public ResultList<InversionStep> History { get; }

    /// <summary>What the data could not fix.</summary>
    public ResultList<string> Warnings { get; }

    internal Appraisal Appraisal { get; }
}
