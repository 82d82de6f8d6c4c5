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

    /// <summary>Copies the pivots' part of a front's vector to their unknowns in x.</summary>
    public static void Scatter(double* vector, ReadOnlySpan<int> unknowns, Span<double> x) =>
        Indices.Scatter(new(vector, unknowns.Length), unknowns, x);

    /// <summary>Sets a vector over all the bands to x at the pivots' unknowns, and to zero elsewhere.</summary>
    public void Gather(ReadOnlySpan<double> x, ReadOnlySpan<int> unknowns, double* vector)
    {
        Indices.Gather(x, unknowns, new(vector, Pivots));
        new Span<double>(vector + Pivots, Bands * Tiles.Side - Pivots).Clear();
    }

    /// <summary>Clears the factor from a band on, less the tiles left of the staircase that no group of three bands will read.</summary>
    public void ClearFactor(int firstBand)
    {
        Factor.Clear(firstBand, PivotBands);
        for (int band = PivotBands; band < Bands; band++)
        {
            int first = Staircase[Math.Max(band - 2, 0)];
            new Span<double>(Factor.Band(band) + first * Tiles.Area, (PivotBands - first) * Tiles.Area).Clear();
        }
    }

    public void Clear(int firstBand, int endBand)
    {
        Factor.Clear(firstBand, endBand);
        Update.Clear(Math.Max(firstBand - PivotBands, 0), Math.Max(endBand - PivotBands, 0));
    }
}
