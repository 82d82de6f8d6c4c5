using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>Checks a <see cref="LinearQuadratic"/> problem, and states it in a <see cref="ProblemBuilder"/>.</summary>
internal sealed class LinearQuadraticCompiler(LinearQuadratic lq)
{
    private const string PerState = "one for each row of B", PerControl = "one for each column of B";
    private const string OfStates = "a row and a column for each row of B";

    private readonly Inspection inspection = new();
    private readonly ProblemBuilder builder = new(lq.Horizon, new(FormulationKind.LinearQuadratic)) { Discount = lq.Discount };

    private int States => lq.B.Rows;

    private int Controls => lq.B.Columns;

    public ProblemBuilder Compile()
    {
        Check();
        SparseMatrix? rootQ = Factor("Q", lq.Q, States, OfStates);
        SparseMatrix? rootR = Factor("R", lq.R, Controls, "a row and a column for each column of B");
        SparseMatrix? rootFinal = Factor("final_Q", lq.FinalQ, States, OfStates);
        inspection.ThrowIfFaulty();

        Affine[] controls = [.. Enumerable.Range(0, Controls).Select(AddControl)];
        Affine[] states = [.. Enumerable.Range(0, States).Select(AddState)];
        AddLimits();
        AddBounds(K2, controls, builder.Symbols[K3], lq.ControlMinimum, lq.ControlMaximum);
        AddBounds(K1, states, builder.Symbols[K4], lq.StateMinimum, lq.StateMaximum);
        AddFinalStates(states);

        Affine[] errors = [.. Rows(rootQ, Quantity.State).Select(row => row - Affine.Sum(row.Terms.Select(TargetOf)))];
        builder.ChargeSquares("distance from target", K1, errors);
        builder.ChargeSquares("control effort", K2, Rows(rootR, Quantity.Rate));
        builder.Charge("state cost", Affine.Weighted(lq.StateCost, Quantity.State));
        builder.Charge("control cost", Affine.Weighted(lq.ControlCost, Quantity.Rate));
        if (Rows(rootFinal, Quantity.State) is { Length: > 0 } parts)
        {
            var squares = new Squares(Math.Exp(-lq.Discount * lq.Horizon), [.. parts.Select(part => builder.At(part, lq.Horizon))], 0);
            builder.Symbols.Charges.Add(new("final cost", Affine.Zero, squares) { IsOnce = true });
        }
        return builder;

        Affine TargetOf(Term term) => term.Coefficient * Steps.Of(lq.Target, term.Index);
    }

    private static Affine[] Rows(SparseMatrix? matrix, Quantity quantity) =>
        matrix is null ? [] : [.. Enumerable.Range(0, matrix.Rows).Select(i => Affine.Of(Affine.Row(matrix, i, quantity)))];

    private void Check()
    {
        inspection.Number("horizon", lq.Horizon, Allowed.Positive);
        if (lq.B is not { Rows: > 0, Columns: > 0 })
        {
            inspection.Fault("B", "B needs a row for each state and a column for each control, and at least one of each.");
            inspection.ThrowIfFaulty();
        }
        if (lq.Discount != 0 && Discounting.Fault(lq.Discount, lq.Horizon) is { } fault)
            inspection.Fault("discount", fault);
        inspection.Matrix("A", lq.A, States, States, OfStates);
        CheckLevels("initial", lq.Initial);
        CheckLevels("final", lq.Final?.Select(level => level ?? 0));
        inspection.Vector("drift", lq.Drift, States, PerState, Allowed.Finite);
        inspection.Vector("target", lq.Target, States, PerState, Allowed.Finite);
        inspection.Vector("state_cost", lq.StateCost, States, PerState, Allowed.Finite);
        inspection.Vector("control_cost", lq.ControlCost, Controls, PerControl, Allowed.Finite);
        inspection.Matrix("H", lq.H, lq.H?.Rows ?? 0, Controls, "a column for each column of B");
        inspection.Vector("limit", lq.Limit, lq.H?.Rows ?? 0, "one for each row of H", Allowed.UpperLimit);
        inspection.Vector("u_min", lq.ControlMinimum, Controls, PerControl, Allowed.LowerLimit);
        inspection.Vector("u_max", lq.ControlMaximum, Controls, PerControl, Allowed.UpperLimit);
        inspection.Vector("x_min", lq.StateMinimum, States, PerState, Allowed.LowerLimit);
        inspection.Vector("x_max", lq.StateMaximum, States, PerState, Allowed.UpperLimit);
    }

