using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.Location;
using static System.FormattableString;

namespace SeismoPS.IO.Reports;

/// <summary>The residuals of one wave at one station.</summary>
/// <param name="Excess">The rms of the residuals over their uncertainties, by the median so that one blunder does not decide it.</param>
internal sealed record StationFit(string Station, Wave? Wave, int Picks, int Outliers, double Median, double Scatter, double Excess)
{
    /// <summary>The standard deviation of a normal distribution over its median absolute value.</summary>
    private const double PerMedian = 1.4826;

    public static IEnumerable<StationFit> Of(IEnumerable<Arrival> arrivals) => arrivals
        .Where(arrival => arrival.IsUsed || arrival.Note == PickNotes.Outlier)
        .GroupBy(arrival => (Station: arrival.Site!.ToString(), arrival.Wave))
        .Select(picks =>
        {
            double median = OrderStatistics.Median(picks.Select(pick => pick.Residual!.Value));
            double scatter = PerMedian * OrderStatistics.Median(picks.Select(pick => Math.Abs(pick.Residual!.Value - median)));
            double excess = PerMedian * OrderStatistics.Median(picks.Select(pick => Math.Abs(pick.Residual!.Value) / pick.Uncertainty!.Value));
            return new StationFit(picks.Key.Station, picks.Key.Wave, picks.Count(), picks.Count(pick => !pick.IsUsed), median, scatter, excess);
        });
}

/// <summary>The tables of a report.</summary>
internal static class ReportTables
{
    public static void Events(Page page, IEnumerable<Hypocenter> hypocenters) => page.Table(
        hypocenters,
        new("Event", each => each.EventId),
        new("Origin time (UTC)", each => each.OriginTime.ToString("yyyy-MM-dd HH:mm:ss.ff")),
        new("Latitude", each => each.Latitude, "0.0000"),
        new("Longitude", each => each.Longitude, "0.0000"),
        new("Depth (km)", each => each.Depth, "0.00"),
        new("Picks", each => each.PickCount, "0"),
        new("Gap (°)", each => each.Gap, "0"),
        new("Rms (s)", each => each.Rms, "0.000"),
        new("χ²/ν", each => each.ChiSquare, "0.00"),
        new("Semi-major (km)", each => each.SemiMajor, "0.00"),
        new("Depth error (km)", each => each.DepthError, "0.00"),
        new("Status", each => each.Status));

    public static void Stations(Page page, IEnumerable<StationFit> stations) => page.Table(
        stations,
        new("Station", each => each.Station),
        new("Wave", each => each.Wave),
        new("Picks", each => each.Picks, "N0"),
        new("Outliers", each => each.Outliers, "N0"),
        new("Median residual (s)", each => each.Median, "0.000"),
        new("Scatter (s)", each => each.Scatter, "0.000"),
        new("Residual over uncertainty", each => each.Excess, "0.0"));

    public static void Corrections(Page page, IEnumerable<StationCorrection> corrections) => page.Table(
        corrections,
        new("Region", each => each.Region),
        new("Network", each => each.Network),
        new("Station", each => each.Station),
        new("Wave", each => each.Phase),
        new("Correction (s)", each => each.Correction, "0.000"),
        new("Standard error (s)", each => each.StandardError, "0.000"),
        new("Picks", each => each.PickCount > 0 ? each.PickCount : null, "N0"),
        new("Note", each => each.Note));

    public static void Model(Page page, VelocityModel model) => page.Table(
        model.Nodes, new("Depth (km)", node => node.Depth, "0.00"), new("Vp (km/s)", node => node.Vp, "0.000"), new("Vs (km/s)", node => node.Vs, "0.000"));

    public static void Speeds(Page page, InversionResult fit) => page.Table(
        from wave in fit.Appraisal.Waves
        from depth in fit.Appraisal.Depths(40)
        where depth <= fit.DeepestRay
        select (Start: fit.StartModel.SpeedAt(wave, depth), Found: fit.Appraisal.ByDepth(wave, depth, [fit.Bound]).First()),
        new("Wave", row => row.Found.Phase),
        new("Depth (km)", row => row.Found.Depth, "0.0#"),
        new("Start (km/s)", row => row.Start, "0.000"),
        new("Speed (km/s)", row => row.Found.Velocity, "0.000"),
        new("Standard error (km/s)", row => row.Found.StandardError, "0.000"),
        new("Spread (km)", row => row.Found.Spread, "0.0"));

    public static void UnusedPicks(Page page, IEnumerable<Arrival> arrivals) => page.Table(
        arrivals.GroupBy(arrival => arrival.Note).OrderByDescending(reason => reason.Count()),
        new("Reason", reason => reason.Key),
        new("Picks", reason => reason.Count(), "N0"),
        new("Mostly at", reason => string.Join(", ",
            reason.CountBy(pick => pick.Station).OrderByDescending(each => each.Value).Take(6).Select(each => Invariant($"{each.Key} ({each.Value:N0})")))));

    /// <summary>Settings without a value are left out.</summary>
    public static void Settings(Page page, IEnumerable<(string Name, object? Value)> settings) =>
        page.Table(settings.Where(each => each.Value is not (null or false)), new("Setting", each => each.Name), new("Value", each => each.Value is true ? "Yes" : each.Value));

    public static IEnumerable<(string Name, object? Value)> SettingsOf(InversionResult fit) =>
    [
        ("Starting model", $"{fit.StartModel.Name} ({fit.StartModel.Nodes})"),
        ("Phase", string.Join(", ", fit.Appraisal.Waves)),
        ("NodeCount", fit.Appraisal.Grid.Count),
        ("Bound (s/km^1.5)", Invariant($"{fit.Bound:G3}")),
        ("Roughness (km)", Invariant($"{fit.Roughness:0.0}")),
        ("Known", fit.Hypocenters.Count(each => each.Status.HasFlag(LocationStatus.Held)) is > 0 and int held ? Wording.Count(held, "event") : null),
    ];

    public static IEnumerable<(string Name, object? Value)> SettingsOf(LocationRun run)
    {
        LocationSettings settings = run.Settings;
        int corrections = run.Corrections.Regions.Sum(region => region.Values.Count(value => value != 0));
        return
        [
            ("Model", run.Model.Layers is { } model ? $"{model.Name} ({model.Geometry.ToString().ToLowerInvariant()}, {model.Nodes})" : $"{run.Model.Name} (stored tables)"),
            ("Station", Wording.Count(run.Terms.Stations.All.Count, "station")),
            ("Correction", corrections > 0 ? Wording.Count(corrections, "correction") : "None"),
            ("Method", settings.Method),
            ("Misfit", settings.Misfit),
            ("FixedDepth (km)", settings.FixedDepth),
            ("FixedOriginTime", settings.FixedOriginTime),
            ("OriginTimeFromSMinusP", settings.OriginTimeFromSMinusP),
            ("MinDepth (km)", (object?)settings.MinDepth ?? "The highest recording station"),
            ("MaxDepth (km)", settings.MaxDepth),
            ("MaxDistance (km)", settings.MaxDistance),
            ("DistanceTaper (km)", settings.TaperEnd is null ? null : Invariant($"{settings.TaperStart} to {settings.TaperEnd}")),
            ("NamedBranch", settings.NamedBranch),
            ("MaxIterations", settings.MaxIterations),
            ("ModelError (s)", settings.ModelError),
            ("ConfidenceLevel", settings.ConfidenceLevel),
        ];
    }
}
