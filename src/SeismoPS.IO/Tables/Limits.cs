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

    /// <summary>A file with more damaged events than this is given up.</summary>
    public const int FaultsPerFile = 100;
}
