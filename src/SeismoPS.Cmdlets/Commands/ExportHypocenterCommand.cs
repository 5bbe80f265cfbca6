using System.Collections;
using System.Globalization;
using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Cmdlets.Output;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using SeismoPS.Location;

namespace SeismoPS.Cmdlets.Commands;

[Cmdlet(VerbsData.Export, "Hypocenter", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportHypocenterCommand : EventExportCmdlet
{
    private static readonly Column Hypocenters = new("Hypocenters");
    private ObjectRow? row;
    private long number;

    private protected override bool IsCatalog => true;

    private protected override void Take(PSObject item, TextWriter writer) => Add(item, writer);

    private void Add(object item, TextWriter writer)
    {
        number++;
        switch (ObjectRow.Unwrap(item))
        {
            case Hypocenter found:
                Write(EventRecord.Of(found), writer);
                break;
            case SeismicEvent whole:
                Write(EventRecord.Of(whole), writer);
                break;
            case IList list:
                number--;
                foreach (object inner in ObjectRow.Flatten(list))
                {
                    Add(inner, writer);
                }

                break;
            default:
                AddRow(item, writer);
                break;
        }
    }

    /// <summary>A row of a catalog, or the result of an inversion.</summary>
    private void AddRow(object item, TextWriter writer)
    {
        row = ObjectRow.Of(item, "the input", number, previous: row);
        EventRecord record = default;
        if (row.Value(Hypocenters) is IList all)
        {
            Add(all, writer);
        }
        else if (Attempt(item, () => record = EventRecord.Of(row, number.ToString(CultureInfo.InvariantCulture))))
        {
            Write(record, writer);
        }
    }
}
