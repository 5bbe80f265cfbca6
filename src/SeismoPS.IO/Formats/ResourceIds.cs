namespace SeismoPS.IO.Formats;

/// <summary>Event names as QuakeML's resource identifiers, and back.</summary>
internal static class ResourceIds
{
    public const string Root = "smi:local/seismops";
    private const string Events = Root + "/event/";

    /// <summary>Percent-encoded with a tilde for the percent sign, which the schema does not allow.</summary>
    public static string FromEventId(string eventId) =>
        Events + Uri.EscapeDataString(eventId).Replace("~", "%7E", StringComparison.Ordinal).Replace('%', '~');

    /// <summary>Our own name, or the agency's number or code at the end of the identifier. One that ends in nothing distinctive stays whole.</summary>
    public static string ToEventId(string identifier)
    {
        if (identifier.StartsWith(Events, StringComparison.Ordinal) && identifier[Events.Length..].Split('/')[0] is { Length: > 0 } own)
        {
            return Uri.UnescapeDataString(own.Replace('~', '%'));
        }

        int query = identifier.IndexOf("eventid=", StringComparison.OrdinalIgnoreCase);
        string tail = query >= 0 ? identifier[(query + 8)..].Split('&')[0] : identifier[(identifier.AsSpan().LastIndexOfAny('/', '=') + 1)..];
        return tail.Length >= (query >= 0 ? 1 : 6) && tail.Any(char.IsAsciiDigit) ? tail : identifier;
    }
}
