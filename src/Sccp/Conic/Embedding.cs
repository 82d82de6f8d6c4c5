using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>
/// The homogeneous self-dual embedding of Ye, Todd and Mizuno (1994): Ax = bτ, A'y − z = cτ and c'x − b'y = κ, which always has a
/// solution. It is held at τ = 1, so the point estimates the optimum if there is one, and otherwise grows without limit along a ray.
/// A step of length α at the centring σ multiplies all three residuals by 1 − α(1 − σ), before it is scaled back to τ = 1. With a
/// curvature H the equations are Ax − Hy = bτ and c'x − b'y − y'Hy/τ = κ.
/// </summary>
internal sealed class Embedding(ConicProgram program, Iterate point, NewtonSystem newton, IterativeRefinement refinement, double kappa)
{
    private readonly Direction perTau = newton.NewDirection();
    private readonly LongVector primal = newton.Workspace.Take(program.Rows), dual = newton.Workspace.Take(program.Columns);
    private LongVector slope;
    private double gapResidual, pivot, productChange, dTau, dKappa, residualShare;

    public double Kappa { get; private set; } = kappa;

    /// <summary>
    /// Finds how the direction changes with dτ. That is the point itself plus a remainder, and solving for the remainder alone
    /// avoids the cancellation that b and c would bring as right-hand sides.
    /// </summary>
    public void Prepare(Residuals residuals, LongVector scratch, PrimalDual tolerances)
    {
        newton.Vectors.Assign(-2, point.X, scratch);
        newton.Free.Clear(scratch);
        newton.Solve(residuals.Primal, residuals.Dual, scratch, perTau);
        refinement.Refine(residuals.Primal, perTau, tolerances);
        perTau.Add(new PrimalDual(1), point);
        gapResidual = Kappa - residuals.PrimalValue + residuals.DualValue;
        slope = residuals.Slope;
        pivot = Kappa + Math.Max(0, Gain(perTau) + residuals.Square);
    }

    /// <summary>Aims τκ at μ, less a share of the predictor's product, and the residuals at σ times their size.</summary>
    public void SetTarget(double mu, double share, double sigma)
    {
        productChange = mu - Kappa - share * dTau * dKappa;
        residualShare = 1 - sigma;
    }

    /// <summary>The right-hand sides p and d that go with the target.</summary>
    public (LongVector Primal, LongVector Dual) ResidualsToRemove(Residuals residuals)
    {
        newton.Vectors.Assign(residualShare, residuals.Primal, primal);
        newton.Vectors.Assign(residualShare, residuals.Dual, dual);
        return (primal, dual);
    }

    /// <summary>Adds the part that is due to dτ to a solution of the Newton system.</summary>
    public void Complete(Direction direction)
    {
        dTau = (residualShare * gapResidual + productChange - Gain(direction)) / pivot;
        dKappa = productChange - Kappa * dTau;
        direction.Add(new PrimalDual(dTau), perTau);
    }

    /// <summary>The longest step, up to a limit, that keeps τ and κ from falling below zero.</summary>
    public double MaxStep(double limit) => 1 / Math.Max(1 / limit, Math.Max(-dTau, -dKappa / Kappa));

    public double ProductAfter(double step) => (1 + step * dTau) * (Kappa + step * dKappa);

    /// <summary>Steps τ and κ, and rescales the point, which has taken the same step, to τ = 1.</summary>
    public void Move(double step)
    {
        double tau = 1 + step * dTau;
        point.Scale(1 / tau);
        Kappa = (Kappa + step * dKappa) / tau;
    }

    /// <summary>c'dx − (b + 2Hy)'dy.</summary>
    private double Gain(Iterate direction) => Vectors.Dot(program.C, direction.X) - Vectors.Dot(program.B, direction.Y)
        - (slope.Length == 0 ? 0 : 2 * Vectors.Dot(slope, direction.Y));
}
