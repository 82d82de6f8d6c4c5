namespace Sccp.Conic.Newton;

/// <summary>
/// A proximal term ρ‖dx‖²/2 on the linear variables. It caps their scaling at 1/ρ, so that they no longer drown the other columns of
/// their rows. Its price is a dual residual ρ dx, which vanishes as the steps do.
/// </summary>
internal sealed class Damping
{
    private readonly double[] weights, scaling;

    public Damping(ConicProgram program, double[] scaling)
    {
        (weights, this.scaling) = (new double[program.Columns], scaling);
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

    /// <summary>ρ.</summary>
    public double Strength { get; set; }

    /// <summary>Replaces the diagonal scaling D by D / (1 + ρD).</summary>
    public void Cap()
    {
        for (int j = 0; j < weights.Length; j++)
            scaling[j] /= 1 + Strength * weights[j] * scaling[j];
    }

    /// <summary>Divides a right-hand side g by 1 + ρD.</summary>
    public void Weaken(double[] g)
    {
        for (int j = 0; j < weights.Length; j++)
            g[j] *= 1 - Strength * weights[j] * scaling[j];
    }

    /// <summary>Adds ρ dx to dz.</summary>
    public void Finish(Iterate direction)
    {
        for (int j = 0; j < weights.Length; j++)
            direction.Z[j] += Strength * weights[j] * direction.X[j];
    }
}
