using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>Says which branch of its phase an arrival is on.</summary>
internal static class BranchNames
{
    /// <summary>Km: rounding in a depth found from a radius.</summary>
    private const double Rounding = 1e-6;

    /// <param name="bottom">The ray's greatest depth, km.</param>
    public static string Of(SphericalPhase phase, in CurveArrival arrival, double bottom)
    {
        (Route route, EarthShells earth) = (arrival.Fan.Route, arrival.Fan.Earth);
        if (phase.Name is "P" or "S")
        {
            return FirstArrival(phase.Name, arrival, bottom);
        }

        if (phase.Name == phase.Legs && route.Legs.Any(leg => leg.Turns && leg.Top == earth.Core))
        {
            bool onlyShear = route.Legs.All(leg => leg.Top >= earth.Core || leg.Wave == Wave.S);
            return phase.Name + (onlyShear ? "ac" : arrival.Ray < arrival.Fan.Caustic() ? "ab" : "bc");
        }

        bool throughInnerCore = phase.Name.Contains("KIK") && !phase.Name.Replace("KIK", string.Empty).Any(letter => letter is 'K' or 'I' or 'J');
        return throughInnerCore ? phase.Name.Replace("KIK", "K") + "df" : phase.Name;
    }

    private static string FirstArrival(string wave, in CurveArrival arrival, double bottom)
    {
        (Route route, EarthShells earth) = (arrival.Fan.Route, arrival.Fan.Earth);
        int shell = arrival.Fan.SourceShell;
        if (route.LeavesUpward && shell >= earth.Moho)
        {
            return wave.ToLowerInvariant();
        }

        if (!route.LeavesUpward)
        {
            int end = route.Legs[0].End(earth, arrival.P);
            if (arrival.IsDiffracted && arrival.P <= route.Range(earth).Least)
            {
                return wave + "diff";
            }

            bool atJump = end > 0 && end < earth.Core && earth.IsJump(end) && bottom > earth.Depth(end) - Rounding;
            if (atJump && arrival.P > earth[route.SourceWave][end].TopSlowness)
            {
                return end == earth.Moho ? $"{wave}m{wave}" : FormattableString.Invariant($"{wave}{earth.Depth(end):0}+{wave}");
            }

            shell = atJump ? end : Math.Max(0, end - 1);
        }

        return wave + (shell < earth.Conrad ? "g" : shell < earth.Moho ? "b" : shell < earth.TransitionZone ? "n" : string.Empty);
    }
}
