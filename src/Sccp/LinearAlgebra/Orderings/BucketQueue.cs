namespace Sccp.LinearAlgebra;

/// <summary>
/// A priority queue of the items below <paramref name="size"/>, with keys up to twice that. Of equals, the newest is least.
/// </summary>
internal sealed class BucketQueue(int size)
{
    private readonly int size = size;

    // Linked lists, in which node size + key is the head of that key's list.
    private readonly int[] next = Indices.Filled(3 * size + 1, -1), previous = new int[size];
    private int least = int.MaxValue, count;

    public void Add(int item, int key)
    {
        int head = size + key, follower = next[head];
        next[item] = follower;
        previous[item] = head;
        next[head] = item;
        if (follower >= 0)
            previous[follower] = item;
        least = Math.Min(least, head);
        count++;
    }

    public void Remove(int item)
    {
        int follower = next[previous[item]] = next[item];
        if (follower >= 0)
            previous[follower] = previous[item];
        count--;
    }

    public bool TryTakeLeast(out int item)
    {
        item = -1;
        if (count == 0)
            return false;
        while (next[least] < 0)
            least++;
        Remove(item = next[least]);
        return true;
    }
}
