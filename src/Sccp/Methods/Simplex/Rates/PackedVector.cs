using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Rates;

/// <summary>An immutable vector that is kept sparse or dense, whichever is the faster to add to another.</summary>
internal sealed class PackedVector
{
    /// <summary>An indexed entry costs about as much as this many dense ones.</summary>
    private const int IndexCost = 6;

    private readonly int[]? indices;
    private readonly double[] values;

    [MethodImpl(Hot.Loop)]
    public PackedVector(ReadOnlySpan<double> entries)
    {
        int count = CountOf(entries);
        if (count * IndexCost > entries.Length)
        {
            values = entries.ToArray();
            return;
        }
        indices = new int[count];
        values = new double[count];
        for (int k = 0, i = -1; k < count; k++)
        {
            i += 1 + MemoryMarshal.Cast<double, long>(entries[(i + 1)..]).IndexOfAnyExcept(0);
            indices[k] = i;
            values[k] = entries[i];
        }
    }

    /// <summary>The work of one <see cref="AddTo"/>, in dense entries.</summary>
    public int Cost => indices is null ? values.Length : IndexCost * values.Length;

    /// <summary>The number of entries that are not zero.</summary>
    public static int CountOf(ReadOnlySpan<double> entries) => entries.Length - MemoryMarshal.Cast<double, long>(entries).Count(0);

    /// <summary>target += factor × this, with <see cref="Cancellation"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void AddTo(double factor, Span<double> target, double cancelled = Cancellation.InTableaus)
    {
        if (indices is null)
        {
            Cancellation.AddScaled(factor, values, target, cancelled);
            return;
        }
        for (int k = 0; k < indices.Length; k++)
            Cancellation.Add(ref target[indices[k]], factor * values[k], cancelled);
    }
}
