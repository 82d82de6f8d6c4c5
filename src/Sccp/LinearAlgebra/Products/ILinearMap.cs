namespace Sccp.LinearAlgebra;

/// <summary>A matrix A that is known by its products.</summary>
internal interface ILinearMap
{
    /// <summary>y += factor A x.</summary>
    void MultiplyAdd(double factor, ReadOnlySpan<double> x, Span<double> y);

    /// <summary>x += factor A' y.</summary>
    void MultiplyTransposedAdd(double factor, ReadOnlySpan<double> y, Span<double> x);
}
