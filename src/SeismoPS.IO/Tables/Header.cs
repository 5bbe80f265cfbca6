using System.Collections.Concurrent;

namespace SeismoPS.IO.Tables;

/// <summary>The names of a table's columns, or of an object's properties.</summary>
internal sealed class Header
{
    private static readonly string[] UnitSuffixes = ["km_s", "m_s", "km/s", "m/s", "km", "m", "ft", "ms", "s", "sec", "deg", "utc"];
    private readonly (string Whole, string Bare, string? Unit)[] keys;

    /// <summary>Indices are boxed, since the runtime has this dictionary precompiled for classes only.</summary>
    private readonly ConcurrentDictionary<Column, object> found = new(concurrencyLevel: 1, capacity: 16);

    public Header(string[] names)
    {
        Names = names;
        keys = new (string, string, string?)[names.Length];
        for (int index = 0; index < names.Length; index++)
        {
            (string bare, string? unit) = SplitUnit(names[index].Trim());
            keys[index] = (Key(names[index]), Key(bare), unit);
        }
    }

    public string[] Names { get; }

    /// <summary>The name in lower case, with its letters and digits only.</summary>
    public static string Key(string name)
    {
        char[] key = new char[name.Length];
        int length = 0;
        foreach (char letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key[length++] = char.ToLowerInvariant(letter);
            }
        }

        return new string(key, 0, length);
    }

    public bool Has(Column column) => IndexOf(column) >= 0;

    /// <summary>The position of the column, or −1.</summary>
    public int IndexOf(Column column) => (int)(found.TryGetValue(column, out object? index) ? index : found[column] = Find(column));

    /// <summary>The unit that the column's name gives, in lower case, or null.</summary>
    public string? UnitOf(Column column) => IndexOf(column) is >= 0 and int index ? keys[index].Unit : null;

    /// <summary>Whether a second column has the very name of this one, so that neither can be trusted.</summary>
    public bool IsRepeated(Column column) =>
        IndexOf(column) is >= 0 and int index && Array.FindLastIndex(Names, name => Key(name) == keys[index].Whole) != index;

    /// <summary>What turns the column's numbers into its own unit; NaN if the header names a unit that does not fit.</summary>
    public double ScaleOf(Column column) => (UnitOf(column), column.Unit) switch
    {
        (null, _) or (_, null) => 1,
        ("m" or "masl" or "metres" or "meters" or "metre" or "meter", "m" or "km") => column.Unit == "m" ? 1 : 1e-3,
        ("km" or "kilometres" or "kilometers", "m" or "km") => column.Unit == "m" ? 1e3 : 1,
        ("ft" or "feet", "m" or "km") => column.Unit == "m" ? 0.3048 : 0.3048e-3,
        ("s" or "sec" or "secs" or "seconds", "s") or ("kms" or "kmsec" or "kms1", "km/s") => 1,
        ("ms" or "msec", "s") or ("ms" or "msec" or "ms1", "km/s") => 1e-3,
        _ => double.NaN,
    };

    /// <summary>This header with the units that stand in the row below it; null if that row is anything else.</summary>
    public Header? WithUnits(string[]? cells) =>
        cells?.Length == Names.Length && Array.TrueForAll(cells, cell => IsUnit(Key(cell)))
            ? new Header([.. Names.Zip(cells, (name, unit) => Key(unit).Length == 0 ? name : $"{name} ({unit.Trim('(', ')', '[', ']')})")])
            : null;

    public override string ToString() => string.Join(", ", Names.Take(20).Select(name => Excerpt.Of(name)));

    private static bool IsUnit(string key) =>
        key is "" or "m" or "km" or "ft" or "masl" or "s" or "sec" or "ms" or "kms" or "utc" or "deg" or "degrees" or "degn" or "dege" or "degw" or "n"
            or "e" or "w";

    private static (string Bare, string? Unit) SplitUnit(string name)
    {
        if (name is [.., ')' or ']'] && name.AsSpan().IndexOfAny('(', '[') is > 0 and int open)
        {
            return (name[..open], Key(name[open..]) is { Length: > 0 } unit ? unit : null);
        }

        foreach (string unit in UnitSuffixes)
        {
            if (name.Length > unit.Length + 1 && name.EndsWith(unit, StringComparison.OrdinalIgnoreCase) && name[^(unit.Length + 1)] is '_' or ' ' or '/')
            {
                return (name[..^unit.Length], Key(unit));
            }
        }

        return (name, null);
    }

    private int Find(Column column)
    {
        foreach (string key in column.Keys)
        {
            for (int index = 0; index < keys.Length; index++)
            {
                if (keys[index].Whole == key || keys[index].Bare == key)
                {
                    return index;
                }
            }
        }

        return -1;
    }
}
