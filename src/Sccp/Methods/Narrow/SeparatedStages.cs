using Sccp.Conic.Narrow;

namespace Sccp.Methods.Narrow;

/// <summary>
/// A separated linear problem on a mesh, as one staged program whose values are a plan and whose multipliers are prices.
/// </summary>
/// <remarks>
/// Where c and d are zero, the weights are constant over an interval, and one stage is exact. Any other interval has two, as in
/// Pullan's relaxation (1993): what flows in each half is weighed as at the nearer end, and the states are weighed at the middle.
/// That program is the dual of prices that are linear on the interval, and its values are still a feasible plan.
/// </remarks>
internal sealed class SeparatedStages
{
    private readonly Problem problem;
    private readonly double sign;

    public SeparatedStages(Problem problem, double[] nodes)
    {
        this.problem = problem;
        sign = problem.Sense == Sense.Minimize ? 1 : -1;
        Grid = Lay(problem, nodes);
        Model = new(Grid.Count);
        ControlCosts = ControlWeights();
        StateCosts = Array.ConvertAll(Grid.Read(problem.D), AtMiddles);
        AddVariables();
        BalanceRows = AddBalances();
        CapacityRows = AddCapacities();
    }

    public StageGrid Grid { get; }

    /// <summary>Its first variables are the controls' amounts, and the next are the states.</summary>
    public StageModel Model { get; }

    /// <summary>For each row of K1, the model's row whose price is its mass, if it limits anything.</summary>
    public int?[] BalanceRows { get; }

    /// <summary>For each row of K2, the model's row whose price is its q, if it limits anything.</summary>
    public int?[] CapacityRows { get; }

    private PerStage[] ControlCosts { get; }

    private PerStage[] StateCosts { get; }

    /// <summary>
    /// The cost that the program leaves out, for each control and state. The half before a node and the half after it are weighed
    /// alike, so the program cannot tell a switch there from a smear, but this can.
    /// </summary>
    public PerStage[] Omitted()
    {
        double[][] costs = [.. ControlCosts.Concat(StateCosts).Select(_ => new double[Grid.Count])];
        for (int k = 0; k < Grid.Count; k++)
        {
            if (Grid.Kinds[k] != StageKind.FirstHalf)
                continue;
            for (int j = 0; j < ControlCosts.Length; j++)
            {
                costs[j][k] = (ControlCosts[j][k + 1] - ControlCosts[j][k]) / 4;
                costs[j][k + 1] = -costs[j][k];
            }
            for (int i = 0; i < StateCosts.Length; i++)
            {
                double[] cost = costs[ControlCosts.Length + i];
                cost[k - 1] += StateCosts[i][k] / 4;
                cost[k] = -StateCosts[i][k] / 2;
                cost[k + 1] = StateCosts[i][k] / 4;
            }
        }
        return Array.ConvertAll(costs, cost => (PerStage)cost);
    }

    /// <summary>The omitted cost of some values in each interval, listed by its first half. The sum is their gap.</summary>
    public double[] Gaps(double[][] values)
    {
        double[] gaps = new double[Grid.Count];
        for (int k = 0; k < gaps.Length; k++)
        {
            if (Grid.Kinds[k] != StageKind.FirstHalf)
                continue;
            for (int j = 0; j < ControlCosts.Length; j++)
                gaps[k] += (ControlCosts[j][k + 1] - ControlCosts[j][k]) * (values[j][k] - values[j][k + 1]) / 4;
            for (int i = 0; i < StateCosts.Length; i++)
            {
                double[] x = values[ControlCosts.Length + i];
                gaps[k] += StateCosts[i][k] * (x[k - 1] - 2 * x[k] + x[k + 1]) / 4;
            }
        }
        return gaps;
    }

    private static StageGrid Lay(Problem problem, double[] nodes)
    {
        bool[] jumps = new bool[nodes.Length], halves = new bool[nodes.Length];
        MarkChanges(problem.Alpha);
        if (!StatesFollowFromTotals(problem))
            MarkChanges(problem.D);
        foreach (Schedule running in (Schedule[])[problem.C, problem.D])
        {
            if (!running.Values.Data.AsSpan().ContainsAnyExcept(0))
                continue;
            int[] pieces = StageGrid.Pieces(running.Times.AsSpan(), nodes);
            for (int i = 0; i < nodes.Length; i++)
                halves[i] |= running.Values[pieces[i]].ContainsAnyExcept(0);
        }
        return new(nodes, i => jumps[i], i => halves[i]);

        void MarkChanges(Schedule schedule)
        {
            for (int piece = 1; piece < schedule.Times.Length && schedule.Times[piece] <= problem.Horizon; piece++)
            {
                if (!schedule.Values[piece].SequenceEqual(schedule.Values[piece - 1]))
                    jumps[Array.BinarySearch(nodes, schedule.Times[piece])] = true;
            }
        }
    }

