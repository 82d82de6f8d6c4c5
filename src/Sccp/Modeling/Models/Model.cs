using Sccp.Modeling;

namespace Sccp;

/// <summary>
/// A problem written as its mathematics: named controls, states and choices, the states' derivatives, constraints, and an
/// objective. A mistake throws <see cref="ModelException"/> where it is written.
/// </summary>
public sealed class Model
{
    private readonly Variables variables;
    private readonly ModelStatement statement;
    private readonly HashSet<string> variableNames = [], constraintNames = [];
    private int constraintCount;

    /// <summary>An empty model whose time runs from 0 to <paramref name="horizon"/>.</summary>
    public Model(double horizon)
    {
        if (!Allowed.Positive.Holds(horizon))
            throw new ArgumentOutOfRangeException(nameof(horizon), horizon, $"The horizon must be {Allowed.Positive.Wording}.");
        variables = new(horizon);
        statement = new(variables);
    }

    /// <summary>The length of the plan.</summary>
    public double Horizon => variables.Horizon;

    /// <summary>The time t, from which to make smooth data such as <c>Cos(2 * Math.PI * model.Time)</c>.</summary>
    public Expression Time => Steps.Linear([0, Horizon], [0, Horizon]);

    /// <summary>ρ: the rates in the objective are weighed by exp(−ρt). What counts once is not. The default is 0.</summary>
    public double Discount
    {
        get => statement.Discount;
        set => statement.Discount = Discounting.Fault(value, Horizon) is { } fault ? throw new ModelException(fault) : value;
    }

    /// <summary>A new control: a rate that the plan chooses at every time. It may be negative unless a constraint forbids that.</summary>
    public Expression Control(string name) => Declare(Quantity.Rate, [Checked(name)])[0];

    /// <summary>A new control, within limits.</summary>
    public Expression Control(string name, Expression? min = null, Expression? max = null) => Limited(Control(name), min, max);

    /// <summary>New controls, named name[0], name[1], ….</summary>
    public VectorExpression Controls(string name, int count) => Declare(Quantity.Rate, Indexed(name, count));

    /// <summary>
    /// A new state: a level, which follows its derivative, or which constraints tie to integrals. It may be negative unless one
    /// forbids that.
    /// </summary>
    public Expression State(string name) => Declare(Quantity.State, [Checked(name)])[0];

    /// <summary>A new state, with what is known of it.</summary>
    /// <param name="name">A name that no other variable has.</param>
    /// <param name="initial">Its value at time 0. If there is none, the plan chooses it.</param>
    /// <param name="final">Its value at the horizon.</param>
    /// <param name="min">Its lower limit.</param>
    /// <param name="max">Its upper limit.</param>
    /// <param name="cyclic">Whether it ends where it began.</param>
    public Expression State(
        string name, Expression? initial = null, Expression? final = null, Expression? min = null, Expression? max = null,
        bool cyclic = false)
    {
        Expression state = Limited(State(name), min, max);
        if (initial is not null)
            StartAt(state, initial);
        if (final is not null)
            EndAt(state, final);
        if (cyclic)
            Cycle(state);
        return state;
    }

    /// <summary>New states, named name[0], name[1], ….</summary>
    public VectorExpression States(string name, int count) => Declare(Quantity.State, Indexed(name, count));

    /// <summary>
    /// A new choice: a number that the plan chooses once, such as a size. It may be negative unless a limit forbids that.
    /// </summary>
    public Expression Choice(string name, Expression? min = null, Expression? max = null)
    {
        Claim(variableNames, [Checked(name)], "variable");
        return Limited(new(variables, variables.Scalars.Choose(new(name, Role.Variable))), min, max);
    }

    /// <summary>
    /// Sets a state's rate of change, which is affine in any variables. The worth of one more unit of the state, its costate, is among
    /// the buffers' prices under its name.
    /// </summary>
    public void Derivative(Expression state, Expression rate)
    {
        CheckOwner([state, rate]);
        int index = StateIndex(state);
        string name = variables.States[index];
        if (!rate.Atoms.IsEmpty)
        {
            throw new ModelException(
                $"The derivative of '{name}' must be affine, but it holds {rate.Atoms[0].Atom.Name}. "
                + $"If '{name}' only adds up a cost, integrate that in the objective. Otherwise let a new control stand for the term, "
                + "and bound it by a constraint.");
        }
        if (!rate.Linear.Offset.All(double.IsFinite))
            throw new ModelException($"The derivative of '{name}' is infinite.");
        if (statement.Derivatives.ContainsKey(index))
            throw new ModelException($"The state '{name}' already has a derivative.");
        Claim(constraintNames, [name], "constraint");
        statement.Derivatives.Add(index, rate.Linear);
    }

