using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Import, "SeismicEvent")]
[OutputType(typeof(SeismicEvent))]
public sealed class ImportSeismicEventCommand : EventCmdlet
{
    private protected override void Begin()
    {
        if (!HasInput)
        {
            throw new SeismicDataException("There is nothing to read. Give -Path, or pipe in files or pick rows.");
        }
    }

    private protected override void OnEvent(SeismicEvent e) => WriteObject(e);
}