    /// <summary>Whether each state has an equality to itself. Another may want to jump when its weight changes.</summary>
    private static bool StatesFollowFromTotals(Problem problem)
    {
        ConeKind[] kinds = KindsOf(problem.K1);
        SparseMatrix byRow = problem.F.Transpose();
        bool[] follows = new bool[problem.StateCount];
        for (int row = 0; row < kinds.Length; row++)
        {
            if (kinds[row] == ConeKind.Zero && byRow.RowsOf(row) is [var state])
                follows[state] = true;
        }
        return !follows.Contains(false);
    }

    private static ConeKind[] KindsOf(IEnumerable<Cone> cones) => [.. cones.SelectMany(cone => Enumerable.Repeat(cone.Kind, cone.Size))];

    private static IEnumerable<StageTerm> Terms(SparseMatrix matrix, int row, int firstVariable, double factor = 1, bool before = false)
    {
        SparseMatrix byRow = matrix.Transpose();
        for (int e = byRow.Starts[row]; e < byRow.Starts[row + 1]; e++)
            yield return new(firstVariable + byRow.Indices[e], factor * byRow.Values[e], before);
    }

    /// <summary>The cost of each control at the start of a first half, and at the end of any other stage.</summary>
    private PerStage[] ControlWeights()
    {
        PerStage[] weights = Grid.Read(problem.Gamma), slopes = Grid.Read(problem.C);
        for (int j = 0; j < weights.Length; j++)
        {
            if (slopes[j].IsZero && sign == 1)
                continue;
            double[] costs = new double[Grid.Count];
            double later = 0;
            for (int k = Grid.Count - 1; k >= 0; k--)
            {
                double own = slopes[j][k] * Grid.Lengths[k];
                costs[k] = sign * (weights[j][k] + later + (Grid.Kinds[k] == StageKind.FirstHalf ? own : 0));
                later += own;
            }
            weights[j] = costs;
        }
        return weights;
    }

    private PerStage AtMiddles(PerStage weight)
    {
        if (weight.IsZero)
            return 0;
        double[] costs = new double[Grid.Count];
        for (int k = 0; k < costs.Length; k++)
            costs[k] = Grid.Kinds[k] == StageKind.FirstHalf ? sign * weight[k] * (Grid.Times[k + 2] - Grid.Times[k]) : 0;
        return costs;
    }

    private void AddVariables()
    {
        PerStage unlimited = Grid.WhileFlowing(double.PositiveInfinity);
        foreach (var (j, kind) in KindsOf(problem.K3).Index())
        {
            PerStage lower = kind == ConeKind.Free ? Grid.WhileFlowing(double.NegativeInfinity) : 0;
            Model.Add(new StageVariable(VariableKind.Flow, ControlCosts[j], lower, kind == ConeKind.Zero ? 0 : unlimited));
        }
        foreach (var (i, kind) in KindsOf(problem.K4).Index())
        {
            double lower = kind == ConeKind.Free ? double.NegativeInfinity : 0, upper = kind == ConeKind.Zero ? 0 : double.PositiveInfinity;
            Model.Add(new StageVariable(VariableKind.Level, StateCosts[i], lower, upper));
        }
    }

    /// <summary>A row with totals in it limits a new level, G U + F x − ∫a, which each stage carries on from the one before.</summary>
    private int?[] AddBalances()
    {
        PerStage[] alpha = Grid.Read(problem.Alpha), inflow = Grid.Read(problem.A);
        int?[] limits = new int?[alpha.Length];
        foreach (var (i, kind) in KindsOf(problem.K1).Index())
        {
            if (kind == ConeKind.Free || alpha[i].IsAlways(double.PositiveInfinity))
                continue;
            StageTerm[] terms = [.. Terms(problem.F, i, problem.ControlCount)], totals = [.. Terms(problem.G, i, 0)];
            if (totals.Length > 0 || !inflow[i].IsZero)
            {
                int used = Model.Add(new StageVariable(VariableKind.Level, 0, double.NegativeInfinity, double.PositiveInfinity));
                StageTerm[] earlier = [.. Terms(problem.F, i, problem.ControlCount, factor: -1, before: true), new(used, 1, true)];
                Model.Add(new StageRow([.. totals, .. terms, new(used, -1), .. earlier], Grid.Amounts(inflow[i]), IsEquality: true));
                terms = [new(used, 1)];
            }
            limits[i] = Model.Add(new StageRow(terms, alpha[i], kind == ConeKind.Zero));
        }
        return limits;
    }

    private int?[] AddCapacities()
    {
        PerStage[] capacity = Grid.Read(problem.B);
        int?[] limits = new int?[capacity.Length];
        foreach (var (i, kind) in KindsOf(problem.K2).Index())
        {
            if (kind != ConeKind.Free && !capacity[i].IsAlways(double.PositiveInfinity))
                limits[i] = Model.Add(new StageRow([.. Terms(problem.H, i, 0)], Grid.Amounts(capacity[i]), kind == ConeKind.Zero));
        }
        return limits;
    }
}
