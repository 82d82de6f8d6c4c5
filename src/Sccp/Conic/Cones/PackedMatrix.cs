namespace Sccp.Conic.Cones;

/// <summary>Symmetric matrices as vectors: the lower triangle by column, off the diagonal times √2, so that dot products agree.</summary>
internal static class PackedMatrix
{
    public const double Root2 = 1.4142135623730951;

    public static Span<double> Unpack(ReadOnlySpan<double> packed, int order, Span<double> full)
    {
        for (int j = 0, k = 0; j < order; j++)
        {
            full[j * order + j] = packed[k++];
            for (int i = j + 1; i < order; i++)
                full[j * order + i] = full[i * order + j] = packed[k++] / Root2;
        }
        return full;
    }

    /// <summary>Adds a multiple of the symmetric part of a full matrix to a packed one.</summary>
    public static void AddTo(double factor, ReadOnlySpan<double> full, int order, Span<double> packed)
    {
        for (int j = 0, k = 0; j < order; j++)
        {
            packed[k++] += factor * full[j * order + j];
            for (int i = j + 1; i < order; i++)
                packed[k++] += factor / Root2 * (full[j * order + i] + full[i * order + j]);
        }
    }

    /// <summary>Adds a multiple of (uv' + vu') / √2 to some rising entries of a packed matrix.</summary>
    public static void AddOuterProduct(double factor, ReadOnlySpan<double> u, ReadOnlySpan<double> v, int[] entries, Span<double> packed)
    {
        for (int j = 0, diagonal = 0, k = 0; k < entries.Length; diagonal += u.Length - j++)
        {
            double p = factor * v[j], q = factor * u[j];
            if (entries[k] == diagonal)
                packed[entries[k++]] += Root2 * p * u[j];
            for (int i; k < entries.Length && (i = j + entries[k] - diagonal) < u.Length; k++)
                packed[entries[k]] += p * u[i] + q * v[i];
        }
    }

    /// <summary>The row and column of a packed entry.</summary>
    public static (int Row, int Column) Position(int index, int order)
    {
        int column = 0;
        while (index >= order - column)
            index -= order - column++;
        return (column + index, column);
    }
}
