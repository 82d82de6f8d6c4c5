using Sccp.LinearAlgebra;

namespace Sccp.Conic.Newton;

/// <summary>
/// A proximal term ρ‖dx‖²/2 on the linear variables. It caps their scaling at 1/ρ, so that they no longer drown the other columns of
/// their rows. Its price is a dual residual ρ dx, which vanishes as the steps do.
/// </summary>
internal sealed class ProximalTerm
{
    private readonly LongVector weights, scaling, factors;
    private readonly LongVectors vectors;
    private double strength;

    public ProximalTerm(ConicProgram program, LongVector scaling, Workspace workspace)
    {
        weights = workspace.Take(program.Columns);
        factors = workspace.Take(program.Columns);
        this.scaling = scaling;
        vectors = workspace.Vectors;
        foreach (ColumnBlock block in program.Blocks)
        {
            int start = block.FirstColumn;
            foreach (Cone cone in block.Pattern.Cones)
            {
                weights.Span.Slice(start, cone.Size).Fill(cone.IsLinear ? 1 : 0);
                start += cone.Size;
            }
        }
    }

    /// <summary>Replaces the diagonal scaling D by D / (1 + ρD).</summary>
    public void Cap(double rho)
    {
        strength = rho;
        vectors.Multiply(rho, weights, scaling, factors);
        vectors.InvertOnePlus(factors);
        vectors.Multiply(1, scaling, factors, scaling);
    }

    /// <summary>Divides a right-hand side g by 1 + ρD.</summary>
    public void Weaken(LongVector g, LongVector result) => vectors.Multiply(1, g, factors, result);

    /// <summary>Adds ρ dx to dz.</summary>
    public void Finish(Iterate direction) => vectors.AddProduct(strength, weights, direction.X, direction.Z);
}
