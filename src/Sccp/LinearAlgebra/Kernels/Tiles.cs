using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sccp.LinearAlgebra;

/// <summary>
/// A dense matrix in bands of eight rows. Each band is stored column after column, so that a column of a band is one octet and the
/// kernels read memory in order with no packing. A band is a row of 8 × 8 tiles; those above the diagonal may be left out.
/// </summary>
internal readonly unsafe struct Tiles
{
    public const int Side = 8, Area = Side * Side;

    private readonly int slopingBands, width;

    private Tiles(double* data, int slopingBands, int width)
    {
        Data = data;
        this.slopingBands = slopingBands;
        this.width = width;
    }

    public double* Data { get; }

    public ref double this[int row, int column]
    {
        [MethodImpl(Hot.Inline)]
        get => ref Row(row)[column * Side];
    }

    /// <summary>A matrix with every tile stored.</summary>
    public static Tiles Full(double* data, int columns) => new(data, 0, Count(columns));

    /// <summary>A matrix with only the tiles on and under the diagonal.</summary>
    public static Tiles Lower(double* data, int columns) => new(data, Count(columns), Count(columns));

    /// <summary>The number of tiles along a side of this length.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Count(int length) => (length + Side - 1) >> 3;

    /// <summary>The length rounded up to whole tiles.</summary>
    [MethodImpl(Hot.Inline)]
    public static int Pad(int length) => (length + Side - 1) & -Side;

    /// <summary>The start of the first whole cache line in a buffer, which needs <see cref="Side"/> numbers to spare.</summary>
    public static double* Align(double* buffer) => (double*)(((nint)buffer + 63) & -64);

    /// <summary>The numbers that a lower triangle of this order takes.</summary>
    public static long TriangleLength(int order) => Lower(null, order).Offset(Count(order));

    /// <summary>The numbers stored before a band.</summary>
    [MethodImpl(Hot.Inline)]
    public long Offset(int band)
    {
        long sloping = Math.Min(band, slopingBands);
        return Area / 2 * sloping * (sloping + 1) + Area * (band - sloping) * width;
    }

    [MethodImpl(Hot.Inline)]
    public double* Band(int band) => Data + Offset(band);

    /// <summary>The first entry of a row. The others follow at steps of <see cref="Side"/>.</summary>
    [MethodImpl(Hot.Inline)]
    public double* Row(int row) => Band(row >> 3) + (row & (Side - 1));

    /// <summary>The offset of the entry of a symmetric pair that lies under the diagonal.</summary>
    public int OffsetOfPair(int a, int b) => checked((int)(Row(Math.Max(a, b)) - Data) + Math.Min(a, b) * Side);

    /// <summary>Takes the first bands from a matrix in the same layout.</summary>
    public void CopyFrom(double* source, int bands) => NativeMemory.Copy(source, Data, (nuint)Offset(bands) * sizeof(double));

    public void Clear(int firstBand, int endBand) =>
        NativeMemory.Clear(Band(firstBand), (nuint)(Offset(endBand) - Offset(firstBand)) * sizeof(double));
}
