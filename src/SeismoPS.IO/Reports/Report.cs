using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.IO.Plots;
using SeismoPS.Location;

namespace SeismoPS.IO.Reports;

/// <summary>What a run's report holds, and in what order. A part is there if the data allow it.</summary>
internal sealed class Report
{
    private const int Worst = 10, MaxListed = 2000, LeastPicksToJudge = 5;

    private readonly PlotData data;
    private readonly StoreHistory? store;
    private readonly Plotter plotter;
    private readonly Page page;

    private Report(PlotData data, string? title, StoreHistory? store)
    {
        (this.data, this.store, plotter) = (data, store, new(data, new()));
        string subject = Inversion is not null ? "Velocity inversion" : data.Relocation is not null ? "Joint relocation" : "Earthquake locations";
        page = new(title ?? subject, $"Made by SeismoPS {typeof(Report).Assembly.GetName().Version!.ToString(3)}.");
    }

    private List<Hypocenter> Hypocenters => data.Hypocenters;

    private InversionResult? Inversion => data.Appraisal.Inversion;

    public static string Write(PlotData data, string? title, StoreHistory? store = null)
    {
        if (data.Hypocenters.Count == 0)
        {
            throw new SeismicDataException(
                "A report needs hypocenters from Invoke-Hypocenter, the result of Invoke-Pmel or Invoke-VelocityInversion, or -Store. "
                + "Rows read back from a file have lost their picks.");
        }

        Report report = new(data, title ?? store?.Title, store);
        report.Summary();
        report.Velocity();
        report.Pictures("Locations", PlotKind.Map, PlotKind.Section);
        report.Corrections();
        store?.Section(report.page);
        report.Pictures("Fit", PlotKind.Residual, PlotKind.Misfit, PlotKind.TravelTime, PlotKind.Convergence);
        report.WorstEvents();
        report.WorstStations();
        report.Settings();
        report.Catalog();
        return report.page.ToHtml();
    }

    private void Summary()
    {
        Hypocenter[] free = [.. Hypocenters.Where(each => !each.Status.HasFlag(LocationStatus.Held))];
        FormattableString Median(Func<Hypocenter, double?> value, string format, string unit) =>
            OrderStatistics.Median(free.Select(value).OfType<double>()) is var median && double.IsFinite(median)
                ? $"{median.ToString(format, System.Globalization.CultureInfo.InvariantCulture)}{unit}"
                : (FormattableString)$"–";

        string level = PlottedEvent.LevelOf(data.Events);
        (string first, string last) = (Hypocenters.Min(each => each.OriginTime).ToString("yyyy-MM-dd"), Hypocenters.Max(each => each.OriginTime).ToString("yyyy-MM-dd"));
        page.Section("Summary");
        page.Figures(
        [
            ("Events", $"{Hypocenters.Count:N0}"),
            ("Picks used", $"{Hypocenters.Sum(each => (long)each.PickCount):N0}"),
            ("Stations", $"{data.Stations.Count:N0}"),
            ("Median gap", Median(each => each.Gap, "0", "°")),
            ("Median rms residual", Median(each => each.Rms, "0.000", " s")),
            ("Median χ²/ν", Median(each => each.ChiSquare, "0.00", "")),
            ($"Median {level}semi-major axis", Median(each => each.SemiMajor, "0.00", " km")),
            ($"Median {level}depth error", Median(each => each.DepthError, "0.00", " km")),
        ]);

        IEnumerable<string> statuses = Enum.GetValues<LocationStatus>()
            .Select(flag => (flag, Count: Hypocenters.Count(each => flag == LocationStatus.Good ? each.Status == flag : each.Status.HasFlag(flag))))
            .Where(each => each.Count > 0).Select(each => FormattableString.Invariant($"{each.flag} {each.Count:N0}"));
        page.Note($"Origin times: {(first == last ? first : $"{first} to {last}")}. Status: {string.Join(", ", statuses)}.");
        store?.Summary(page);
        if (data.Relocation is { } joint)
        {
            Outcome(joint.Converged, joint.History.Count, joint.Warnings);
        }

        if (Inversion is { } fit)
        {
            page.Note($"Over all picks the rms residual is {fit.Rms:0.000} s and χ²/ν is {fit.ChiSquare:0.00}. Rays reach {fit.DeepestRay:0.0} km.");
            Outcome(fit.Converged, fit.History.Count, fit.Warnings);
        }
    }

