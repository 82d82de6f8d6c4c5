using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic.Newton;

/// <summary>
/// A proximal term ρ‖dx‖²/2 on the linear variables. It caps their scaling at 1/ρ, so that they no longer drown the other columns of
/// their rows. Its price is a dual residual ρ dx.
/// </summary>
internal sealed class ProximalTerm
{
    private readonly LongVector isLinear, scaling, factors;
    private readonly LongVectors vectors;

    public ProximalTerm(ConicProgram program, LongVector scaling, Workspace workspace)
    {
        this.scaling = scaling;
        vectors = workspace.Vectors;
        isLinear = workspace.Take(program.Columns);
        factors = workspace.Take(program.Columns);
        foreach ((_, int first, int count) in program.ColumnsOf(cone => cone.IsLinear))
            isLinear.Span.Slice(first, count).Fill(1);
    }

    /// <summary>Replaces the diagonal scaling D by D / (1 + ρD).</summary>
    public void CapScaling()
    {
        vectors.Multiply(Sketching.ProximalWeight, isLinear, scaling, factors);
        vectors.InvertOnePlus(factors);
        vectors.Multiply(1, scaling, factors, scaling);
    }

    /// <summary>Divides a right-hand side g by 1 + ρD.</summary>
    public void Weaken(LongVector g, LongVector result) => vectors.Multiply(1, g, factors, result);

    /// <summary>Adds ρ dx to dz.</summary>
    public void Finish(Iterate direction) => vectors.AddProduct(Sketching.ProximalWeight, isLinear, direction.X, direction.Z);
}
