using Sccp.LinearAlgebra;

namespace Sccp.Methods.Ties;

/// <summary>
/// What a unit of each control does to the stocks, which are the states and then the slacks of K1. An equality of K1 is kept by its
/// own state: one that is in no other equality, as a buffer's level is.
/// </summary>
internal sealed class StockEffects
{
    private readonly Problem problem;
    private readonly ConeKind[] rowKinds, stateKinds;

    /// <summary>For each row of K1 that is an equality, its own state; else −1.</summary>
    private readonly int[] ownStates;

    public StockEffects(Problem problem)
    {
        this.problem = problem;
        rowKinds = FlowGraph.Kinds(problem.K1.AsSpan());
        stateKinds = FlowGraph.Kinds(problem.K4.AsSpan());
        ownStates = Indices.Filled(rowKinds.Length, -1);
        for (int state = stateKinds.Length - 1; state >= 0; state--)
        {
            int[] equalities = Array.FindAll(problem.F.RowsOf(state).ToArray(), row => rowKinds[row] == ConeKind.Zero);
            if (equalities is [int row] && IsLoose(stateKinds[state]))
                ownStates[row] = state;
        }

        var effects = new ColumnWriter(stateKinds.Length + rowKinds.Length, problem.G.Count);
        for (int j = 0; j < problem.ControlCount; j++)
        {
            for (int k = problem.G.Starts[j]; k < problem.G.Starts[j + 1]; k++)
                AddEffect(effects, problem.G.Indices[k], -problem.G.Values[k]);
            effects.EndColumn();
        }
        Matrix = effects.ToMatrix();
    }

    /// <summary>A row for each stock, and a column for each control.</summary>
    public SparseMatrix Matrix { get; }

    /// <summary>Whether a cone lets one entry change by itself.</summary>
    public static bool IsLoose(ConeKind kind) => kind is ConeKind.Nonnegative or ConeKind.Free;

    public ConeKind KindOf(int stock) => stock < stateKinds.Length ? stateKinds[stock] : rowKinds[stock - stateKinds.Length];

    /// <summary>The stocks at a node, from its states and r − GU. Own states take up what the equalities miss by.</summary>
    public void Settle(ReadOnlySpan<double> states, ReadOnlySpan<double> unused, Span<double> stocks)
    {
        Span<double> settled = stocks[..states.Length], slacks = stocks[states.Length..];
        states.CopyTo(settled);
        unused.CopyTo(slacks);
        problem.F.MultiplyAdd(-1, settled, slacks);
        for (int row = 0; row < ownStates.Length; row++)
        {
            if (ownStates[row] is >= 0 and int state)
                settled[state] += slacks[row] / problem.F[row, state];
        }
        unused.CopyTo(slacks);
        problem.F.MultiplyAdd(-1, settled, slacks);
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            if (KindOf(stock) == ConeKind.Nonnegative)
                stocks[stock] = Math.Max(stocks[stock], 0);
        }
    }

    private void AddEffect(ColumnWriter effects, int row, double supplied)
    {
        if (ownStates[row] is not (>= 0 and int state))
        {
            effects.Add(stateKinds.Length + row, supplied);
            return;
        }
        double rise = supplied / problem.F[row, state];
        effects.Add(state, rise);
        foreach (int other in problem.F.RowsOf(state))
        {
            if (other != row)
                effects.Add(stateKinds.Length + other, -problem.F[other, state] * rise);
        }
    }
}
