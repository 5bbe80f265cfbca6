using SeismoPS.Earth;

namespace SeismoPS.IO.Tables;

/// <summary>The decoded text for a parser that does not go by lines. It bounds the longest token, which such a parser would hold whole.</summary>
/// <param name="marks">One of these begins or ends every token.</param>
internal sealed class TextLinesReader(TextLines lines, string marks) : TextReader
{
    private long sinceMark;
    private bool started;

    public override int Read(char[] buffer, int index, int count)
    {
        ReadOnlySpan<char> text = lines.Peek();
        if (!started)
        {
            // An XML declaration must come first, but saved web pages often have a blank line before it.
            started = true;
            lines.Skip(text.Length - text.TrimStart().Length);
            text = lines.Peek();
        }

        text = text[..Math.Min(count, text.Length)];
        text.CopyTo(buffer.AsSpan(index));
        lines.Skip(text.Length);
        sinceMark = text.ContainsAny(marks) ? 0 : sinceMark + text.Length;
        return sinceMark <= Limits.TokenLength
            ? text.Length
            : throw new SeismicDataException($"{lines.Name}: a value is longer than the limit of {Limits.TokenLength} characters.");
    }
}