    private void CheckLevels(string field, IEnumerable<double>? levels)
    {
        if (levels?.Any(double.IsNaN) == true)
            inspection.Number(field, double.NaN, Allowed.Finite);
        else if (levels is not null)
            inspection.Vector(field, Schedule.Constant([.. levels]), States, PerState, Allowed.Finite);
    }

    private SparseMatrix? Factor(string name, SparseMatrix? matrix, int order, string reason)
    {
        inspection.Matrix(name, matrix, order, order, reason);
        if (matrix is null || matrix.Rows != matrix.Columns)
            return null;
        SparseMatrix? root = GramFactor.Of(matrix);
        if (root is null)
            inspection.Fault(name, $"{name} is not positive semidefinite: it is indefinite or negative, so the cost is not convex.");
        return root;
    }

    private Affine AddControl(int j)
    {
        builder.Symbols.Rates.Add($"u{j + 1}");
        return builder.AddVariable(K3, new($"u{j + 1}", Role.Variable), nonnegative: Steps.Of(lq.ControlMinimum, j).IsZero);
    }

    private Affine AddState(int i)
    {
        string name = $"x{i + 1}";
        bool isNonnegative = Steps.Of(lq.StateMinimum, i).IsZero;
        Affine state = builder.AddVariable(K4, new(name, isNonnegative ? Role.Minimum : Role.Variable), isNonnegative);
        IEnumerable<Term> feedback = lq.A is null ? [] : Affine.Row(lq.A, i, Quantity.State);
        var derivative = Affine.Of([.. Affine.Row(lq.B, i, Quantity.Rate), .. feedback], Steps.Of(lq.Drift, i));
        builder.Symbols.Levels.Add(new(name, i));
        builder.Symbols.Stocks.Add(new(name, builder.Evolve(new(name, Role.Balance), state, derivative, lq.Initial?[i] ?? 0)));
        return state;
    }

    private void AddLimits()
    {
        foreach (var (i, load) in Rows(lq.H, Quantity.Rate).Index())
        {
            string name = $"limit{i + 1}";
            Affine spare = Steps.Of(lq.Limit, i).AsLimit() - load;
            builder.Symbols.Resources.Add(new(name, builder.Require(K2, new(name, Role.Resource), spare), spare));
        }
    }

    /// <summary>A minimum of zero is the variable's own cone, and needs no row.</summary>
    private void AddBounds(ConstraintGroup group, Affine[] variables, List<Label> labels, Schedule? minimum, Schedule? maximum)
    {
        foreach (var (i, variable) in variables.Index())
        {
            Steps least = Steps.Of(minimum, i).AsLimit(), most = maximum is null ? double.PositiveInfinity : Steps.Of(maximum, i).AsLimit();
            if (!least.IsZero && least != double.NegativeInfinity)
                builder.Require(group, new($"min of {labels[i].Name}", Role.Constraint), variable - least);
            if (most != double.PositiveInfinity)
                builder.Require(group, new($"max of {labels[i].Name}", Role.Constraint), most - variable);
        }
    }

    private void AddFinalStates(Affine[] states)
    {
        foreach (var (i, final) in (lq.Final ?? []).Index().Where(state => state.Item is not null))
        {
            var label = new Label($"final x{i + 1}", Role.Constraint);
            builder.RequireAtEnd(label, states[i] - final!.Value);
            builder.RequireAtEnd(label, final.Value - states[i]);
        }
    }
}
