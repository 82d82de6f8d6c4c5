namespace Sccp.Modeling;

/// <summary>All that a re-plan takes from the past, so that it can be stored, and made again from the original formulation.</summary>
/// <param name="Time">When the re-plan starts.</param>
/// <param name="Observed">The levels that the user gave, for the record.</param>
/// <param name="States">For a state that a balance holds, its value. For another, the sum of its observed differences from plans.</param>
/// <param name="Totals">The running totals of the controls.</param>
internal sealed record ReplanOrigin(double Time, IReadOnlyDictionary<string, double> Observed, double[] States, double[] Totals)
{
    /// <summary>The value of each scalar that this <see cref="Settles(Scalar)"/>, and zero for the others.</summary>
    public double[] Scalars { get; init; } = [];

    /// <summary>Whether a scalar is past changing at a time: one of the user's choices, or a sample from before then.</summary>
    public static bool Settles(Scalar scalar, double time) =>
        scalar.Choice is { } choice ? choice.Role == Role.Variable : scalar.Time < time;

    public bool Settles(Scalar scalar) => Settles(scalar, Time);

    /// <summary>Whether it can be of a problem with a horizon and some variables.</summary>
    public bool Fits(double horizon, SymbolTable symbols) => Time >= 0 && Time < horizon
        && States.Length == symbols[ConstraintGroup.K4].Count && Totals.Length == symbols[ConstraintGroup.K3].Count
        && Enumerable.Range(0, symbols.Scalars.Count).All(k => k < Scalars.Length || !Settles(symbols.Scalars[k]));
}