    /// <summary>Sets the rate of change of each of some states, as in <c>model.Derivative(x, a * x + b * u)</c>.</summary>
    public void Derivative(VectorExpression states, VectorExpression rates) => VectorExpression.Zip(states, rates, (state, rate) =>
    {
        Derivative(state, rate);
        return state;
    });

    /// <summary>
    /// Requires a constraint at all times. A named inequality on rates is a resource in the result, and a named linear constraint on
    /// states has a price among the buffers'. The rows of a vector are name[0], name[1], ….
    /// </summary>
    public void Require(Constraint constraint, string? name = null) => Add(constraint, name, atEnd: false);

    /// <summary>Requires a constraint on states and integrals at the horizon alone.</summary>
    public void RequireAtEnd(Constraint constraint, string? name = null) => Add(constraint, name, atEnd: true);

    /// <summary>Makes the integral of a convex cost rate as small as possible.</summary>
    public void Minimize(Expression rate) => Minimize(("cost", rate));

    /// <summary>
    /// Makes the integral of a convex cost rate, plus a convex cost in choices and in values at single times, as small as possible.
    /// </summary>
    public void Minimize(Expression rate, Expression once) => Optimize(Sense.Minimize, [("cost", rate)], [("one-off cost", once)]);

    /// <summary>Makes the integral of a sum of convex cost rates as small as possible. The result gives each one's share by name.</summary>
    public void Minimize(params (string Name, Expression Rate)[] terms) => Optimize(Sense.Minimize, terms, []);

    /// <summary>Makes the integral of a concave reward rate as large as possible.</summary>
    public void Maximize(Expression rate) => Maximize(("reward", rate));

    /// <summary>
    /// Makes the integral of a concave reward rate, plus a concave reward in choices and in values at single times, as large as possible.
    /// </summary>
    public void Maximize(Expression rate, Expression once) => Optimize(Sense.Maximize, [("reward", rate)], [("one-off reward", once)]);

    /// <summary>
    /// Makes the integral of a sum of concave reward rates as large as possible. The result gives each one's share by name.
    /// </summary>
    public void Maximize(params (string Name, Expression Rate)[] terms) => Optimize(Sense.Maximize, terms, []);

    /// <summary>States the model as a problem to solve. Later changes to the model do not affect the result.</summary>
    /// <exception cref="ModelException">The model has no variables.</exception>
    public Formulation Formulate() => variableNames.Count == 0
        ? throw new ModelException("The model has no controls and no states, so there is nothing to plan.")
        : ModelCompiler.Compile(statement);

    /// <summary>Formulates the model and solves it. With no objective, any feasible plan is optimal.</summary>
    /// <exception cref="ModelException">The model has no variables.</exception>
    public Result Solve(SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        Formulate().Solve(options, cancellationToken);

    internal void LimitBelow(Expression variable, Expression min) => AddOwn(variable >= min, $"min of {NameOf(variable)}");

    internal void LimitAbove(Expression variable, Expression max) => AddOwn(variable <= max, $"max of {NameOf(variable)}");

    internal void StartAt(Expression state, Expression initial)
    {
        Constraint start = state.At(0) == initial.At(0);
        if (initial.IsData)
            statement.Initials[StateIndex(state)] = initial.Linear.Offset.At(0);
        else
            AddOwn(start, $"initial {NameOf(state)}");
    }

    internal void EndAt(Expression state, Expression final) => AddOwn(state.At(Horizon) == final.At(Horizon), $"final {NameOf(state)}");

    internal void Cycle(Expression state) => AddOwn(state.At(Horizon) == state.At(0), $"cycle of {NameOf(state)}");

    /// <summary>Requires a constraint under a name for messages, with no price.</summary>
    internal void AddOwn(Constraint constraint, string name)
    {
        CheckOwner(constraint.Rows);
        statement.Requirements.Add(new(name, IsNamed: false, constraint.Rows, constraint.Cone, AtEnd: false));
    }

    private static string Checked(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return name;
    }

    private static string[] Indexed(string name, int count)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return [.. Enumerable.Range(0, count).Select(i => $"{name}[{i}]")];
    }

