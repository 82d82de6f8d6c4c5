namespace Sccp.Modeling;

/// <summary>Which rows of K1 carry the past forward. The others only relate states to each other at one instant.</summary>
internal sealed class Carryover : ICarryover
{
    private readonly Problem problem;
    private readonly bool[] balances;
    private readonly ConeKind[] stateKinds;

    public Carryover(Problem problem)
    {
        this.problem = problem;
        stateKinds = problem.Kinds(ConstraintGroup.K4);
        balances =
        [
            .. problem.Kinds(ConstraintGroup.K1).Select((kind, row) => kind == ConeKind.Zero
                && (IsDriven(row) || !Steps.Of(problem.A, row).IsZero || problem.F.Transpose().RowsOf(row).Length == 1)),
        ];
    }

    public bool HidesTotals => balances.Where((balance, row) => !balance && IsDriven(row)).Any() || problem.C.Values.Data.Any(c => c != 0);

    /// <summary>Whether a row holds a running total.</summary>
    public bool IsDriven(int row) => !problem.G.Transpose().RowsOf(row).IsEmpty;

    /// <summary>Whether a row is an equality that keeps stock, so that the states in it sum up its past.</summary>
    public bool IsBalance(int row) => balances[row];

    public bool IsBalanced(int state) => problem.F.RowsOf(state).ToArray().Any(IsBalance);

    public bool IsObservable(int state) => problem.F.RowsOf(state).ToArray().Any(row => IsBalance(row) || IsDriven(row));

    public double WithinCone(int state, double planned) => stateKinds[state] == ConeKind.Nonnegative ? Math.Max(planned, 0) : planned;
}
