namespace Sccp.LinearAlgebra;

/// <summary>
/// Eight numbers in vector registers: one of 512 bits, two of 256 or four of 128. Every kernel is written once on octets, so
/// all widths share one layout in memory and do the same arithmetic in the same order.
/// </summary>
internal unsafe interface IOctet<T> where T : unmanaged, IOctet<T>
{
    /// <summary>Whether the registers hold 32 octets.</summary>
    static abstract bool IsWide { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T Load(double* source);

    static abstract T Broadcast(double value);

    /// <summary>sum + a b, fused where the processor can.</summary>
    static abstract T AddProduct(T sum, T a, T b);

    /// <summary>sum += a × *factor. The innermost step, in a form that compiles to no moves between registers.</summary>
    static abstract void Accumulate(ref T sum, T a, double* factor);

    /// <summary>sum − a b, fused where the processor can.</summary>
    static abstract T SubtractProduct(T sum, T a, T b);

    /// <summary>A mask of the places where a exceeds b.</summary>
    static abstract T Exceeds(T a, T b);

    static abstract T Abs(T a);

    static abstract double Sum(T a);

    static abstract void Store(double* target, T a);
}
