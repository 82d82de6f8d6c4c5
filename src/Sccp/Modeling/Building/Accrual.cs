namespace Sccp.Modeling;

/// <summary>
/// A weighted sum of final levels, as a separated problem can charge for it. Each level ends at its value now, plus the lumps to come,
/// plus the integral of its derivative. So the sum is a constant and a charge on the rates.
/// </summary>
/// <param name="Levels">The separated equation of each level, with its weight.</param>
/// <param name="End">The horizon.</param>
internal sealed record Accrual((Evolution Equation, double Weight)[] Levels, double End)
{
    /// <summary>How fast the sum grows.</summary>
    public Affine Rate { get; } = Affine.Sum(Levels.Select(level => level.Weight * level.Equation.Derivative));

    /// <summary>The sum if nothing flowed after a time, at which the states are given unless the plan begins there.</summary>
    public double Standing(double time, double[]? states) => Levels.Sum(level =>
    {
        var (_, state, shift, _, supply, _) = level.Equation;
        double surprise = states is null ? 0 : states[state] + shift.At(time) - supply.At(time);
        return level.Weight * (supply.At(End) + surprise);
    });
}
