using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats.Hypo71;

/// <summary>Station lines in degrees and minutes (Klein 2002). The three layouts differ only in their columns.</summary>
/// <param name="Latitude">The first column of the two for degrees; the minutes follow after <paramref name="Gap"/> columns, then the hemisphere.</param>
/// <param name="Network">The first of its two columns, or 0.</param>
internal sealed record StationCards(int FirstOfCode, int LastOfCode, int Latitude, int Gap, int MinutesWidth, int Network)
{
    public static StationCards Hypo71 { get; } = new(3, 6, Latitude: 7, Gap: 0, MinutesWidth: 5, Network: 0);

    public static StationCards[] HypoInverse { get; } =
        [new(1, 5, Latitude: 16, Gap: 1, MinutesWidth: 7, Network: 7), new(1, 4, Latitude: 6, Gap: 1, MinutesWidth: 5, Network: 67)];

    private int Longitude => Latitude + 3 + Gap + MinutesWidth;

    private int Elevation => Longitude + 4 + Gap + MinutesWidth;

    private int FirstOfMinutes => Latitude + 2 + Gap;

    public bool Recognises(string line, TextLines lines) =>
        new Card(line, lines) is var card && !card.IsBlank(FirstOfCode, LastOfCode) && Position(card, MinutesWidth - 3) is not null
        && (card[FirstOfMinutes + 2] == '.' ? card[Elevation - MinutesWidth + 1] == '.' || card[Elevation - 1] != ' ' : card[Longitude - 1] != ' ');

    public void Read(TextLines lines, StationSet stations)
    {
        // SEISAN gains a third decimal by leaving the point out.
        List<string> head = lines.PeekLines(int.MaxValue);
        bool seisan = this == Hypo71 && head.Exists(line => new Card(line, lines).Digits(9, 13) >= 10_000);
        bool deck = this == Hypo71
            && head.Exists(line => line.StartsWith("RESET", StringComparison.Ordinal) || IsLayer(line) || Hypo71Reader.Recognises(line, lines));
        for (bool started = false; lines.Next();)
        {
            ReadOnlySpan<char> line = lines.Current;
            if (line.IsWhiteSpace() && started && deck)
            {
                return;
            }

            if (!line.IsWhiteSpace() && line is not ['$' or '#' or '*', ..] && (started || !deck || Recognises(line.ToString(), lines)))
            {
                started = true;
                Add(new Card(line, lines), seisan ? 3 : MinutesWidth - 3, lines, stations);
            }
        }
    }

    private static bool IsLayer(string line) => Words.Of(line) is [var speed, var top] && speed.Contains('.') && Words.AreNumbers(speed, top);

    private void Add(Card card, int decimals, TextLines lines, StationSet stations)
    {
        (double latitude, double longitude) = Position(card, decimals) ?? throw card.Unreadable(Latitude, Elevation - 1, "position in degrees and minutes");
        double elevation = card.Number(Elevation, Elevation + 3, "elevation") ?? 0;

        // Four columns leave no room for the sign of a deep sea floor, so it stands elsewhere.
        bool below = this == Hypo71 ? card[1] == '-' : card[86] == '-';
        string code = card.Text(this == Hypo71 && char.IsAsciiLetter(card[2]) ? 2 : FirstOfCode, LastOfCode).ToString();
        string? network = Network == 0 ? null : card.Text(Network, Network + 1).ToString();
        stations.Add(lines.Fault, network, code, latitude, longitude, below ? -Math.Abs(elevation) : elevation);
    }

    private (double, double)? Position(Card card, int decimals) =>
        (Angle(card, Latitude, 2, decimals), Angle(card, Longitude, 3, decimals)) is ({ } latitude, { } longitude) ? (latitude, longitude) : null;

    private double? Angle(Card card, int first, int width, int decimals)
    {
        int start = first + width + Gap, letter = start + MinutesWidth;
        return card.Digits(first, first + width - 1) is >= 0 and int degrees && card.TryNumber(start, letter - 1, decimals, out double minutes)
            && minutes is >= 0 and <= 60
            ? card.Signed(degrees + (minutes / 60), letter, isLatitude: width == 2)
            : null;
    }
}
