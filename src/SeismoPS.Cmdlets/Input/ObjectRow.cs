using System.Collections;
using System.Globalization;
using System.Management.Automation;
using SeismoPS.Earth;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Input;

/// <summary>Any object or hashtable as a row, by the names of its properties. PowerShell's own conversions would misread cells silently.</summary>
internal sealed class ObjectRow : Row
{
    private readonly List<object?> cells;
    private readonly string source;
    private readonly long number;

    private ObjectRow(Header header, List<object?> cells, string source, long number, ReadOptions options)
        : base(header, options) => (this.cells, this.source, this.number) = (cells, source, number);

    public override string Place => $"Row {number} of {source}";

    protected override DecimalMark LikelyMark => CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator == "," ? DecimalMark.Comma : DecimalMark.Auto;

    public override ReadOnlySpan<char> this[int index] => index < 0 ? [] : TextOf(Value(index)).AsSpan().Trim();

    /// <param name="source">What the rows are, for messages: "-Station" or "the input".</param>
    /// <param name="number">The row's place among them, from 1.</param>
    /// <param name="previous">The row before, whose header is used again if the names are the same.</param>
    public static ObjectRow Of(object? item, string source, long number, ReadOptions? options = null, Row? previous = null)
    {
        List<string> names = [];
        List<object?> cells = [];
        switch (Unwrap(item))
        {
            case null or string or ValueType:
                throw new SeismicDataException($"Row {number} of {source} is '{Excerpt.Of(item?.ToString())}', not an object with named properties."
                    + (item is null ? "" : " If it has been through ConvertTo-Json, give that a larger -Depth."));
            case IDictionary table:
                foreach (DictionaryEntry entry in table)
                {
                    names.Add(entry.Key.ToString() ?? "");
                    cells.Add(entry.Value);
                }

                break;
            default:
                foreach (PSPropertyInfo property in PSObject.AsPSObject(item).Properties)
                {
                    names.Add(property.Name);
                    cells.Add(property);
                }

                break;
        }

        Header header = previous is not null && names.SequenceEqual(previous.Header.Names) ? previous.Header : new Header([.. names]);
        return new ObjectRow(header, cells, source, number, options ?? ReadOptions.Default);
    }

    /// <summary>The .NET object inside a PSObject. A custom object stays wrapped, since the wrapper has its properties.</summary>
    public static object? Unwrap(object? item) => item is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : item;

    /// <summary>The items of an argument, with lists inside it opened: $result.Corrections arrives as one item.</summary>
    public static IEnumerable<object> Flatten(IEnumerable? items)
    {
        foreach (object? item in items ?? Array.Empty<object>())
        {
            if (Unwrap(item) is IList list)
            {
                foreach (object inner in list.OfType<object>())
                {
                    yield return inner;
                }
            }
            else if (item is not null)
            {
                yield return item;
            }
        }
    }

    /// <summary>The cell as it came; null if there is no such column.</summary>
    public object? Value(Column column) => Header.IndexOf(column) is >= 0 and int index ? Value(index) : null;

    public override bool IsTyped(int index) => Value(index) is not string;

    private static string? TextOf(object? cell) => cell switch
    {
        null or DBNull => null,
        string text => text,
        DateTime time => new UtcTime(time).ToString(),
        DateTimeOffset time => ((UtcTime)time).ToString(),
        IConvertible value => value.ToString(CultureInfo.InvariantCulture),

        // ConvertTo-Json turns a time into an object with this one property.
        PSObject wrapper when wrapper.Properties[nameof(UtcTime.DateTime)] is { } inner => TextOf(Unwrap(inner.Value)),
        IDictionary wrapper when wrapper.Contains(nameof(UtcTime.DateTime)) => TextOf(Unwrap(wrapper[nameof(UtcTime.DateTime)])),
        _ => cell.ToString(),
    };

    private object? Value(int index) => cells[index] = Unwrap(cells[index] is PSPropertyInfo property ? property.Value : cells[index]);
}
