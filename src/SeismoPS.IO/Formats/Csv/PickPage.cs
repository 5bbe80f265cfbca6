using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SeismoPS.Earth;

namespace SeismoPS.IO.Formats.Csv;

/// <summary>A pick that waits for the end of its table. It holds no reference, so the garbage collector has nothing in it to trace.</summary>
/// <param name="Label">Its index in a <see cref="LabelPool"/>.</param>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct PackedPick(long Microseconds, double Uncertainty, int Label)
{
    public Reading Unpack(LabelPool labels) => new(labels[Label], UtcTime.FromMicroseconds(Microseconds), Uncertainty);
}

/// <summary>Neighbouring rows of one event.</summary>
/// <param name="Notes">The origin or the fault that the rows gave, if any.</param>
internal readonly record struct PickRun(string EventId, PickPage Page, int Start, int Count, EventDraft? Notes);

/// <summary>Picks in the order of their rows. Pages grow to a size that the garbage collector does not move.</summary>
internal sealed class PickPage(LabelPool labels, int size = 64)
{
    private const int Largest = 1 << 17;
    private readonly PackedPick[] picks = GC.AllocateUninitializedArray<PackedPick>(size);

    public int Count { get; private set; }

    public bool IsFull => Count == picks.Length;

    public PickPage Next() => new(labels, Math.Min(8 * picks.Length, Largest));

    public void Add(PackedPick pick) => picks[Count++] = pick;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unpack(int start, Span<Reading> readings)
    {
        for (int index = 0; index < readings.Length; index++)
        {
            readings[index] = picks[start + index].Unpack(labels);
        }
    }
}
