namespace SeismoPS.IO.Tables;

/// <summary>A field of a table, with the other names that people give it, best first. Case, spaces and punctuation do not count.</summary>
/// <param name="aliases">Separated by spaces, in lower-case letters and digits.</param>
internal sealed class Column(string name, string aliases = "")
{
    public string Name { get; } = name;

    public string[] Keys { get; } = [Header.Key(name), .. aliases.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>"km", "m", "s" or "km/s". Numbers are converted to it from a unit that the header names, as in Depth(m).</summary>
    public string? Unit { get; init; }

    /// <summary>Whether values stay below 1000, so that the comma of 37,123 can only be a decimal mark.</summary>
    public bool IsSmall { get; init; }

    public override string ToString() => Name;
}
