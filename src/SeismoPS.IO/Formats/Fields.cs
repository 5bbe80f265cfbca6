using System.Globalization;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>Values for other programs' columns. One that does not fit is an error, never cut.</summary>
internal static class Fields
{
    /// <summary>Right-aligned, as Fortran's F and I edit descriptors write it.</summary>
    public static string Number(double value, int width, int decimals, string what)
    {
        string text = (Math.Round(value, decimals) + 0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return text.Length <= width ? text.PadLeft(width) : throw new SeismicDataException($"The {what}, {text}, does not fit the format's {width} columns.");
    }

    /// <summary>A name that no reader will split, miscount or take for a comment.</summary>
    public static string Word(string text, string what, int width, string remedy = "")
    {
        string? fault = text.Length > width ? $"is longer than the format's {width} characters{remedy}"
            : text is ['#' or '*' or '!', ..] || text.AsSpan().ContainsAnyExceptInRange('!', '~') || text.AsSpan().ContainsAny(",/")
                ? "has a space or a character that the format cannot hold"
            : null;
        return fault is null ? text : throw new SeismicDataException($"The {what} '{Excerpt.Of(text)}' {fault}.");
    }

    /// <summary>An angle without its sign, then N, S, E or W.</summary>
    public static string Lettered(double degrees, int width, string hemispheres) =>
        Number(Math.Abs(degrees), width, 4, "angle") + hemispheres[degrees < 0 ? 1 : 0];

    /// <summary>For a format that knows neither networks nor epochs.</summary>
    public static IEnumerable<SeismicStation> OneForEachCode(IEnumerable<SeismicStation> stations) =>
        stations.GroupBy(station => station.Station).Select(same => StationList.HasOnePosition([.. same])
            ? same.First()
            : throw new SeismicDataException(
                $"Station '{Excerpt.Of(same.Key)}' has more than one position, and the format holds one. Choose with Where-Object."));

    /// <summary>For a format that knows neither networks nor source regions.</summary>
    public static IEnumerable<StationCorrection> OneForEachCode(IEnumerable<StationCorrection> corrections) =>
        corrections.GroupBy(item => (item.Station, item.Phase)).Select(same => same.Count() == 1
            ? same.First()
            : throw new SeismicDataException($"Station '{Excerpt.Of(same.Key.Station)}' has {same.Count()} {same.Key.Phase} corrections, "
                + "and the format holds one. Choose a region or a network with Where-Object."));
}
