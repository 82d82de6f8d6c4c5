using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>One linear row of a model's constraint, or one whole block of another kind.</summary>
internal sealed record Requirement(string Name, bool IsNamed, VectorExpression Rows, Cone Cone, bool AtEnd)
{
    public bool IsLinear => Cone.IsLinear && Rows[0].Atoms.IsEmpty;

    /// <summary>The variable, if all that this says is that one is nonnegative, and nobody asked for its price.</summary>
    public Term? Sign => !IsNamed && !AtEnd && IsLinear && Cone.Kind == ConeKind.Nonnegative
        && Rows[0].Linear is { Terms: [{ Quantity: not Quantity.Total } term], Offset.IsZero: true, Slope.IsZero: true }
        && term.Coefficient.At(0) > 0 ? term : null;
}

/// <summary>
/// States a <see cref="Model"/> as a canonical problem. The user's variables are the first columns, in the order declared.
/// </summary>
internal sealed class ModelCompiler(double horizon, Variables variables)
{
    private readonly ProblemBuilder builder = new(horizon, new(FormulationKind.Model) { Owner = variables });

    private SymbolTable Symbols => builder.Symbols;

    public Formulation Compile(List<Requirement> requirements, Sense sense, (string Name, Expression Rate)[] objective)
    {
        var nonnegative = requirements.Select(r => r.Sign).OfType<Term>().Select(term => (term.Quantity, term.Index)).ToHashSet();
        foreach (var (j, name) in variables.Controls.Index())
        {
            builder.AddVariable(K3, new(name, Role.Variable), nonnegative.Contains((Quantity.Rate, j)));
            Symbols.Rates.Add(name);
        }
        foreach (var (i, name) in variables.States.Index())
        {
            bool bounded = nonnegative.Contains((Quantity.State, i));
            builder.AddVariable(K4, new(name, bounded ? Role.Minimum : Role.Variable), bounded);
            Symbols.Levels.Add(new(name, i));
        }

        // Linear rows go first, since they give the sizes by which cones are scaled.
        foreach (var requirement in requirements.Where(r => r.Sign is null && r.Cone.Kind != ConeKind.Free).OrderBy(r => !r.IsLinear))
            Add(requirement);
        foreach (var (name, rate) in objective)
            Charge(name, rate, sense);
        return new(builder, sense);
    }

    private void Add(Requirement requirement)
    {
        var (name, isNamed, rows, cone, atEnd) = requirement;
        ConstraintGroup group = Separation.GroupOf(rows);
        var lowering = new Lowering(builder, group, LabelOf(requirement, group), atEnd);
        Expression first = rows[0];
        if (!cone.IsLinear)
        {
            lowering.Constrain(cone, [.. rows.Select(row => row.Linear)]);
        }
        else if (!isNamed && first.Atoms is [var (weight, atom)] && first.Linear.Offset.All(double.IsFinite))
        {
            // With no price to report, the rest of the row can bound its one atom, which saves a variable and a row.
            lowering.Bound(atom, -1 / weight.At(0) * first.Linear);
        }
        else
        {
            Affine form = lowering.Lower(first);
            int? row = cone.Kind == ConeKind.Zero ? lowering.Equate(form) : lowering.Require(form);
            if (isNamed && group == K2)
                Symbols.Resources.Add(new(name, row, form));
            else if (isNamed && row is not null)
                Symbols.Stocks.Add(new(name, row.Value));
        }
    }

    private Label LabelOf(Requirement requirement, ConstraintGroup group) =>
        group == K2 && requirement.Cone.Kind == ConeKind.Nonnegative ? new(requirement.Name, Role.Resource)
        : requirement is { Cone.Kind: ConeKind.Zero, AtEnd: false }
            && requirement.Rows[0].Linear.Terms.Where(term => term.Quantity == Quantity.State).ToArray() is [var state]
            ? new(variables.States[state.Index], Role.Balance)
        : new(requirement.Name, Role.Constraint);

    private void Charge(string name, Expression rate, Sense sense)
    {
        var label = new Label(name, Role.Auxiliary);
        Lowering levels = new(builder, K1, label), rates = new(builder, K2, label);
        var quadratic = rate.Atoms.ToLookup(term => term.Atom.IsSquares && term.Atom.Arguments.All(a => a.Atoms.IsEmpty));
        Affine linear = Affine.Sum(
            [rate.Linear, .. quadratic[false].Select(term => term.Weight * (term.Atom.Group == K1 ? levels : rates).Lower(term.Atom))]);

        // Squares share a cone wherever they can: a constant weight moves inside, as its square root.
        Steps unit = sense == Sense.Minimize ? 1 : -1;
        Squares[] squares =
        [
            .. from term in quadratic[true]
               let inside = term.Weight.IsConstant ? Math.Sqrt(Math.Abs(term.Weight.At(0))) : 1
               from argument in term.Atom.Arguments
               group inside * argument.Linear by (term.Atom.Group, Weight: term.Weight.IsConstant ? unit : term.Weight) into parts
               select builder.BoundSquares(name, parts.Key.Group, parts.Key.Weight, [.. parts]),
        ];
        Symbols.Charges.Add(new(name, linear, squares));
    }
}
