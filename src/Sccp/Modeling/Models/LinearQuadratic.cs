using Sccp.Modeling;

namespace Sccp;

/// <summary>
/// Linear-quadratic control: minimise ∫ (x − target)'Q(x − target) + u'Ru + stateCost'x + controlCost'u, where
/// ẋ = Ax + Bu + drift, x(0) = initial and Hu ≤ limit. Whatever is omitted is zero, the minimums too: u ≥ 0 and x ≥ 0 unless they say
/// otherwise. Results name the controls u1, u2, …, the states x1, x2, … and the rows of H limit1, limit2, ….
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

    /// <summary>What each state adds to each state, per unit of time.</summary>
    public SparseMatrix? A { get; init; }

    /// <summary>The least that the controls may be: 0 by default, and minus infinity for no limit.</summary>
    public Schedule? ControlMinimum { get; init; }

    /// <summary>The most that the controls may be. By default there is no limit.</summary>
    public Schedule? ControlMaximum { get; init; }

    /// <summary>The least that the states may be: 0 by default, and minus infinity for no limit.</summary>
    public Schedule? StateMinimum { get; init; }

    /// <summary>The most that the states may be. By default there is no limit.</summary>
    public Schedule? StateMaximum { get; init; }

    /// <summary>The states at the horizon. One that is null is free.</summary>
    public IReadOnlyList<double?>? Final { get; init; }

    /// <summary>Adds x(T)' FinalQ x(T) to the cost. Its symmetric part must be positive semidefinite.</summary>
    public SparseMatrix? FinalQ { get; init; }

    /// <summary>ρ: every cost, the final one too, is weighed by exp(−ρt).</summary>
    public double Discount { get; init; }

    /// <summary>Checks the data and states them as a problem to solve. Its results have a note if a default minimum binds.</summary>
    /// <exception cref="ModelException">Sizes disagree, a number is out of range, or a weight is not positive semidefinite.</exception>
    public Formulation Formulate()
    {
        ProblemBuilder builder = new LinearQuadraticCompiler(this).Compile();
        bool hasDefaults = ControlMinimum is null || StateMinimum is null;
        return new(builder, Sense.Minimize) { Review = hasDefaults ? new DefaultSigns(this).Review : null };
    }

    /// <summary>Formulates the problem and solves it.</summary>
    /// <exception cref="ModelException">Sizes disagree, a number is out of range, or a weight is not positive semidefinite.</exception>
    public Result Solve(SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        Formulate().Solve(options, cancellationToken);
}
