using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Formats;

/// <summary>A line in fixed columns, which count from 1 as in the formats' manuals. A short line ends in blanks.</summary>
internal readonly ref struct Card(ReadOnlySpan<char> line, TextLines lines)
{
    private readonly ReadOnlySpan<char> line = line;

    public char this[int column] => column <= line.Length ? line[column - 1] : ' ';

    public ReadOnlySpan<char> Text(int first, int last) => Field(first, last).Trim();

    public bool IsBlank(int first, int last) => Text(first, last).IsEmpty;

    /// <summary>As Fortran reads it: a number without a point has so many implied decimals, and blanks after it are zeros.</summary>
    public bool TryNumber(int first, int last, int decimals, out double value)
    {
        ReadOnlySpan<char> field = Field(first, last).TrimEnd();
        if (!NumberText.TryParse(field.TrimStart(), out value))
        {
            return false;
        }

        if (decimals > 0 && !field.Contains('.'))
        {
            value = value * Math.Pow(10, last - first + 1 - field.Length) / Math.Pow(10, decimals);
        }

        return double.IsFinite(value);
    }

    /// <summary>Null for blanks.</summary>
    public double? Number(int first, int last, string what, int decimals = 0) =>
        IsBlank(first, last) ? null : TryNumber(first, last, decimals, out double value) ? value : throw Unreadable(first, last, what);

    public double Require(int first, int last, string what, int decimals = 0) => Number(first, last, what, decimals) ?? throw Unreadable(first, last, what);

    /// <summary>Blanks are 0, and anything but digits is −1.</summary>
    public int Digits(int first, int last) =>
        IsBlank(first, last) ? 0 : NumberText.IsDigits(Text(first, last)) && TryNumber(first, last, 0, out double value) ? (int)value : -1;

    public int WeightCode(int column) => Digits(column, column) is >= 0 and int code ? code : throw Unreadable(column, column, "weight code");

    /// <summary>The start of the minute, from a year of so many columns and four fields of two. Null if they are no date.</summary>
    /// <param name="gap">The columns between the day and the hour.</param>
    public UtcTime? TryMinute(int first, int yearWidth, int gap = 0)
    {
        int month = first + yearWidth, hour = month + 4 + gap, year = Digits(first, month - 1);
        return yearWidth == 4 && year is > 99 and < 1000 ? null : Calendar.Compose(
            Calendar.FullYear(year), Digits(month, month + 1), Digits(month + 2, month + 3), Digits(hour, hour + 1), Digits(hour + 2, hour + 3), 0);
    }

    public UtcTime Minute(int first, int yearWidth, int gap = 0) =>
        TryMinute(first, yearWidth, gap) ?? throw Unreadable(first, first + yearWidth + gap + 7, "date and time");

    /// <summary>Signed degrees by the letter in a column, where a blank means north or west; null for any other letter.</summary>
    public double? Signed(double degrees, int column, bool isLatitude) => (char.ToUpperInvariant(this[column]), isLatitude) switch
    {
        ('N' or ' ', true) or ('E', false) => degrees,
        ('S', true) or ('W' or ' ', false) => 0 - degrees,
        _ => null,
    };

    public SeismicDataException Unreadable(int first, int last, string what)
    {
        string columns = first == last ? $"column {first}" : $"columns {first}-{last}";
        string hint = line.Contains('\t') ? "; the line has tabs, and this format counts spaces" : "";
        return lines.Fault(IsBlank(first, last)
            ? $"there is no {what} in {columns}{hint}"
            : $"'{Excerpt.Of(Text(first, last))}' in {columns} is not a {what}{hint}");
    }

    private ReadOnlySpan<char> Field(int first, int last) => first > line.Length ? [] : line[(first - 1)..Math.Min(last, line.Length)];
}
