namespace Sccp.Files.Input;

/// <summary>A window that slides over a text, so that a parser works on spans however long the text is.</summary>
internal sealed class TextWindow(TextReader reader)
{
    private readonly char[] buffer = GC.AllocateUninitializedArray<char>(2 * Limits.TokenLength);
    private int start, end;
    private bool exhausted;

    /// <summary>The number of characters passed.</summary>
    public long Position { get; private set; }

    /// <summary>What lies ahead: at least <see cref="Limits.TokenLength"/> characters, or all that are left.</summary>
    public ReadOnlySpan<char> Ahead
    {
        get
        {
            if (end - start < Limits.TokenLength && !exhausted)
                Refill();
            return buffer.AsSpan(start, end - start);
        }
    }

    public void Advance(int count)
    {
        start += count;
        Position += count;
    }

    private void Refill()
    {
        Array.Copy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        end += reader.ReadBlock(buffer, end, buffer.Length - end);
        exhausted = end < buffer.Length;
    }
}
