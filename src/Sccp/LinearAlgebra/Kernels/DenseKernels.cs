using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sccp.LinearAlgebra;

/// <summary>The vectorised inner loops, on one width of register. Each runs on its caller's thread.</summary>
internal abstract unsafe class DenseKernels
{
    /// <summary>The columns of tiles that one pass multiplies: a band of them stays in the first cache.</summary>
    public const int PassTiles = 16;

    /// <summary>The bands that one pass works on at a time: they stay in the second cache.</summary>
    public const int PassBands = 24;

    /// <summary>Multipliers under this are flushed to zero, so that no product of them is a slow subnormal number.</summary>
    protected const double Negligible = 1e-100;

    /// <summary>The kernels for the widest registers of this processor.</summary>
    public static DenseKernels Widest { get; } = OfWidth(Avx512F.IsSupported ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128);

    /// <summary>The kernels for registers of 512, 256 or 128 bits. Those that the processor lacks are emulated.</summary>
    public static DenseKernels OfWidth(int bits) => bits switch
    {
        512 => new DenseKernels<Octet512>(),
        256 => new DenseKernels<Octet256>(),
        _ => new DenseKernels<Octet128>(),
    };

    /// <summary>
    /// Finishes the factor's <paramref name="columns"/> of tiles in the given bands, once all earlier columns have been applied to
    /// them and the diagonal tiles above them are done. Returns the number of unknowns dropped.
    /// </summary>
    public abstract int Eliminate(in Front front, Interval columns, Interval bands);

    /// <summary>Applies finished <paramref name="columns"/> of tiles to all that lies right of them in the given bands.</summary>
    public abstract void Propagate(in Front front, Interval columns, Interval bands);

    /// <summary>Adds the given bands of a diag(weights) a' to a lower triangle.</summary>
    public abstract void AddGram(Tiles a, int columns, double* weights, Tiles target, Interval bands);

    /// <summary>
    /// Sets one column of tiles of a diag(w) a', for eight vectors w at once, and spends nothing on the zeros in that band of a.
    /// </summary>
    /// <param name="a">The matrix.</param>
    /// <param name="band">The band of a that gives the column.</param>
    /// <param name="bands">The bands of a.</param>
    /// <param name="nonzeros">For each padded row of a, the offsets in its band of the entries that are not zero.</param>
    /// <param name="weights">Entry k of each w is in octet k.</param>
    /// <param name="targets">The eight lower triangles.</param>
    /// <param name="scratch">An octet for each entry of a band.</param>
    public abstract void SetGramsEight(Tiles a, int band, int bands, Lists nonzeros, double* weights, double** targets, double* scratch);

    /// <summary>Some bands of y += a x, for eight vectors at once. Entry k of each x is in octet k; y is a column of tiles.</summary>
    public abstract void MultiplyEight(Tiles a, Interval bands, int columns, double* x, double* y);

    /// <summary>c += a b, where c is stored by columns and overlaps neither.</summary>
    public abstract void AddSquareProduct(Strided a, Strided b, double* c, int order);

    /// <summary>Adds a child's update to those rows of its parent that lie in the given bands. The rising places say where.</summary>
    public abstract void ExtendAdd(Tiles update, ReadOnlySpan<int> places, in Front parent, Interval bands);

    /// <summary>Forward substitution on a vector with an entry for each row of the front's bands.</summary>
    public abstract void Forward(in Front front, double* x);

    /// <summary>Division by D and backward substitution. The scratch holds an octet for each padded pivot.</summary>
    public abstract void Backward(in Front front, double* x, double* scratch);

    /// <summary>
    /// Sets a <see cref="LaneFront"/> to the diagonal of its pivots and the values of its edges, which lie at the given octets.
    /// </summary>
    public abstract void AssembleLanes(double* front, int order, double* diagonal, int pivots, double* edges, ReadOnlySpan<int> offsets);

    /// <summary>Adds a child's update to a <see cref="LaneFront"/>, at the rising places.</summary>
    public abstract void ExtendAddLanes(double* update, ReadOnlySpan<int> places, double* parent, int order);

    /// <summary>Eliminates the pivots of a <see cref="LaneFront"/> into the factor. Returns the number of unknowns dropped.</summary>
    public abstract int EliminateLanes(double* front, int order, int pivots, double* floors, double* factor);

    /// <summary>Forward substitution and division by D, in lanes. Each column lists, among the rows, its offsets in x.</summary>
    public abstract void ForwardLanes(ReadOnlySpan<Interval> columns, int* rows, double* factor, double* x);

    /// <summary>Backward substitution, in lanes.</summary>
    public abstract void BackwardLanes(ReadOnlySpan<Interval> columns, int* rows, double* factorEnd, double* x);
}

/// <summary>The numbers from <paramref name="Start"/> up to but not including <paramref name="End"/>.</summary>
internal readonly record struct Interval(int Start, int End)
{
    public int Length => End - Start;
}
