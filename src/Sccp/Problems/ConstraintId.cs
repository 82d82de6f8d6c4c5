namespace Sccp;

/// <summary>The four groups of constraints of a <see cref="Problem"/>.</summary>
public enum ConstraintGroup
{
    /// <summary>The balance, r − GU − Fx ∈ K1.</summary>
    K1,

    /// <summary>The capacity, b − Hu ∈ K2.</summary>
    K2,

    /// <summary>The controls, u ∈ K3.</summary>
    K3,

    /// <summary>The states, x ∈ K4.</summary>
    K4,
}

/// <summary>One constraint of a problem: a linear row, or the first row of another block.</summary>
/// <param name="Group">The cone that holds it.</param>
/// <param name="Row">Its row in that cone, counted from zero.</param>
public readonly record struct ConstraintId(ConstraintGroup Group, int Row)
{
    /// <summary>The constraint's name, such as <c>K1[0]</c>.</summary>
    public override string ToString() => $"{Group}[{Row}]";
}
