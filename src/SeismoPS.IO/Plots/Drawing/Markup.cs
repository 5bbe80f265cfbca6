using System.Text;

namespace SeismoPS.IO.Plots.Drawing;

/// <summary>Keeps a user's text as text in SVG and HTML.</summary>
internal static class Markup
{
    /// <summary>Safe in an element or a quoted attribute. Characters that XML cannot hold become U+FFFD.</summary>
    public static string Escape(string? text)
    {
        StringBuilder escaped = new();
        foreach (Rune letter in (text ?? "").EnumerateRunes())
        {
            escaped.Append(letter.Value switch
            {
                '<' => "&lt;",
                '>' => "&gt;",
                '&' => "&amp;",
                '"' => "&quot;",
                '\'' => "&#39;",
                (< ' ' and not ('\n' or '\t')) or 0xFFFE or 0xFFFF => "\uFFFD",
                _ => letter.ToString(),
            });
        }

        return escaped.ToString();
    }
}
