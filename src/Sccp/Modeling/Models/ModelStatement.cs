namespace Sccp.Modeling;

/// <summary>One linear row of a model's constraint, or one whole block of another kind.</summary>
internal sealed record Requirement(string Name, bool IsNamed, VectorExpression Rows, Cone Cone, bool AtEnd)
{
    public bool IsLinear => Cone.IsLinear && Rows[0].Atoms.IsEmpty;

    /// <summary>The control or state, if all that this says is that one is nonnegative, and nobody asked for its price.</summary>
    public Term? Sign => !IsNamed && !AtEnd && IsLinear && Cone.Kind == ConeKind.Nonnegative
        && Rows[0].Linear is { Terms: [{ Quantity: Quantity.Rate or Quantity.State } term], Offset.IsZero: true, Slope.IsZero: true }
        && term.Coefficient.All(value => value > 0) ? term : null;
}

/// <summary>All that a <see cref="Model"/> has been told, once checked.</summary>
internal sealed class ModelStatement(Variables variables)
{
    public Variables Variables => variables;

    public List<Requirement> Requirements { get; } = [];

    public SortedDictionary<int, Affine> Derivatives { get; } = [];

    /// <summary>The states whose first value is a given number.</summary>
    public SortedDictionary<int, double> Initials { get; } = [];

    public double Discount { get; set; }

    /// <summary>Null until there is an objective.</summary>
    public Sense? Sense { get; set; }

    /// <summary>The terms of the objective that are integrated.</summary>
    public List<(string Name, Expression Rate)> RunningTerms { get; } = [];

    /// <summary>The terms of the objective that count once.</summary>
    public List<(string Name, Expression Value)> OnceTerms { get; } = [];
}
