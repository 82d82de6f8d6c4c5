namespace Sccp.LinearAlgebra;

/// <summary>A way to compute and apply LDL' of one matrix, whose values may change between calls. Neither call allocates.</summary>
internal interface IFactorization
{
    /// <summary>The floating-point operations of one factorisation.</summary>
    double Work { get; }

    /// <summary>Factors the present values, and returns the number of unknowns dropped.</summary>
    int Factor(CancellationToken token);

    /// <summary>Solves in place. A dropped unknown comes out as zero.</summary>
    void Solve(LongVector x);
}