    private static void Claim(HashSet<string> taken, string[] names, string kind)
    {
        if (Array.Find(names, taken.Contains) is { } repeated)
            throw new ModelException($"The model already has a {kind} named '{repeated}'.");
        taken.UnionWith(names);
    }

    private VectorExpression Declare(Quantity quantity, string[] names)
    {
        Claim(variableNames, names, "variable");
        List<string> list = quantity == Quantity.Rate ? variables.Controls : variables.States;
        int first = list.Count;
        list.AddRange(names);
        return [.. names.Select((_, i) => new Expression(variables, Affine.Variable(quantity, first + i)))];
    }

    private Expression Limited(Expression variable, Expression? min, Expression? max)
    {
        if (min is not null)
            LimitBelow(variable, min);
        if (max is not null)
            LimitAbove(variable, max);
        return variable;
    }

    private string NameOf(Expression variable) => variable.Linear.Terms[0] switch
    {
        (Quantity.Rate, var j, _) => variables.Controls[j],
        (Quantity.State, var i, _) => variables.States[i],
        var choice => variables.Scalars[choice.Index].Choice!.Name,
    };

    private int StateIndex(Expression state) =>
        state is { Atoms: [], Linear: { Terms: [{ Quantity: Quantity.State } term], Offset.IsZero: true, Slope.IsZero: true } }
        && term.Coefficient == 1 && !variables.Integrands.ContainsKey(term.Index)
            ? term.Index
            : throw new ModelException("Only a state, just as it was declared, can be given a derivative.");

    private void Add(Constraint constraint, string? name, bool atEnd)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        CheckOwner(constraint.Rows);
        if (atEnd && Dependence.GroupOf(constraint.Rows) == ConstraintGroup.K2)
            throw new ModelException("A rate has no value at one instant, so only states and integrals can be required at the end.");

        // Each linear row stands alone: one vector may hold both rows of rates and rows of states.
        VectorExpression[] blocks = constraint.Cone.IsLinear
            ? [.. constraint.Rows.Select(row => VectorExpression.Create(row))]
            : [constraint.Rows];
        Cone cone = constraint.Cone.IsLinear ? constraint.Cone.Resized(1) : constraint.Cone;
        string title = name ?? $"constraint {constraintCount + 1}";
        string[] names = blocks.Length == 1 ? [Checked(title)] : Indexed(title, blocks.Length);
        if (name is not null)
            Claim(constraintNames, names, "constraint");
        statement.Requirements.AddRange(blocks.Zip(names, (rows, row) => new Requirement(row, name is not null, rows, cone, atEnd)));
        constraintCount++;
    }

    internal void Optimize(Sense sense, (string Name, Expression Rate)[] terms, (string Name, Expression Value)[] once)
    {
        ArgumentNullException.ThrowIfNull(terms);
        if (statement.Sense is not null)
            throw new ModelException("The model already has an objective. Give all of its terms in one call.");
        CheckOwner([.. terms.Concat(once).Select(term => term.Item2)]);
        if (!Dependence.IsSteady(once.Select(term => term.Value)))
            throw new ModelException("What counts once may hold only choices and values at single times. Take a state At a time.");
        HashSet<string> names = [];
        foreach (var (name, rate) in terms.Concat(once))
        {
            Claim(names, [Checked(name)], "term");
            if (rate.Curvature == (sense == Sense.Minimize ? Curvature.Concave : Curvature.Convex))
                throw new ModelException($"{sense} cannot take '{name}': it is {rate.Bend}.");
            if (!rate.Linear.Offset.All(double.IsFinite))
                throw new ModelException($"The objective's term '{name}' is infinite.");
        }
        statement.Sense = sense;
        statement.RunningTerms.AddRange(terms.Where(term => once.Length == 0 || !term.Rate.Linear.IsZero || !term.Rate.Atoms.IsEmpty));
        statement.OnceTerms.AddRange(once);
    }

    private void CheckOwner(IReadOnlyList<Expression> expressions)
    {
        if ((Expression.OwnerOf(expressions) ?? variables) != variables)
            throw new ModelException("The variables belong to another model.");
    }
}
