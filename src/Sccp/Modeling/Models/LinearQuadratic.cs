using Sccp.Modeling;
using static Sccp.ConstraintGroup;

namespace Sccp;

/// <summary>
/// Linear-quadratic control with signs: minimise ∫ (x − target)'Q(x − target) + u'Ru + stateCost'x + controlCost'u, where
/// ẋ = Bu + drift, x(0) = initial, Hu ≤ limit, u ≥ 0 and x ≥ 0. Whatever is omitted is zero. Results name the controls u1, u2, …,
/// the states x1, x2, … and the rows of H limit1, limit2, ….
/// </summary>
public sealed record LinearQuadratic
{
    /// <summary>A system with no costs and no limits yet.</summary>
    public LinearQuadratic(double horizon, SparseMatrix b)
    {
        Horizon = horizon;
        B = b;
    }

    /// <summary>The length of the plan.</summary>
    public double Horizon { get; init; }

    /// <summary>What each control adds to each state, per unit of time.</summary>
    public SparseMatrix B { get; init; }

    /// <summary>The states at time 0.</summary>
    public IReadOnlyList<double>? Initial { get; init; }

    /// <summary>The rate at which the states move by themselves.</summary>
    public Schedule? Drift { get; init; }

    /// <summary>What each control takes from each limit.</summary>
    public SparseMatrix? H { get; init; }

    /// <summary>The most that Hu may be. An infinite entry sets no limit.</summary>
    public Schedule? Limit { get; init; }

    /// <summary>The weight of the states' distance from the target. Its symmetric part must be positive semidefinite.</summary>
    public SparseMatrix? Q { get; init; }

    /// <summary>The weight of the controls. Its symmetric part must be positive semidefinite.</summary>
    public SparseMatrix? R { get; init; }

    /// <summary>The states to stay near.</summary>
    public Schedule? Target { get; init; }

    /// <summary>The linear cost of the states.</summary>
    public Schedule? StateCost { get; init; }

    /// <summary>The linear cost of the controls.</summary>
    public Schedule? ControlCost { get; init; }

    /// <summary>Checks the data and states them as a canonical problem.</summary>
    /// <exception cref="ModelException">Sizes disagree, a number is out of range, or Q or R is not positive semidefinite.</exception>
    public Formulation Formulate()
    {
        var (rootQ, rootR) = CheckAndFactor();
        var builder = new ProblemBuilder(Horizon, new(FormulationKind.LinearQuadratic));
        for (int j = 0; j < B.Columns; j++)
        {
            builder.AddVariable(K3, new($"u{j + 1}", Role.Variable), nonnegative: true);
            builder.Symbols.Rates.Add($"u{j + 1}");
        }
        IReadOnlyList<double> initial = Initial ?? new double[B.Rows];
        for (int i = 0; i < B.Rows; i++)
        {
            string name = $"x{i + 1}";
            Affine state = builder.AddVariable(K4, new(name, Role.Minimum), nonnegative: true);
            var supply = Affine.Of(Affine.Row(B, i, Quantity.Total), initial[i], Steps.Of(Drift, i));
            builder.Symbols.Levels.Add(new(name, i));
            builder.Symbols.Stocks.Add(new(name, builder.Constrain(K1, new(name, Role.Balance), Cone.Zero(1), supply - state)));
        }
        AddLimits(builder);

        Affine[] errors = [.. Rows(rootQ, Quantity.State).Select(row => row - Affine.Sum(row.Terms.Select(TargetOf)))];
        builder.ChargeSquares("distance from target", K1, errors);
        builder.ChargeSquares("control effort", K2, Rows(rootR, Quantity.Rate));
        builder.Charge("state cost", Affine.Weighted(StateCost, Quantity.State));
        builder.Charge("control cost", Affine.Weighted(ControlCost, Quantity.Rate));
        return new(builder, Sense.Minimize);

        Affine TargetOf(Term term) => term.Coefficient * Steps.Of(Target, term.Index);
    }

    /// <summary>Formulates the problem and solves it.</summary>
    /// <exception cref="ModelException">Sizes disagree, a number is out of range, or Q or R is not positive semidefinite.</exception>
    public Result Solve(SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        Formulate().Solve(options, cancellationToken);

    private static Affine[] Rows(SparseMatrix? matrix, Quantity quantity) =>
        matrix is null ? [] : [.. Enumerable.Range(0, matrix.Rows).Select(i => Affine.Of(Affine.Row(matrix, i, quantity)))];

    private static SparseMatrix? Factor(Inspection inspection, string name, SparseMatrix? matrix, int order, string reason)
    {
        inspection.Matrix(name, matrix, order, order, reason);
        if (matrix is null || matrix.Rows != matrix.Columns)
            return null;
        SparseMatrix? root = GramFactor.Of(matrix);
        if (root is null)
            inspection.Fault(name, $"{name} is not positive semidefinite: it is indefinite or negative, so the cost is not convex.");
        return root;
    }

    private (SparseMatrix? RootQ, SparseMatrix? RootR) CheckAndFactor()
    {
        var inspection = new Inspection();
        inspection.Number("horizon", Horizon, Allowed.Positive);
        if (B is not { Rows: > 0, Columns: > 0 })
        {
            inspection.Fault("B", "B needs a row for each state and a column for each control, and at least one of each.");
            inspection.ThrowIfFaulty();
        }
        const string PerState = "one for each row of B", PerControl = "one for each column of B";
        if (Initial?.Any(double.IsNaN) == true)
            inspection.Number("initial", double.NaN, Allowed.Finite);
        else if (Initial is not null)
            inspection.Vector("initial", Schedule.Constant([.. Initial]), B.Rows, PerState, Allowed.Finite);
        inspection.Vector("drift", Drift, B.Rows, PerState, Allowed.Finite);
        inspection.Vector("target", Target, B.Rows, PerState, Allowed.Finite);
        inspection.Vector("state_cost", StateCost, B.Rows, PerState, Allowed.Finite);
        inspection.Vector("control_cost", ControlCost, B.Columns, PerControl, Allowed.Finite);
        inspection.Matrix("H", H, H?.Rows ?? 0, B.Columns, "a column for each column of B");
        inspection.Vector("limit", Limit, H?.Rows ?? 0, "one for each row of H", Allowed.UpperLimit);
        var roots = (
            Factor(inspection, "Q", Q, B.Rows, "a row and a column for each row of B"),
            Factor(inspection, "R", R, B.Columns, "a row and a column for each column of B"));
        inspection.ThrowIfFaulty();
        return roots;
    }

    private void AddLimits(ProblemBuilder builder)
    {
        foreach (var (i, load) in Rows(H, Quantity.Rate).Index())
        {
            string name = $"limit{i + 1}";
            Affine spare = Steps.Of(Limit, i).AsLimit() - load;
            builder.Symbols.Resources.Add(new(name, builder.Require(K2, new(name, Role.Resource), spare), spare));
        }
    }
}
