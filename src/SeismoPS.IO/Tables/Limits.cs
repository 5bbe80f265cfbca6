namespace SeismoPS.IO.Tables;

/// <summary>Sizes far above real use. Input past one of them is refused at once.</summary>
internal static class Limits
{
    public const int LineLength = 65_536;
    public const int LinesAboveHeader = 200;
    public const int NestingDepth = 64;

    /// <summary>Characters of one XML value or one JSON object.</summary>
    public const int TokenLength = 4_000_000;

    public const int PicksPerEvent = 1_000_000;
    public const int Stations = 1_000_000;

    public const int BadLinesPerEvent = 1_000;

    /// <summary>Whether so many of a file's events so far are damaged that errors for the rest would only hide the cause.</summary>
    public static bool IsHopeless(int damaged, int events) => damaged >= 100 && 2L * damaged > events;
}
