using System.Globalization;
using System.Text.RegularExpressions;
using SeismoPS.Earth;

namespace SeismoPS.IO.Tables;

/// <summary>The other ways in which people and programs write a time. DateTime.Parse would guess the order of day and month, and today's date.</summary>
internal static partial class TimeSpellings
{
    private const string Advice = "write it as 2024-01-31T12:00:01.25Z";
    private const string Months = "january february march april may june july august september october november december";

    private const string Pattern = """
        ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?
        (?: (?<year>[0-9]{4}) (?: [-/.\s]\s*(?<month>[0-9]{1,2}|[a-z]{3,9})[-/.\s]\s*(?<day>[0-9]{1,2}) | (?<month>[0-9]{2})(?<day>[0-9]{2}) | [-/.,:](?<ordinal>[0-9]{3}) )
          | (?<first>[0-9]{1,2})(?<mark>[-/.])\s?(?<other>[0-9]{1,2})[-/.]\s?(?<year>[0-9]{4}|[0-9]{2}(?![0-9]))
          | (?<day>[0-9]{1,2})(?:st|nd|rd|th)?[-/.\s]*(?<month>[a-z]{3,9})[-/.,\s]*(?<year>[0-9]{4}|[0-9]{2}(?![0-9]))
          | (?<month>[a-z]{3,9})[.\s]+(?<day>[0-9]{1,2})(?:st|nd|rd|th)?[,\s]+(?<year>[0-9]{4}) )
        (?: (?: [t_,:\s-]+ (?<hour>[0-9]{1,2})[:.\s]\s?(?<minute>[0-9]{1,2})(?:[:.\s]\s?(?<second>(?:[0-9]{2}|[0-9](?=[.,\s]))(?:[.,][0-9]*)?))?
              | [t_\s]* (?<hour>[0-9]{2})(?<minute>[0-9]{2})\s*(?<second>[0-9]{2}(?:[.,][0-9]*)?)? )
            \s*(?<half>[ap]\.?m\.?)? )?
        \s*(?:z|utc?|gmt)?\s*(?:(?<sign>[-+\u2212])(?<zoneHour>[0-9]{1,2}):?(?<zoneMinute>[0-9]{2})?)?(?:\s*utc)?$
        """;

    /// <inheritdoc cref="TimeText.TryParse"/>
    public static string? TryParse(string text, ReadOptions options, bool needsSeconds, out UtcTime time)
    {
        time = default;
        Match match = Spelling().Match(text.Length > 80 ? "" : text);
        if (!match.Success || (NumberText.TryParseLoose(text, DecimalMark.Auto, out double number) && number is >= 1e8 and < 1e10))
        {
            return TryUnixSeconds(text, out time) ? null
                : text.Contains(':') && text.All(letter => char.IsAsciiDigit(letter) || letter is ':' or '.' or ',')
                    ? $"has no date, which a spreadsheet may have dropped; {Advice}"
                    : $"is not a time; {Advice}";
        }

        int Field(string name) => match.Groups[name] is { Success: true } group ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : 0;
        bool Has(string name) => match.Groups[name].Success;
        int year = match.Groups["year"].Length == 2 ? Calendar.FullYear(Field("year")) : Field("year");
        (int month, int day) = Has("month") ? (MonthNumber(match.Groups["month"].Value), Field("day")) : (1, 1);
        if (Has("first"))
        {
            (int first, int other) = (Field("first"), Field("other"));
            bool fullYear = match.Groups["year"].Length == 4, dotted = match.Groups["mark"].Value == ".";
            DateOrder order = options.DateOrder != DateOrder.Auto ? options.DateOrder
                : dotted || (fullYear && (first > 12 || first == other)) ? DateOrder.DayFirst
                : fullYear && other > 12 ? DateOrder.MonthFirst : DateOrder.Auto;
            if (order == DateOrder.Auto)
            {
                string remedy = options.Importer is null ? "" : $"settle it with {options.Importer} -DateOrder DayFirst or MonthFirst, or ";
                return $"does not show whether the day or the month comes first; {remedy}{Advice}";
            }

            (month, day) = order == DateOrder.DayFirst ? (other, first) : (first, other);
        }

        if (needsSeconds && !Has("second"))
        {
            return $"has no seconds, which a spreadsheet may have dropped; {Advice}";
        }

        NumberText.TryParseLoose(match.Groups["second"].ValueSpan, DecimalMark.Auto, out double second);
        int hour = Has("half") ? (Field("hour") % 12) + (match.Groups["half"].Value[0] is 'p' or 'P' ? 12 : 0) : Field("hour");
        int offset = ((Field("zoneHour") * 60) + Field("zoneMinute")) * (match.Groups["sign"].Value == "+" ? 60 : -60);
        if (Field("hour") > (Has("half") ? 12 : 24) || Field("minute") > 59 || second >= 61 || Field("zoneHour") > 14 || Field("zoneMinute") > 59
            || Calendar.Compose(year, month, day, hour, Field("minute"), second - offset) is not { } composed
            || (Has("ordinal") && (Field("ordinal") < 1 || Field("ordinal") > (DateTime.IsLeapYear(year) ? 366 : 365))))
        {
            return "is not on the calendar or the clock";
        }

        time = composed.AddSeconds(Has("ordinal") ? (Field("ordinal") - 1) * 86_400.0 : 0);
        return Calendar.Holds(time.Microseconds) ? null : "is not on the calendar";
    }

    /// <summary>Seconds from 1973 on: a smaller number may as well be a travel time or a spreadsheet's day count.</summary>
    private static bool TryUnixSeconds(string text, out UtcTime time)
    {
        bool fits = NumberText.TryParseLoose(text, DecimalMark.Auto, out double seconds) && seconds is >= 1e8 and < 1e10;
        time = fits ? default(UtcTime).AddSeconds(seconds) : default;
        return fits;
    }

    private static int MonthNumber(string text) => char.IsAsciiDigit(text[0])
        ? int.Parse(text, CultureInfo.InvariantCulture)
        : Array.FindIndex(Months.Split(' '), name => name.StartsWith(text, StringComparison.OrdinalIgnoreCase)) + 1;

    [GeneratedRegex(Pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Spelling();
}
