using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Location;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsCommon.Get, "Arrival")]
[OutputType(typeof(Arrival))]
public sealed class GetArrivalCommand : HypocenterCmdlet
{
    private protected override Func<Hypocenter, object> NewWorker()
    {
        EventFit? fit = null;
        return hypocenter => Arrival.Of(hypocenter, fit = hypocenter.Recipe.Restore(fit));
    }
}
