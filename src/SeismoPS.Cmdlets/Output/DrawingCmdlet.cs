using System.Management.Automation;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.IO;
using SeismoPS.IO.Models.Stored;
using SeismoPS.IO.Plots;
using SeismoPS.IO.Tables;
using SeismoPS.Rays.Tabulated;

namespace SeismoPS.Cmdlets.Output;

/// <summary>A cmdlet that gathers whatever results are piped to it and draws them into one file.</summary>
public abstract class DrawingCmdlet : SeismicCmdlet
{
    private const string Source = "the input";
    private readonly List<object> stationRows = [], modelRows = [];
    private ObjectRow? row;
    private long count;

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    private protected PlotData Data => field ??= new(Work());

    /// <summary>What the file's name may end in, the usual one first.</summary>
    private protected abstract string[] Extensions { get; }

    /// <summary>Adds to <see cref="Data"/> what the parameters give.</summary>
    private protected abstract void AddParameters();

    /// <summary>The text of the file.</summary>
    private protected abstract string Draw();

    private protected sealed override void Begin()
    {
        Path = Paths.Literal(this, Path);
        AtomicFile.Check(Path, NoClobber);
        if (!Extensions.Contains(System.IO.Path.GetExtension(Path), StringComparer.OrdinalIgnoreCase))
        {
            throw new SeismicDataException($"{MyInvocation.MyCommand.Name} writes {Extensions[0][1..].ToUpperInvariant()}, so the name '{Path}' must end in {Extensions[0]}.");
        }
    }

    private protected sealed override void Process()
    {
        foreach (object item in ObjectRow.Flatten(new[] { InputObject }))
        {
            count++;
            if (!Data.TryAdd(ObjectRow.Unwrap(item)))
            {
                AddRow(item);
            }
        }
    }

    private protected sealed override void End()
    {
        if (stationRows.Count > 0)
        {
            Data.AddAll(StationInput.Read(this, [.. stationRows], Source).All);
        }

        if (modelRows.Count > 0)
        {
            Data.TryAdd(ModelInput.ReadLayers(this, [.. modelRows]));
        }

        AddParameters();
        if (Data.Suggested == PlotKind.Auto)
        {
            throw new SeismicDataException($"There is nothing to draw, so '{Path}' is not written. Pipe in results, such as those of Invoke-Hypocenter.");
        }

        if (ShouldProcess(Path))
        {
            string text = Draw();
            AtomicFile.WriteText(Path, NoClobber, writer => writer.Write(text));
        }
    }

    private void AddRow(object item)
    {
        if (ObjectRow.Unwrap(item) is VelocityGrid or TravelTimeTable)
        {
            throw new SeismicDataException($"'{item}' is a 3-D grid or a travel-time table, and only 1-D models are drawn.");
        }

        row = ObjectRow.Unwrap(item) is string or ValueType ? null : ObjectRow.Of(item, Source, count, previous: row);
        if (row is not null && PlotRows.IsStation(row))
        {
            stationRows.Add(item);
        }
        else if (row is not null && PlotRows.IsModel(row))
        {
            modelRows.Add(item);
        }
        else if (row is not null && PlotRows.CanRead(row))
        {
            Attempt(item, () => Data.TryAdd(PlotRows.Read(row)));
        }
        else
        {
            throw new SeismicDataException(
                $"Item {count} of {Source}, '{Excerpt.Of(item.ToString())}', cannot be drawn. Pipe in results as the cmdlets return them, "
                + "or rows of hypocenters, stations, corrections, a model or an appraisal from Import-Csv.");
        }
    }
}
