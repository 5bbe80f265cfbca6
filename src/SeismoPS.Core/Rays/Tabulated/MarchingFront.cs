namespace SeismoPS.Rays.Tabulated;

/// <summary>
/// The nodes that the wave is about to reach, earliest first: a binary heap whose entries can be moved.
/// <see cref="PriorityQueue{TElement, TPriority}"/> cannot move one, and with stale entries left in it a table takes twice as long.
/// </summary>
internal sealed class MarchingFront(int nodeCount)
{
    private readonly int[] slots = new int[nodeCount];

    // From slot 1. A positive float's bits sort as it does, so an entry is one integer: the time, then the node.
    private long[] heap = new long[1024];

    public int Count { get; private set; }

    public void Clear()
    {
        Array.Clear(slots);
        Count = 0;
    }

    /// <summary>Adds a node, or changes its time.</summary>
    public void Set(int node, float time)
    {
        long entry = ((long)BitConverter.SingleToInt32Bits(time) << 32) | (uint)node;
        int slot = slots[node];
        if (slot == 0)
        {
            slot = ++Count;
            if (slot + 1 == heap.Length)
            {
                Array.Resize(ref heap, 2 * heap.Length);
            }
        }
        else if (entry > heap[slot])
        {
            slot = Sink(slot);
        }

        Raise(slot, entry);
    }

    public int RemoveEarliest()
    {
        int node = (int)heap[1];
        long last = heap[Count--];
        if (Count > 0)
        {
            Raise(Sink(1), last);
        }

        return node;
    }

    /// <summary>Moves a hole down to a leaf, without a branch that depends on the times.</summary>
    private int Sink(int slot)
    {
        (long[] entries, int[] places, int count) = (heap, slots, Count);
        entries[count + 1] = long.MaxValue;
        for (int child = 2 * slot; child <= count; slot = child, child *= 2)
        {
            child += (int)((entries[child + 1] - entries[child]) >>> 63);
            places[(int)(entries[slot] = entries[child])] = slot;
        }

        return slot;
    }

    private void Raise(int slot, long entry)
    {
        (long[] entries, int[] places) = (heap, slots);
        for (; slot > 1 && entries[slot / 2] > entry; slot /= 2)
        {
            places[(int)(entries[slot] = entries[slot / 2])] = slot;
        }

        entries[slot] = entry;
        places[(int)entry] = slot;
    }
}
