using SeismoPS.Earth;

namespace SeismoPS.IO.Formats;

internal static class PhaseNames
{
    /// <summary>Whether a bulletin's line under this name is an amplitude, a coda length or a bearing, and no onset (IASPEI 2013).</summary>
    public static bool IsMeasurement(ReadOnlySpan<char> name) =>
        name is ['A', ..] or ['I', 'A' or 'V', ..] or ['V', 'm' or 'M', ..] or [_, 'm', 'a', 'x'] or [_, 'M', 'A', 'X']
            or "MLR" or "ML" or "MAXIMUM" or "MAX" or "max"
            or ['B', 'A', 'Z', ..] or "END" or "CODA" or "coda" or "SPEC" or "SPECP" or "SPECS";

    /// <summary>
    /// The picks that a program which knows only first arrivals can take, each with its letter, P or S.
    /// Of a station's Pn and Pg, the earlier one is its P.
    /// </summary>
    public static List<(Reading Reading, char Wave)> FirstArrivals(Reading[] readings)
    {
        Dictionary<(string?, string, char), Reading> earliest = [];
        List<(Reading Reading, char Wave)> direct = [];
        foreach (Reading reading in readings)
        {
            if (reading.Label.Phase is [('P' or 'S' or 'p' or 's') and var letter, .. var branch]
                && (branch is "" || (char.IsUpper(letter) && branch is "g" or "b" or "n" or "G" or "B" or "N" or "*" or "1")))
            {
                direct.Add((reading, char.ToUpperInvariant(letter)));
                if (reading.Label.Use == PickUse.Used && (!earliest.TryGetValue(Key(direct[^1]), out Reading other) || reading.Time < other.Time))
                {
                    earliest[Key(direct[^1])] = reading;
                }
            }
        }

        direct.RemoveAll(pick => earliest.TryGetValue(Key(pick), out Reading first) && first.Label.Phase != pick.Reading.Label.Phase);
        return direct;
    }

    private static (string?, string, char) Key((Reading Reading, char Wave) pick) => (pick.Reading.Label.Network, pick.Reading.Label.Station, pick.Wave);
}
