using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.IO.Formats;

/// <summary>One label for all picks of a station and phase, found from spans without building a key. For one thread.</summary>
internal sealed class LabelPool
{
    private PickLabel?[] slots = new PickLabel?[256];
    private int count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PickLabel Get(ReadOnlySpan<char> network, ReadOnlySpan<char> station, ReadOnlySpan<char> phase, PickUse use)
    {
        int mask = slots.Length - 1, slot = Hash(network, station, phase) & mask;
        for (; slots[slot] is { } label; slot = (slot + 1) & mask)
        {
            if (Same(station, label.Station) && Same(phase, label.Phase) && Same(network, label.Network) && use == label.Use)
            {
                return label;
            }
        }

        return Add(slot, network, station, phase, use);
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

    private PickLabel Add(int slot, ReadOnlySpan<char> network, ReadOnlySpan<char> station, ReadOnlySpan<char> phase, PickUse use)
    {
        PickLabel added = slots[slot] = new PickLabel(network.ToString(), station.ToString(), phase.ToString(), use);
        if (++count * 4 > slots.Length)
        {
            PickLabel?[] old = slots;
            slots = new PickLabel?[old.Length * 4];
            foreach (PickLabel label in old.OfType<PickLabel>())
            {
                slot = Hash(label.Network, label.Station, label.Phase) & (slots.Length - 1);
                while (slots[slot] is not null)
                {
                    slot = (slot + 1) & (slots.Length - 1);
                }

                slots[slot] = label;
            }
        }

        return added;
    }
}
