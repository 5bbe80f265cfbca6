using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.Inversion;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "TradeOff")]
[OutputType(typeof(DepthTradeOff), typeof(ParameterTradeOff))]
public sealed class GetTradeOffCommand : AppraisalCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? EventId { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? StationCode { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        if (Depth is not null && (EventId ?? StationCode) is not null)
        {
            throw new SeismicDataException("-Depth gives another kind of row than -EventId and -StationCode do. Ask for them in two calls.");
        }
    }

    private protected override void Appraise(Appraisal appraisal)
    {
        if ((EventId ?? StationCode) is null)
        {
            double[] sweep = Bounds(appraisal) ?? appraisal.Sweep(2);
            WriteByDepth(appraisal, sweep.Length > 1 ? 8 : 20, (wave, depth) => appraisal.ByDepth(wave, depth, sweep));
            return;
        }

        double[] bounds = Bounds(appraisal) ?? appraisal.Sweep(3);
        foreach (string name in EventId ?? [])
        {
            Attempt(name, () => WriteObject(appraisal.ByEvent(name, bounds).ToArray(), enumerateCollection: true));
        }

        foreach (string code in StationCode ?? [])
        {
            Attempt(code, () => WriteObject(appraisal.ByStation(code, Waves ?? [Wave.P, Wave.S], bounds).ToArray(), enumerateCollection: true));
        }
    }
}
