using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// A dense symmetric matrix [A B'; B C] of which the first <see cref="Pivots"/> unknowns are to be eliminated. That leaves the unit
/// lower factor of [A; B] in <see cref="Factor"/>, with 1/D on its diagonal, and C − B A⁻¹ B' in <see cref="Update"/>.
/// The rows of B begin at a whole band.
/// </summary>
internal readonly unsafe struct Front(int pivots, int boundary, double* factor, double* update = null, double* diagonal = null)
{
    public int Pivots { get; } = pivots;

    /// <summary>The order of C.</summary>
    public int Boundary { get; } = boundary;

    public Tiles Factor { get; } = Tiles.Lower(factor, pivots);

    public Tiles Update { get; } = Tiles.Lower(update, boundary);

    /// <summary>
    /// Before the elimination, the floor of each pivot: it must have the floor's sign and a greater magnitude, or its unknown is
    /// dropped, as if the pivot were infinite. Afterwards D, with zero for a dropped unknown.
    /// </summary>
    public double* Diagonal { get; } = diagonal;

    /// <summary>If not null, for each band a column of tiles before which that band and all later ones are zero.</summary>
    public int* Staircase { get; init; }

    public int PivotBands => Tiles.Count(Pivots);

    public int Bands => PivotBands + Tiles.Count(Boundary);

    public long FactorLength => Factor.Offset(Bands);

    /// <summary>The floating-point operations that an elimination takes.</summary>
    public static double Work(double pivots, double boundary) => pivots * (pivots * pivots / 3 + boundary * (pivots + boundary));

    /// <summary>The entry at a row and a column of the whole front, on or under the diagonal.</summary>
    [MethodImpl(Hot.Inline)]
    public ref double At(int row, int column)
    {
        int split = Tiles.Pad(Pivots);
        return ref column < split ? ref Factor[row, column] : ref Update[row - split, column - split];
    }

    /// <summary>Adds a lower triangle whose rows have any places here, as far as it falls in the given bands.</summary>
    [MethodImpl(Hot.Loop)]
    public void Scatter(Tiles triangle, ReadOnlySpan<int> places, Interval bands)
    {
        int split = Tiles.Pad(Pivots);
        for (int i = 0; i < places.Length; i++)
        {
            int row = places[i];
            if (row >> 3 < bands.Start || row >> 3 >= bands.End)
                continue;
            double* left = Factor.Row(row), right = row < split ? null : Update.Row(row - split) - split * Tiles.Side;
            for (int j = 0; j < places.Length; j++)
            {
                if (places[j] <= row)
                    (places[j] < split ? left : right)[places[j] * Tiles.Side] += j <= i ? triangle[i, j] : triangle[j, i];
            }
        }
    }

    public void Clear(int firstBand, int endBand)
    {
        Factor.Clear(firstBand, endBand);
        Update.Clear(Math.Max(firstBand - PivotBands, 0), Math.Max(endBand - PivotBands, 0));
    }
}
