namespace SeismoPS.IO.Tables;

internal static class Excerpt
{
    private const int Longest = 60;

    /// <summary>A user's text as a message may show it: short, and with no character that a terminal would act on.</summary>
    public static string Of(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        string shown = text.Length > Longest ? $"{text[..Longest]}..." : text.ToString();
        return string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }
}
