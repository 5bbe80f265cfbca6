using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;
using SeismoPS.Location;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>A cmdlet that takes events and the choices of how to weigh and bound them.</summary>
public abstract class LocationSettingsCmdlet : EventCmdlet
{
    [Parameter]
    public MisfitKind? Misfit { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(-100.0, 6371.0)]
    public double? FixedDepth { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(-100.0, 6371.0)]
    public double? MinDepth { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(-100.0, 6371.0)]
    public double? MaxDepth { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.001, 1e6)]
    public double? MaxDistance { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateCount(1, 2)]
    [ValidateRange(0.0, 1e6)]
    public double[]? DistanceTaper { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.0, 1000.0)]
    public double? ModelError { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(0.01, 0.9999)]
    public double? ConfidenceLevel { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(1e-6, 0.5)]
    public double? OutlierFraction { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(1.5, 1e4)]
    public double? OutlierWidth { get; set; }

    [Parameter]
    public SwitchParameter NamedBranch { get; set; }

    [Parameter]
    [NumberArgument]
    [ValidateRange(1.01, 10.0)]
    public double? VpVs { get; set; }

    [Parameter]
    public ModelGeometry? Geometry { get; set; }

    /// <summary>A time as a DateTime, our own type or text. Text without a zone is UTC, which the binder would take for local time.</summary>
    internal static UtcTime? ReadTime(object? value, string parameter) =>
        value is null ? null : ObjectRow.Of(new Dictionary<string, object> { [parameter] = value }, $"-{parameter}", 1).Time(new Column(parameter))
            ?? throw new SeismicDataException($"-{parameter} is empty.");

    /// <summary>The settings with those replaced that the user gave.</summary>
    private protected LocationSettings Apply(LocationSettings settings) => settings with
    {
        Misfit = Misfit ?? settings.Misfit,
        FixedDepth = FixedDepth ?? settings.FixedDepth,
        MinDepth = MinDepth ?? settings.MinDepth,
        MaxDepth = MaxDepth ?? settings.MaxDepth,
        MaxDistance = MaxDistance ?? settings.MaxDistance,
        TaperStart = DistanceTaper?[0] ?? settings.TaperStart,
        TaperEnd = DistanceTaper switch
        {
            [_, var end] => end,
            [var start] => MaxDistance ?? settings.MaxDistance ?? (3 * start),
            _ => settings.TaperEnd,
        },
        ModelError = ModelError ?? settings.ModelError,
        ConfidenceLevel = ConfidenceLevel ?? settings.ConfidenceLevel,
        OutlierFraction = OutlierFraction ?? settings.OutlierFraction,
        OutlierWidth = OutlierWidth ?? settings.OutlierWidth,
        NamedBranch = MyInvocation.BoundParameters.ContainsKey(nameof(NamedBranch)) ? NamedBranch : settings.NamedBranch,
    };
}
