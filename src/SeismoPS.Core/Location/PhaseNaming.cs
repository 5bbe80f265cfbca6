using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>
/// Gives misnamed picks of a world-wide bulletin the phase that fits them. A pick keeps its reported name whenever that fits,
/// and otherwise takes only a name with which analysts confuse it, so that a gross error is seldom explained away.
/// </summary>
internal static class PhaseNaming
{
    /// <summary>A name fits if its residual is within this many standard deviations.</summary>
    private const double Fitting = 3;

    /// <summary>The same for the new name of a pick whose reported phase has no ray at all.</summary>
    private const double Tolerable = 10;

    /// <summary>Misnamed picks inflate the scatter by which they are judged, so it widens the uncertainties by no more than this.</summary>
    private const double GreatestScale = 3;

    private static readonly string[] DirectP = ["P", "Pn", "Pb", "Pg", "p", "Pdiff"], DirectS = ["S", "Sn", "Sb", "Sg", "s", "Sdiff"];
    private static readonly string[] CoreP = ["PKPdf", "PKPbc", "PKPab", "PKiKP", "PKP", "PKIKP", "PKPcd"];
    private static readonly string[] DepthP = ["pP", "sP", "pPn", "sPn", "pPdiff", "sPdiff", "pPKPdf", "sPKPdf", "pPKP", "sPKP"];

    /// <summary>The names that a pick may have, and those that it may be given instead, in order of preference.</summary>
    private static readonly (string[] Reported, string[] Others)[] Families =
    [
        (DirectP, ["P", "Pb", "Pg", "PKPdf", "PKPbc", "PKPab"]),
        (CoreP, ["PKPdf", "PKPbc", "PKPab", "PKiKP", "Pdiff"]),
        ([.. DirectS, "SKS", "SKSac", "SKSdf"], ["S", "Sb", "Sg", "SKSac", "SKSdf"]),
        (DepthP, ["pP", "sP", "pPdiff", "sPdiff", "pPKPdf", "sPKPdf"]),
        (["PnPn"], ["PP"]),
        (["SnSn"], ["SS"]),
    ];

    /// <summary>The first arrivals that a phase may stand for, from the nearest; null for a later phase.</summary>
    public static string[]? FirstArrivalsFor(SeismicPhase phase) =>
        DirectP.Contains(phase.Name) ? ["P", "PKPdf"] : DirectS.Contains(phase.Name) ? ["S"] : phase.Name is "PKP" or "PKPdf" or "PKIKP" ? ["PKPdf"] : null;

    /// <summary>Called at a solution, whose rays the fit holds. Renames through <see cref="BoundEvent.Rename"/>.</summary>
    /// <param name="coreOnly">Whether to give only the names of core phases, which can be told before depth is known.</param>
    /// <returns>Whether any pick was renamed, so that the event must be located again.</returns>
    public static bool Revise(EventFit fit, Trial solution, bool coreOnly = false)
    {
        BoundEvent picks = fit.Picks;
        if (picks.Run.Settings.NamedBranch)
        {
            return false;
        }

        double scale = Math.Clamp(fit.Spread(solution.Time), 1, GreatestScale);
        double Residual(int pick, double travelTime) => Math.Abs(picks.Observed[pick] - solution.Time - travelTime) * picks.Precision[pick] / scale;
        SeismicPhase Reported(int pick) => picks.Resolve(picks.Event.Readings[picks.ReadingIndex[pick]]).Phase!;
        bool IsInDoubt(int pick) => picks.Receivers[pick].Phase != Reported(pick) || !(Residual(pick, picks.Rays.Time[pick]) <= Fitting);

        // At a wrong depth every pP fits as sP, or the reverse, so a depth phase changes its wave only where most of them fit as reported.
        int[] all = [.. Enumerable.Range(0, picks.Count)];
        bool depthIsSure = all.Where(pick => DepthP.Contains(Reported(pick).Name)).Sum(pick => IsInDoubt(pick) ? -1 : 1) > 0;
        (int Pick, SeismicPhase Phase)[] options =
            [.. all.Where(IsInDoubt).SelectMany(pick => Options(picks.Run.Model, Reported(pick), depthIsSure, coreOnly).Select(phase => (pick, phase)))];
        if (options.Length == 0)
        {
            return false;
        }

        RayTracer tracer = picks.Run.Model.CreateTracer();
        tracer.Bind([.. options.Select(option => picks.Receivers[option.Pick] with { Phase = option.Phase })]);
        RayBatch rays = new(options.Length);
        tracer.Trace(solution.Point, rays);
        (int Pick, SeismicPhase Phase)[] changes =
        [
            .. options.Index().GroupBy(option => option.Item.Pick, option => (option.Item.Phase, Residual(option.Item.Pick, rays.Time[option.Index])))
                .Select(group => (Pick: group.Key, Phase: Choose([.. group])))
                .Where(change => change.Phase != picks.Receivers[change.Pick].Phase),
        ];
        if (changes.Length > 0)
        {
            picks.Rename(changes);
        }

        return changes.Length > 0;
    }

    /// <summary>The reported phase, then the others of its family.</summary>
    private static IEnumerable<SeismicPhase> Options(TravelTimeModel model, SeismicPhase reported, bool depthIsSure, bool coreOnly) =>
        Families.Where(family => family.Reported.Contains(reported.Name)).SelectMany(family => family.Others)
            .Where(name => coreOnly ? CoreP.Contains(name) : depthIsSure || !DepthP.Contains(name) || name[0] == reported.Name[0])
            .Select(name => model.FindPhase(name)).OfType<SeismicPhase>().Prepend(reported).Distinct();

    private static SeismicPhase Choose((SeismicPhase Phase, double Residual)[] options)
    {
        (SeismicPhase reported, double own) = options[0];
        double limit = double.IsNaN(own) ? Tolerable : Fitting;

        // A later name must be clearly better, so that branches that coincide keep the plainer one.
        (SeismicPhase Phase, double Residual) best = (reported, double.PositiveInfinity);
        foreach ((SeismicPhase Phase, double Residual) option in options)
        {
            best = option.Residual <= limit && option.Residual < best.Residual - 0.5 ? option : best;
        }

        return own <= Fitting ? reported : best.Phase;
    }
}
