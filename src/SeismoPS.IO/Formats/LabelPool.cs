using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.IO.Formats;

/// <summary>One label for all picks of a station and phase, found from spans without building a key. For one thread.</summary>
internal sealed class LabelPool
{
    private readonly List<PickLabel> labels = [];

    /// <summary>An open-addressed table of each label's index plus one.</summary>
    private int[] slots = new int[1024];

    public PickLabel this[int index] => labels[index];

    public PickLabel Get(ReadOnlySpan<char> network, ReadOnlySpan<char> station, ReadOnlySpan<char> phase, PickUse use) =>
        labels[IndexOf(network, station, phase, use)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(ReadOnlySpan<char> network, ReadOnlySpan<char> station, ReadOnlySpan<char> phase, PickUse use)
    {
        int mask = slots.Length - 1;
        for (int slot = Hash(network, station, phase) & mask; slots[slot] - 1 is >= 0 and int index; slot = (slot + 1) & mask)
        {
            PickLabel label = labels[index];
            if (Same(station, label.Station) && Same(phase, label.Phase) && Same(network, label.Network) && use == label.Use)
            {
                return index;
            }
        }

        return Add(network, station, phase, use);
    }

    /// <summary>Codes are a few letters long, and a loop beats a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Same(ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        if (left.Length != right.Length)
        {
            return false;
        }

        for (int index = 0; index < left.Length; index++)
        {
            if (left[index] != right[index])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<char> network, ReadOnlySpan<char> station, ReadOnlySpan<char> phase) =>
        (int)((Mix(Mix(Mix(0, network), station), phase) * 0x9E3779B97F4A7C15) >> 33);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong hash, ReadOnlySpan<char> text)
    {
        foreach (char letter in text)
        {
            hash = (hash * 257) + letter;
        }

        return hash;
    }

    private int Add(ReadOnlySpan<char> network, ReadOnlySpan<char> station, ReadOnlySpan<char> phase, PickUse use)
    {
        labels.Add(new PickLabel(network.ToString(), station.ToString(), phase.ToString(), use));
        bool grows = labels.Count * 4 > slots.Length;
        slots = grows ? new int[slots.Length * 4] : slots;
        for (int index = grows ? 0 : labels.Count - 1; index < labels.Count; index++)
        {
            int slot = Hash(labels[index].Network, labels[index].Station, labels[index].Phase);
            while (slots[slot & (slots.Length - 1)] != 0)
            {
                slot++;
            }

            slots[slot & (slots.Length - 1)] = index + 1;
        }

        return labels.Count - 1;
    }
}
