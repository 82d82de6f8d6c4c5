using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>
/// The homogeneous self-dual embedding, Ax = bτ, A'y − z = cτ and c'x − b'y = κ, which always has a solution. It is held at τ = 1,
/// so the point estimates the optimum if there is one, and otherwise grows without limit along a ray.
/// </summary>
internal sealed class Embedding(ConicProgram program, Iterate point, NewtonSystem newton, double kappa)
{
    private readonly Direction perTau = newton.NewDirection();
    private double gapResidual, pivot, wanted, dTau, dKappa, gapShare;

    public double Kappa { get; private set; } = kappa;

    /// <summary>
    /// Finds how the direction changes with dτ. That is the point itself plus a remainder, and solving for the remainder alone
    /// avoids the cancellation that b and c would bring as right-hand sides.
    /// </summary>
    public void Prepare(Residuals residuals, LongVector scratch, PrimalDual tolerances)
    {
        for (int j = 0; j < scratch.Length; j++)
            scratch[j] = -2 * point.X[j];
        newton.ClearFree(scratch);
        newton.Solve(residuals.Primal, residuals.Dual, scratch, perTau);
        newton.Refine(residuals.Primal, perTau, tolerances);
        perTau.Add(new PrimalDual(1), point);
        gapResidual = Kappa - residuals.PrimalValue + residuals.DualValue;
        pivot = Kappa + Math.Max(0, Gain(perTau));
    }

    /// <summary>Aims τκ at μ, less a share of the predictor's product, and the gap's residual at σ times its size.</summary>
    public void SetTarget(double mu, double share, double sigma) => (wanted, gapShare) = (mu - Kappa - share * dTau * dKappa, 1 - sigma);

    /// <summary>Adds the part that is due to dτ to a solution of the Newton system.</summary>
    public void Complete(Direction direction)
    {
        dTau = (gapShare * gapResidual + wanted - Gain(direction)) / pivot;
        dKappa = wanted - Kappa * dTau;
        direction.Add(new PrimalDual(dTau), perTau);
    }

    public double MaxStep(double limit) => 1 / Math.Max(1 / limit, Math.Max(-dTau, -dKappa / Kappa));

    public double ProductAfter(double step) => (1 + step * dTau) * (Kappa + step * dKappa);

    /// <summary>Steps τ and κ, and rescales the point, which has taken the same step, to τ = 1.</summary>
    public void Move(double step)
    {
        double tau = 1 + step * dTau;
        point.Scale(1 / tau);
        Kappa = (Kappa + step * dKappa) / tau;
    }

    private double Gain(Iterate direction) => Vectors.Dot(program.C, direction.X) - Vectors.Dot(program.B, direction.Y);
}
