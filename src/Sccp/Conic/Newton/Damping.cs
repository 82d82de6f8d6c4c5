using Sccp.LinearAlgebra;

namespace Sccp.Conic.Newton;

/// <summary>
/// A proximal term ρ‖dx‖²/2 on the linear variables. It caps their scaling at 1/ρ, so that they no longer drown the other columns of
/// their rows. Its price is a dual residual ρ dx, which vanishes as the steps do.
/// </summary>
internal sealed class Damping
{
    private readonly double[] weights, scaling, factors;
    private readonly LongVectors vectors;
    private double strength;

    public Damping(ConicProgram program, double[] scaling, LongVectors vectors)
    {
        (weights, factors, this.scaling, this.vectors) = (new double[program.Columns], new double[program.Columns], scaling, vectors);
        foreach (ColumnBlock block in program.Blocks)
        {
            int start = block.FirstColumn;
            foreach (Cone cone in block.Pattern.Cones)
            {
                weights.AsSpan(start, cone.Size).Fill(cone.IsLinear ? 1 : 0);
                start += cone.Size;
            }
        }
    }

    /// <summary>Replaces the diagonal scaling D by D / (1 + ρD).</summary>
    public void Cap(double rho)
    {
        strength = rho;
        for (int j = 0; j < weights.Length; j++)
            scaling[j] *= factors[j] = 1 / (1 + rho * weights[j] * scaling[j]);
    }

    /// <summary>Divides a right-hand side g by 1 + ρD.</summary>
    public void Weaken(double[] g, double[] result) => vectors.Multiply(1, g, factors, result);

    /// <summary>Adds ρ dx to dz.</summary>
    public void Finish(Iterate direction) => vectors.AddProduct(strength, weights, direction.X, direction.Z);
}
