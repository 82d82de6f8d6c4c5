using Sccp.Conic;
using Sccp.Conic.Narrow;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Narrow;

internal enum VariableKind
{
    /// <summary>An amount that moves during a stage.</summary>
    Flow,

    /// <summary>An amount that stands at a stage's end.</summary>
    Level,

    /// <summary>One number for all stages.</summary>
    Choice,
}

/// <summary>A variable in a row. A coefficient of the stage before is listed by that stage.</summary>
internal readonly record struct StageTerm(int Variable, PerStage Coefficient, bool OfStageBefore = false);

/// <summary>A variable with its cost, and the bounds that it has of itself. They need no price, and may be infinite.</summary>
internal sealed record StageVariable(VariableKind Kind, PerStage Cost, PerStage Lower, PerStage Upper);

/// <summary>Σ terms ≤ limit, or = limit. In a stage where its limit is +∞, a row of one stage's variables is off.</summary>
internal sealed record StageRow(StageTerm[] Terms, PerStage Limit, bool IsEquality)
{
    /// <summary>Whether it only bounds one variable. For a choice, only its first stage counts.</summary>
    public bool IsBound => Terms is [{ OfStageBefore: false }];
}

/// <summary>An optimum of a <see cref="StageModel"/>, by stage.</summary>
/// <param name="Values">Each variable. A choice has one value.</param>
/// <param name="Prices">For each row, what one more unit of its limit saves.</param>
internal sealed record StageOptimum(double[][] Values, double[][] Prices);

/// <summary>
/// A staged linear program as a transcription states it, to be minimised. It becomes a <see cref="NarrowProgram"/> with as few rows as
/// can be: a row of one term is a bound, and any other inequality gains a slack.
/// </summary>
internal sealed class StageModel(int stages)
{
    /// <summary>Among equally good plans the least work wins, and then the least stock, which counts for this much beside it.</summary>
    private const double StockWeight = 1.0 / 1024;

    /// <summary>A reduced cost that is this small beside its terms is rounding.</summary>
    private const double Rounding = 1e-13;

    private readonly List<StageVariable> variables = [];
    private readonly List<StageRow> rows = [];
    private readonly NarrowProgram program = new(stages);

    /// <summary>For each variable, its number among the program's columns, or among its choices.</summary>
    private readonly List<int> places = [];

    /// <summary>The kind of each column, and whether it is a slack.</summary>
    private readonly List<(VariableKind Kind, bool IsSlack)> columns = [];
    private NarrowSolution? solved;

    public int Add(StageVariable variable)
    {
        variables.Add(variable);
        return variables.Count - 1;
    }

    public int Add(StageRow row)
    {
        rows.Add(row);
        return rows.Count - 1;
    }

    /// <summary>An optimum, or null if none is found. A model is solved once.</summary>
    public StageOptimum? Solve(SolveContext context)
    {
        for (int v = 0; v < variables.Count; v++)
            Place(v);
        if (program.Choices.Count > NarrowProgram.MostChoices)
            return null;
        foreach (StageRow row in rows)
        {
            if (!row.IsBound)
                Place(row);
        }
        solved = NarrowSolver.Solve(program, context);
        return solved is null ? null : new(Values(solved), Prices(solved.Multipliers));
    }

    /// <summary>Moves the optimum to where a second cost of the first variables is least. Returns its values, if it had ties.</summary>
    public double[][]? BreakTies(PerStage[] costs, SolveContext context)
    {
        var ofColumns = new PerStage[columns.Count];
        foreach (var (v, cost) in costs.Index().Where(variable => variables[variable.Index].Kind != VariableKind.Choice))
            ofColumns[places[v]] = cost;
        return Settle(ofColumns, context);
    }

    /// <summary>As <see cref="BreakTies"/>, by the least work and then the least stock.</summary>
    public double[][]? Decide(SolveContext context) =>
        Settle([.. columns.Select(column => column.IsSlack ? 0 : column.Kind == VariableKind.Flow ? 1 : StockWeight)], context);

    /// <summary>Where the optimum would switch, as a share of an interval whose halves are a stage and the next.</summary>
    public double SwitchIn(int firstHalf)
    {
        var estimate = new SwitchEstimate();
        for (int j = 0; j < columns.Count; j++)
        {
            var (_, lower, upper) = program.Columns[j];
            double[] values = solved!.Values[j];
            if (columns[j].Kind == VariableKind.Flow)
                estimate.AddFlow(values[firstHalf], values[firstHalf + 1], lower[firstHalf], upper[firstHalf]);
            else
                estimate.AddLevel(values.AsSpan(firstHalf - 1, 3), lower[firstHalf], upper[firstHalf]);
        }
        return estimate.Share;
    }

    private double[][]? Settle(PerStage[] costs, SolveContext context)
    {
        if (TieBreak.Apply(program, solved!, costs, context) is not { } least)
            return null;
        solved = least;
        return Values(least);
    }

    /// <summary>The bound from above, or from below, that coefficient × v ≤ limit or = limit sets on v.</summary>
    private static double BoundOf(double coefficient, double limit, bool isEquality, bool above) =>
        coefficient != 0 && double.IsFinite(limit) && (isEquality || coefficient > 0 == above) ? limit / coefficient
        : above ? double.PositiveInfinity : double.NegativeInfinity;

