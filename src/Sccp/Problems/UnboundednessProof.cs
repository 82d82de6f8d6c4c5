namespace Sccp;

/// <summary>The proof that a problem is unbounded: the plan plus any positive multiple of the ray is feasible, and gains with it.</summary>
/// <param name="plan">A feasible plan.</param>
/// <param name="ray">An improving ray.</param>
public sealed class UnboundednessProof(PrimalTrajectory plan, PrimalTrajectory ray)
{
    /// <summary>A feasible plan.</summary>
    public PrimalTrajectory Plan { get; } = plan ?? throw new ArgumentNullException(nameof(plan));

    /// <summary>A plan that is feasible when alpha, a and b are zero, and that improves the objective.</summary>
    public PrimalTrajectory Ray { get; } = ray ?? throw new ArgumentNullException(nameof(ray));
}
