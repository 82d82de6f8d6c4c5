namespace Sccp.LinearAlgebra;

/// <summary>Factors and solves normal equations of one pattern under changing weights.</summary>
internal interface INormalSolver : IDisposable
{
    /// <summary>The floating-point operations of one factorisation.</summary>
    double Work { get; }

    /// <summary>
    /// Assembles, multiplies the diagonal by 1 + <paramref name="relativeShift"/>, and factors. An unknown whose pivot has the wrong
    /// sign, or is lost to cancellation, is dropped as if the pivot were infinite, so that dependent rows are harmless.
    /// </summary>
    /// <returns>The number of unknowns dropped.</returns>
    int Factor(double[] weights, double[] diagonal, double[] entries, double relativeShift, CancellationToken token);

    /// <summary>Replaces the right-hand side by the solution.</summary>
    void Solve(double[] rhs);
}
