using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;

namespace SeismoPS.Earth;

/// <summary>A read-only list that prints as "24 picks", so that no CSV cell shows a type name.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is indexed, like a list.")]
public sealed class ResultList<T> : ReadOnlyCollection<T>
{
    private readonly string noun;

    internal ResultList(IEnumerable<T> items, string noun)
        : base(items as T[] ?? [.. items]) => this.noun = noun;

    public override string ToString() => Count == 1 ? $"1 {noun}" : $"{Count} {noun}s";
}
