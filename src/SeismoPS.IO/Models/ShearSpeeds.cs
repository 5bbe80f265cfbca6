using SeismoPS.Earth;

namespace SeismoPS.IO.Models;

/// <summary>Gives Vs to the nodes of one model. A gap among given values is more likely damage than intent, so only -VpVs fills one.</summary>
internal sealed class ShearSpeeds(ModelOptions options)
{
    private bool anyGiven;
    private string? firstGap;

    public double Of(double vp, double? vs, Func<string> place)
    {
        anyGiven |= vs is not null;
        firstGap ??= vs is null ? place() : null;
        return vs ?? (vp / (options.VpVs ?? VelocityModel.DefaultVpVs));
    }

    public void Finish()
    {
        if (firstGap is null)
        {
            options.WarnIfRatioIsUnused(options.Name);
        }
        else if (anyGiven && options.VpVs is null)
        {
            throw new SeismicDataException($"{firstGap}: Vs is missing here but not elsewhere. Fill it in, or give -VpVs.");
        }
    }
}
