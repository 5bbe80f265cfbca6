using System.Management.Automation;
using SeismoPS.Earth;
using SeismoPS.Inversion;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>A cmdlet that works out what a piped inversion resolves.</summary>
public abstract class AppraisalCmdlet : SeismicCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    [Parameter]
    [NumberArgument]
    [ValidateNotNullOrEmpty]
    public double[]? Depth { get; set; }

    [Parameter]
    [ValidateSet("P", "S")]
    [ValidateNotNullOrEmpty]
    public string[]? Phase { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(1e-9, 1e3)]
    [ValidateNotNullOrEmpty]
    public double[]? Bound { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.01, 1e6)]
    [ValidateNotNullOrEmpty]
    public double[]? Roughness { get; set; }

    private protected Wave[]? Waves => Phase?.Select(name => Enum.Parse<Wave>(name, ignoreCase: true)).ToArray();

    private protected abstract void Appraise(Appraisal appraisal);

    private protected override void Begin()
    {
        if (Bound is not null && Roughness is not null)
        {
            throw new SeismicDataException("-Bound and -Roughness are two ways to say one thing. Give only one.");
        }
    }

    private protected sealed override void Process()
    {
        if (InputObject.BaseObject is InversionResult result)
        {
            Attempt(result, () => Appraise(result.Appraisal));
            return;
        }

        WriteDataError(
            $"{MyInvocation.MyCommand.Name} needs a result of Invoke-VelocityInversion. For a saved one, give its model and corrections to Invoke-VelocityInversion -AppraiseOnly.",
            InputObject);
    }

    private protected double[]? Bounds(Appraisal appraisal) => Bound ?? Roughness?.Select(appraisal.BoundOf).ToArray();

    /// <summary>Writes the rows of each wave and depth. One that cannot be had costs one error.</summary>
    private protected void WriteByDepth(Appraisal appraisal, int defaultCount, Func<Wave, double, IEnumerable<object>> rows)
    {
        foreach (Wave wave in Waves ?? appraisal.Waves)
        {
            Attempt(wave.ToString(), () => WriteObject((Depth ?? appraisal.Depths(defaultCount)).SelectMany(depth => rows(wave, depth)).ToArray(), enumerateCollection: true));
        }
    }
}