    private void Outcome(bool converged, int iterations, IEnumerable<string> warnings)
    {
        if (converged)
        {
            page.Note($"The solution converged in {Wording.Count(iterations, "iteration")}.");
        }
        else
        {
            page.Warning($"The solution had not converged after {Wording.Count(iterations, "iteration")}.");
        }

        foreach (string warning in warnings)
        {
            page.Warning($"{warning}");
        }
    }

    private void Pictures(string heading, params PlotKind[] kinds)
    {
        page.Section(heading);
        foreach (PlotKind kind in kinds.Where(plotter.CanDraw))
        {
            data.Work.Cancellation.ThrowIfCancellationRequested();
            data.Work.Progress?.Invoke($"Drawing the {kind} plot", -1);
            page.Picture(plotter.Draw(kind));
        }
    }

    private void Velocity()
    {
        if (Inversion is { } fit)
        {
            Pictures("Velocity", PlotKind.Velocity, PlotKind.Kernel, PlotKind.TradeOff, PlotKind.PerturbationRatio, PlotKind.Nonlinearity);
            page.Folded("The table of speeds, errors and spreads", () => ReportTables.Speeds(page, fit));
        }
    }

    private void Corrections()
    {
        if (data.Corrections.Count > 0)
        {
            Pictures("Corrections", PlotKind.Correction);
            page.Folded($"The table of {Wording.Count(data.Corrections.Count, "correction")}", () => ReportTables.Corrections(page, data.Corrections));
        }
    }

    private void WorstEvents()
    {
        page.Section("Worst events");
        page.Note($"The worst fits. χ²/ν is near 1 when the residuals are as large as the stated uncertainties.");
        ReportTables.Events(page, Hypocenters.OrderByDescending(each => each.ChiSquare).Take(Worst));
        if (Hypocenters.Count > Worst)
        {
            page.Note($"The largest errors, in epicentre or depth.");
            ReportTables.Events(page, Hypocenters.OrderByDescending(each => Math.Max(each.SemiMajor, each.DepthError ?? 0)).Take(Worst));
        }
    }

    private void WorstStations()
    {
        page.Section("Worst stations");
        page.Note($"A median far from zero asks for a correction; a wide scatter or many outliers, for a look at the clock, the position or the picks.");
        if (data.ArrivalsAreSampled)
        {
            page.Note($"Picks are counted in {PlotData.MaxEventsWithArrivals} of the events, taken at even steps.");
        }

        StationFit[] stations = [.. StationFit.Of(data.Arrivals).OrderBy(each => each.Picks < LeastPicksToJudge).ThenByDescending(each => each.Excess)];
        ReportTables.Stations(page, stations.Take(Worst));
        if (stations.Length > Worst)
        {
            page.Folded("All stations", () => ReportTables.Stations(page, stations.OrderBy(each => each.Station, StringComparer.Ordinal).ThenBy(each => each.Wave)));
        }

        if (data.Arrivals.Any(arrival => !arrival.IsUsed))
        {
            page.Note($"Picks that were given no weight.");
            ReportTables.UnusedPicks(page, data.Arrivals.Where(arrival => !arrival.IsUsed));
        }
    }

    private void Settings()
    {
        page.Section("Settings");
        LocationRun[] runs = [.. Hypocenters.Select(each => each.Run).DistinctBy(run => (run.Settings, run.Model.Name))];
        if (runs.Length > 1)
        {
            page.Warning($"These events were located with {runs.Length} different settings or models. Those of the first event follow.");
        }

        ReportTables.Settings(page, [("Scheme", data.Relocation?.Scheme), .. Inversion is null ? [] : ReportTables.SettingsOf(Inversion), .. ReportTables.SettingsOf(runs[0])]);
        if (runs[0].Model.Layers is { } model)
        {
            page.Folded("The model's nodes", () => ReportTables.Model(page, model));
        }
    }

    private void Catalog()
    {
        page.Section("Catalog");
        string label = Hypocenters.Count > MaxListed ? $"The first {Wording.Count(MaxListed, "event")}; Export-Hypocenter writes them all"
            : $"The table of {Wording.Count(Hypocenters.Count, "event")}";
        page.Folded(label, () => ReportTables.Events(page, Hypocenters.Take(MaxListed)));
    }
}
