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
    int Factor(LongVector weights, LongVector diagonal, LongVector entries, double relativeShift, CancellationToken token);

    /// <summary>Replaces the right-hand side by the solution.</summary>
    void Solve(LongVector rhs);
}

internal static class PaddedSolves
{
    /// <summary>Solves a system that has further unknowns, whose right-hand sides are zero and whose values are not wanted.</summary>
    public static void SolvePadded(this INormalSolver solver, LongVector rhs, LongVector padded, LongVectors vectors)
    {
        vectors.Assign(1, rhs, padded);
        padded.Span[rhs.Length..].Clear();
        solver.Solve(padded);
        vectors.Assign(1, padded[..rhs.Length], rhs);
    }
}
