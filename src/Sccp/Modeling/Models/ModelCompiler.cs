using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// States a <see cref="Model"/> in a <see cref="ProblemBuilder"/>. The user's variables are the first columns, in the order declared.
/// </summary>
internal sealed class ModelCompiler
{
    private readonly ModelStatement model;
    private readonly Variables variables;
    private readonly ProblemBuilder builder;

    private ModelCompiler(ModelStatement model)
    {
        this.model = model;
        variables = model.Variables;
        var symbols = new SymbolTable(FormulationKind.Model)
        {
            Scalars = variables.Scalars.Copy(),
            Constant = model.OnceTerms.Where(term => term.Value.IsData).Sum(term => term.Value.Linear.Offset.At(0)),
        };
        builder = new(variables.Horizon, symbols) { Discount = model.Discount };
    }

    private SymbolTable Symbols => builder.Symbols;

    private Sense Sense => model.Sense ?? Sense.Minimize;

    /// <summary>
    /// A separated problem holds a condition at the end as a row that is off until then, and a wider one as a row in samples. Either can
    /// be written as the other, so the separated way is tried first.
    /// </summary>
    public static Formulation Compile(ModelStatement model)
    {
        var compiler = new ModelCompiler(model);
        compiler.Write(model.Requirements.ConvertAll(compiler.AsRowAtEnd));
        if (!compiler.builder.IsSeparated)
        {
            compiler = new(model);
            compiler.Write(model.Requirements.ConvertAll(compiler.InSamples));
        }
        return new(compiler.builder, compiler.Sense) { Known = new(model.Variables) };
    }

    private Requirement AsRowAtEnd(Requirement requirement)
    {
        if (!requirement.IsLinear || !Dependence.IsOfScalars(requirement.Rows))
            return requirement;
        Affine form = requirement.Rows[0].Linear;
        Scalars scalars = variables.Scalars;
        if (form.Terms.Any(term => scalars[term.Index].Time != variables.Horizon))
            return requirement;
        var terms = form.Terms.Select(term => new Term(scalars[term.Index].Quantity, scalars[term.Index].Index, term.Coefficient));
        return requirement with { Rows = [new(variables, Affine.Of(terms, form.Offset))], AtEnd = true };
    }

    private Requirement InSamples(Requirement requirement) => requirement.AtEnd
        ? requirement with { Rows = [.. requirement.Rows.Select(row => row.Sampled(Symbols.Scalars, variables.Horizon))], AtEnd = false }
        : requirement;

    private void Write(List<Requirement> requirements)
    {
        Declare([.. requirements.Select(r => r.Sign).OfType<Term>().Select(term => (term.Quantity, term.Index))]);
        AddDynamics();

        // Linear rows go first, since they give the sizes by which cones are scaled.
        foreach (var requirement in requirements.Where(r => r.Sign is null && r.Cone.Kind != ConeKind.Free).OrderBy(r => !r.IsLinear))
            Add(requirement);
        foreach (var (state, integrand) in variables.Integrands)
        {
            var label = new Label(variables.States[state], Role.Auxiliary);
            builder.Evolve(label, Affine.Variable(Quantity.State, state), new Lowering(builder, K2, label).Lower(integrand), supply: 0);
        }
        foreach (var (name, rate) in model.RunningTerms)
            Charge(name, rate, isOnce: false);
        foreach (var (name, value) in model.OnceTerms.Where(term => !term.Value.IsData))
            Charge(name, value, isOnce: true);
    }

    private void Declare(HashSet<(Quantity, int)> nonnegative)
    {
        foreach (var (j, name) in variables.Controls.Index())
        {
            builder.AddVariable(K3, new(name, Role.Variable), nonnegative.Contains((Quantity.Rate, j)));
            Symbols.Rates.Add(name);
        }
        foreach (var (i, name) in variables.States.Index())
        {
            bool bounded = nonnegative.Contains((Quantity.State, i)), isNamed = !variables.Integrands.ContainsKey(i);
            builder.AddVariable(K4, new(name, bounded ? Role.Minimum : isNamed ? Role.Variable : Role.Auxiliary), bounded);
            if (isNamed)
                Symbols.Levels.Add(new(name, i));
        }
    }

    private void AddDynamics()
    {
        foreach (var (i, derivative) in model.Derivatives)
        {
            string name = variables.States[i];
            bool isGiven = model.Initials.TryGetValue(i, out double initial);
            var state = Affine.Variable(Quantity.State, i);
            int row = builder.Evolve(new(name, Role.Balance), state, derivative, initial, isStartFree: !isGiven);
            Symbols.Stocks.Add(new(name, row));
        }
        foreach (var (i, initial) in model.Initials.Where(state => !model.Derivatives.ContainsKey(state.Key)))
        {
            Affine start = builder.At(Affine.Variable(Quantity.State, i), 0);
            builder.Constrain(K1, new($"initial {variables.States[i]}", Role.Constraint), Cone.Zero(1), start - initial);
        }
    }

    private void Add(Requirement requirement)
    {
        var (name, isNamed, rows, cone, atEnd) = requirement;
        ConstraintGroup group = Dependence.GroupOf(rows);
        var lowering = new Lowering(builder, group, LabelOf(requirement, group), atEnd) { IsOnce = Dependence.IsOfScalars(rows) };
        Expression first = rows[0];
        if (!cone.IsLinear)
        {
            lowering.Constrain(cone, [.. rows.Select(row => row.Linear)]);
        }
        else if (!isNamed && first.Atoms is [({ IsConstant: true } weight, var atom)] && first.Linear.Offset.All(double.IsFinite))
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
        : group == K1 && requirement is { Cone.Kind: ConeKind.Zero, AtEnd: false }
            && requirement.Rows[0].Linear.Terms.Where(term => term.Quantity == Quantity.State).ToArray() is [var state]
            && !model.Derivatives.ContainsKey(state.Index)
            ? new(variables.States[state.Index], Role.Balance)
        : new(requirement.Name, Role.Constraint);

    private void Charge(string name, Expression value, bool isOnce)
    {
        var label = new Label(name, Role.Auxiliary);
        Lowering levels = new(builder, K1, label) { IsOnce = isOnce }, rates = new(builder, K2, label);
        var quadratic = value.Atoms.ToLookup(term => term.Atom.IsSquares && term.Weight.IsStepwise && term.Atom.Arguments.All(IsAffine));
        Affine linear = Affine.Sum(
            [value.Linear, .. quadratic[false].Select(term => term.Weight * (term.Atom.Group == K1 ? levels : rates).Lower(term.Atom))]);

        // Squares share a cone wherever they can: a constant weight moves inside, as its square root.
        Steps unit = Sense == Sense.Minimize ? 1 : -1;
        Squares[] squares =
        [
            .. from term in quadratic[true]
               let inside = term.Weight.IsConstant ? Math.Sqrt(Math.Abs(term.Weight.At(0))) : 1
               from argument in term.Atom.Arguments
               group inside * argument.Linear by (term.Atom.Group, Weight: term.Weight.IsConstant ? unit : term.Weight) into parts
               select isOnce
                   ? new Squares(parts.Key.Weight, [.. parts], Affine.Zero)
                   : builder.BoundSquares(name, parts.Key.Group, parts.Key.Weight, [.. parts]),
        ];
        Symbols.Charges.Add(new(name, linear, squares) { IsOnce = isOnce });

        static bool IsAffine(Expression argument) => argument.Atoms.IsEmpty;
    }
}