    private void Place(int v)
    {
        var (kind, cost, lower, upper) = variables[v];
        foreach (var (terms, limit, isEquality) in rows.Where(row => row.IsBound && row.Terms[0].Variable == v))
        {
            PerStage coefficient = terms[0].Coefficient;
            if (isEquality || coefficient.IsEverNegative)
                lower = lower.With(coefficient.With(limit, (a, b) => BoundOf(a, b, isEquality, above: false)), Math.Max);
            if (isEquality || !coefficient.IsConstant || coefficient[0] > 0)
                upper = upper.With(coefficient.With(limit, (a, b) => BoundOf(a, b, isEquality, above: true)), Math.Min);
        }
        places.Add(ListOf(v).Count);
        ListOf(v).Add(kind == VariableKind.Choice ? new(cost, lower[0], upper[0]) : new(cost, lower, upper));
        if (kind != VariableKind.Choice)
            columns.Add((kind, IsSlack: false));
    }

    private void Place(StageRow row)
    {
        bool isEverOff = row.Limit.Contains(double.PositiveInfinity);
        int index = program.AddRow(WhereOn(row.Limit));
        foreach (var (v, coefficient, ofStageBefore) in row.Terms)
            ColumnOf(v).Entries.Add(new(index, WhereOn(coefficient), ofStageBefore));
        if (!row.IsEquality)
        {
            bool limitsFlows = Array.Exists(row.Terms, term => variables[term.Variable].Kind == VariableKind.Flow);
            program.Columns.Add(new(0, 0, WhereOn(double.PositiveInfinity)) { Entries = { new(index, 1) } });
            columns.Add((limitsFlows ? VariableKind.Flow : VariableKind.Level, IsSlack: true));
        }

        PerStage WhereOn(PerStage datum) =>
            isEverOff ? datum.With(row.Limit, (value, limit) => double.IsFinite(limit) ? value : 0) : datum;
    }

    private List<NarrowColumn> ListOf(int v) => variables[v].Kind == VariableKind.Choice ? program.Choices : program.Columns;

    private NarrowColumn ColumnOf(int v) => ListOf(v)[places[v]];

    private double[][] Values(NarrowSolution solution) =>
        [.. places.Select((place, v) => variables[v].Kind == VariableKind.Choice ? [solution.Choices[place]] : solution.Values[place])];

    private double[][] Prices(double[][] multipliers)
    {
        double[][] prices = new double[rows.Count][];
        for (int r = 0, index = 0; r < rows.Count; r++)
            prices[r] = rows[r].IsBound ? new double[stages] : RowPrices(rows[r], multipliers[index++]);
        foreach (var bounds in rows.Index().Where(row => row.Item.IsBound).GroupBy(row => row.Item.Terms[0].Variable, row => row.Index))
            PriceBounds(bounds.Key, [.. bounds], multipliers, prices);
        return prices;
    }

    private static double[] RowPrices(StageRow row, double[] multipliers)
    {
        double[] prices = new double[multipliers.Length];
        double floor = row.IsEquality ? double.NegativeInfinity : Rounding * Vectors.MaxAbs(multipliers);
        for (int k = 0; k < prices.Length; k++)
            prices[k] = -multipliers[k] > floor && double.IsFinite(row.Limit[k]) ? -multipliers[k] : 0;
        return prices;
    }

    /// <summary>A variable's reduced cost goes to the first row that sets the bound on its side, unless the bound is its own.</summary>
    private void PriceBounds(int v, int[] bounds, double[][] multipliers, double[][] prices)
    {
        var (_, lower, upper) = ColumnOf(v);
        double[] costs = ReducedCosts(ColumnOf(v), variables[v].Kind == VariableKind.Choice, multipliers);
        for (int k = 0; k < costs.Length; k++)
        {
            bool above = costs[k] < 0;
            double bound = above ? upper[k] : lower[k];
            if (costs[k] == 0 || bound == (above ? variables[v].Upper[k] : variables[v].Lower[k]))
                continue;
            foreach (int r in bounds)
            {
                double coefficient = rows[r].Terms[0].Coefficient[k];
                if (BoundOf(coefficient, rows[r].Limit[k], rows[r].IsEquality, above) == bound)
                {
                    prices[r][k] = -costs[k] / coefficient;
                    break;
                }
            }
        }
    }

    /// <summary>A column's cost less the worth of its entries, in each stage. A choice has one, over all stages.</summary>
    private double[] ReducedCosts(NarrowColumn column, bool isChoice, double[][] multipliers)
    {
        double[] costs = new double[isChoice ? 1 : stages];
        NarrowEntry[] entries = [.. column.Entries];
        for (int k = 0; k < stages; k++)
        {
            double cost = isChoice && k > 0 ? 0 : column.Cost[k], terms = 0;
            foreach (var (row, coefficient, inNextStage) in entries)
            {
                int stage = inNextStage ? k + 1 : k;
                double worth = stage < stages ? coefficient[k] * multipliers[row][stage] : 0;
                cost -= worth;
                terms += Math.Abs(worth);
            }
            costs[isChoice ? 0 : k] += Math.Abs(cost) > Rounding * terms ? cost : 0;
        }
        return costs;
    }
}
