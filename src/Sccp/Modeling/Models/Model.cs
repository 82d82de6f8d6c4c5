using Sccp.Modeling;

namespace Sccp;

/// <summary>
/// A problem written as its mathematics: named controls and states, constraints on expressions in them, and an objective that is
/// integrated over the horizon. A mistake throws <see cref="ModelException"/> where it is written.
/// </summary>
public sealed class Model
{
    private readonly Variables variables = new();
    private readonly List<Requirement> requirements = [];
    private readonly HashSet<string> variableNames = [], constraintNames = [];
    private (Sense Sense, (string Name, Expression Rate)[] Terms)? objective;
    private int constraintCount;

    /// <summary>An empty model whose time runs from 0 to <paramref name="horizon"/>.</summary>
    public Model(double horizon) => Horizon = Allowed.Positive.Holds(horizon)
        ? horizon
        : throw new ArgumentOutOfRangeException(nameof(horizon), horizon, $"The horizon must be {Allowed.Positive.Wording}.");

    /// <summary>The length of the plan.</summary>
    public double Horizon { get; }

    /// <summary>A new control: a rate that the plan chooses at every time. It may be negative unless a constraint forbids that.</summary>
    public Expression Control(string name) => Declare(Quantity.Rate, [Checked(name)])[0];

    /// <summary>New controls, named name[0], name[1], ….</summary>
    public VectorExpression Controls(string name, int count) => Declare(Quantity.Rate, Indexed(name, count));

    /// <summary>
    /// A new state: a level, which constraints tie to the integrals of controls. It may be negative unless one forbids that.
    /// </summary>
    public Expression State(string name) => Declare(Quantity.State, [Checked(name)])[0];

    /// <summary>New states, named name[0], name[1], ….</summary>
    public VectorExpression States(string name, int count) => Declare(Quantity.State, Indexed(name, count));

    /// <summary>
    /// Requires a constraint at all times. A named inequality on rates is a resource in the result, and a named linear constraint on
    /// states has a price among the buffers'. The rows of a vector are name[0], name[1], ….
    /// </summary>
    public void Require(Constraint constraint, string? name = null) => Add(constraint, name, atEnd: false);

    /// <summary>Requires a constraint on states and integrals at the horizon alone.</summary>
    public void RequireAtEnd(Constraint constraint, string? name = null) => Add(constraint, name, atEnd: true);

    /// <summary>Makes the integral of a convex cost rate as small as possible.</summary>
    public void Minimize(Expression rate) => Minimize(("cost", rate));

    /// <summary>Makes the integral of a sum of convex cost rates as small as possible. The result gives each one's share by name.</summary>
    public void Minimize(params (string Name, Expression Rate)[] terms) => Optimize(Sense.Minimize, terms);

    /// <summary>Makes the integral of a concave reward rate as large as possible.</summary>
    public void Maximize(Expression rate) => Maximize(("reward", rate));

    /// <summary>
    /// Makes the integral of a sum of concave reward rates as large as possible. The result gives each one's share by name.
    /// </summary>
    public void Maximize(params (string Name, Expression Rate)[] terms) => Optimize(Sense.Maximize, terms);

    /// <summary>States the model as a canonical problem. Later changes to the model do not affect the result.</summary>
    /// <exception cref="ModelException">The model has no variables.</exception>
    public Formulation Formulate() => variableNames.Count == 0
        ? throw new ModelException("The model has no controls and no states, so there is nothing to plan.")
        : new ModelCompiler(Horizon, variables).Compile(requirements, objective?.Sense ?? Sense.Minimize, objective?.Terms ?? []);

    /// <summary>Formulates the model and solves it. With no objective, any feasible plan is optimal.</summary>
    /// <exception cref="ModelException">The model has no variables.</exception>
    public Result Solve(SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        Formulate().Solve(options, cancellationToken);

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

    private void Add(Constraint constraint, string? name, bool atEnd)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        CheckOwner(constraint.Rows);
        if (atEnd && Separation.GroupOf(constraint.Rows) == ConstraintGroup.K2)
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
        requirements.AddRange(blocks.Zip(names, (rows, rowName) => new Requirement(rowName, name is not null, rows, cone, atEnd)));
        constraintCount++;
    }

    private void Optimize(Sense sense, (string Name, Expression Rate)[] terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        if (objective is not null)
            throw new ModelException("The model already has an objective. Give all of its terms in one call.");
        CheckOwner([.. terms.Select(term => term.Rate)]);
        HashSet<string> names = [];
        foreach (var (name, rate) in terms)
        {
            Claim(names, [Checked(name)], "term");
            if (rate.Curvature == (sense == Sense.Minimize ? Curvature.Concave : Curvature.Convex))
                throw new ModelException($"{sense} cannot take '{name}': it is {rate.Bend}.");
            if (!rate.Linear.Offset.All(double.IsFinite))
                throw new ModelException($"The objective's term '{name}' is infinite.");
        }
        objective = (sense, [.. terms]);
    }

    private void CheckOwner(IReadOnlyList<Expression> expressions)
    {
        if ((Expression.OwnerOf(expressions) ?? variables) != variables)
            throw new ModelException("The variables belong to another model.");
    }
}
