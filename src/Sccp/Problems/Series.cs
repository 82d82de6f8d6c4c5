using System.Runtime.CompilerServices;

namespace Sccp;

/// <summary>An immutable table of numbers with a row for each time or interval.</summary>
public sealed class Series
{
    /// <summary>Copies rows, which must be of one length.</summary>
    public Series(IEnumerable<double[]> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        double[][] all = [.. rows];
        Count = all.Length;
        Width = all.Length == 0 ? 0 : all[0]?.Length ?? 0;
        Data = new double[checked(Count * Width)];
        for (int i = 0; i < Count; i++)
        {
            if (all[i]?.Length != Width)
                throw new ArgumentException($"Row {i} has {all[i]?.Length ?? 0} entries, but row 0 has {Width}.", nameof(rows));
            all[i].CopyTo(Row(i));
        }
    }

    /// <summary>A table of zeros, for its maker to fill before anyone else sees it.</summary>
    internal Series(int count, int width)
    {
        Count = count;
        Width = width;
        Data = new double[checked(count * width)];
    }

    /// <summary>The number of rows.</summary>
    public int Count { get; }

    /// <summary>The length of each row.</summary>
    public int Width { get; }

    internal double[] Data { get; }

    /// <summary>One row.</summary>
    public ReadOnlySpan<double> this[int row] => Row(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Span<double> Row(int row)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Count, nameof(row));
        return Data.AsSpan(row * Width, Width);
    }
}
