namespace Sccp.Modeling;

/// <summary>A differential equation: the level, which is a state plus a shift, is supply(t) + ∫₀ᵗ derivative.</summary>
/// <param name="Row">The row of K1 that stands for it, whose price is that of more supply.</param>
/// <param name="State">The state.</param>
/// <param name="Shift">What the level has more than the state.</param>
/// <param name="Derivative">The level's rate of change, affine in any variables.</param>
/// <param name="Supply">The level at 0, with a step for each lump.</param>
/// <param name="IsStartFree">Whether the plan chooses the level at 0, so that only the supply's steps count.</param>
internal sealed record Evolution(int Row, int State, Steps Shift, Affine Derivative, Steps Supply, bool IsStartFree)
{
    /// <summary>How much supply one unit more of the row's offset is.</summary>
    public double SupplyPerUnit { get; init; } = 1;

    /// <summary>Whether it can be written as one row of a separated problem.</summary>
    public bool IsSeparated => !IsStartFree && Shift.IsStepwise && Derivative.IsSeparated(ConstraintGroup.K2);
}
