using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>The Bernstein coefficients of one control, among the variables of a stage.</summary>
internal readonly record struct ControlSlot(int Signal, int First, int Count);

/// <summary>What one variable adds to a row or to a signal over a step: a power series, or weighted values at Gauss points.</summary>
internal readonly record struct Influence(int Variable, double[] Values);

/// <summary>
/// How everything in a stage depends on its variables: the states at its start, and the coefficients of its chosen controls. The states
/// within the stage are solved for to rounding error, so the program has no defect to exploit. Stages that are alike share one.
/// </summary>
internal sealed class StageResponse
{
    /// <summary>The error that is accepted in a row of order one, for the sake of a lower degree.</summary>
    public const double Truncation = 1e-12;

    /// <summary>An entry this small is what rounding leaves of a zero.</summary>
    public const double Dust = 1e-15;

    /// <summary>Gauss points are counted as for this degree at least, which covers the offsets and the discount.</summary>
    private const int LeastGaussDegree = 10;

    private readonly List<MatrixEntry> ends = [];
    private ColumnPattern? link;

    /// <param name="steps">The steps of one such stage.</param>
    /// <param name="startStates">The states that are variables at its start.</param>
    /// <param name="degrees">The degrees of the flow's controls.</param>
    /// <param name="problem">The problem.</param>
    public StageResponse(Step[] steps, int[] startStates, Degrees degrees, LocalProblem problem)
    {
        StartStates = startStates;
        Variables = startStates.Length;
        Slots = new ControlSlot[steps.Length][];
        for (int s = 0; s < steps.Length; s++)
            Slots[s] = steps[s].From > 0 ? Slots[s - 1] : Allot(steps[s], degrees);
        Rows = [.. steps.Select(step => new List<Influence>?[step.Table.Rows])];
        Costs = [.. steps.Select(step => new List<Influence>?[step.Table.Costs.Length])];

        List<(int State, double Value)> states = [];
        for (int variable = 0; variable < startStates.Length; variable++)
        {
            states.Clear();
            states.Add((startStates[variable], 1));
            Follow(steps, 0, states, variable, slot: null);
        }
        for (int s = 0; s < steps.Length; s++)
        {
            foreach (ControlSlot slot in steps[s].From > 0 ? [] : Slots[s])
            {
                for (int variable = slot.First; variable < slot.First + slot.Count; variable++)
                {
                    states.Clear();
                    Follow(steps, s, states, variable, slot);
                }
            }
        }
        Spans =
        [
            .. steps.Select((step, s) =>
                Array.ConvertAll(step.Table.Blocks, block => SpanOf(Rows[s].AsSpan(block.FirstRow, block.Cone.Size)))),
        ];
        Quadratures = [.. steps.Select((step, s) => Sample(step, s, steps[0].Window.From, problem))];
        Hessian = SumSquares(steps);
    }

    /// <summary>The first variables are these states.</summary>
    public int[] StartStates { get; }

    public int Variables { get; private set; }

    /// <summary>For each step, its chosen controls. The pieces of an interval share theirs.</summary>
    public ControlSlot[][] Slots { get; }

    /// <summary>For each step and row, what the variables add to it: series for a constraint, and weighted values for a square.</summary>
    public List<Influence>?[][] Rows { get; }

    /// <summary>For each step and each signal that has a cost, the weighted values that the variables add to the signal.</summary>
    public List<Influence>?[][] Costs { get; }

    /// <summary>
    /// For each step and constraint, the lowest and the highest power that the variables reach; (1, 0) if they reach none.
    /// </summary>
    public (int Lowest, int Highest)[][] Spans { get; }

    /// <summary>For each step, its Gauss points, and the square roots of their weights in the stage's cost.</summary>
    public GaussRule[] Quadratures { get; }

    /// <summary>The second derivatives of the stage's cost, or null if it has no squares.</summary>
    public SparseMatrix? Hessian { get; }

    /// <summary>The equations of the next stage's start, less the offsets: its states, less those that this stage leaves.</summary>
    public ColumnPattern Link(int states) => link ??= new(
        SparseMatrix.FromEntries(
            Variables + states, states, [.. ends, .. Enumerable.Range(0, states).Select(i => new MatrixEntry(Variables + i, i, 1))]),
        [Cone.Free(states)]);

    /// <summary>The patterns of its constraints, by the shapes that the offsets have given them.</summary>
    public Dictionary<double[], ColumnPattern> Patterns { get; } = new(SequenceComparer<double>.Instance);

    private static void Record(ref List<Influence>? line, int variable, ReadOnlySpan<double> series)
    {
        if (Vectors.MaxAbs(series) <= Dust)
            return;
        Span<double> copy = stackalloc double[series.Length];
        series.CopyTo(copy);
        (line ??= []).Add(new(variable, PowerSeries.Economize(copy, Truncation).ToArray()));
    }

    private static (int Lowest, int Highest) SpanOf(ReadOnlySpan<List<Influence>?> rows)
    {
        int lowest = int.MaxValue, highest = 0;
        foreach (List<Influence>? row in rows)
        {
            foreach ((_, double[] series) in row ?? [])
            {
                highest = Math.Max(highest, series.Length - 1);
                if (Array.FindIndex(series, term => Math.Abs(term) > 10 * Truncation) is >= 0 and int first)
                    lowest = Math.Min(lowest, first);
            }
        }
        return lowest > highest ? (1, 0) : (lowest, highest);
    }

    private ControlSlot[] Allot(Step step, Degrees degrees)
    {
        List<ControlSlot> slots = [];
        for (int control = 0; control < step.Table.Law.Controls; control++)
        {
            if (!step.Phase.IsChosen(step.Table.States + control))
                continue;
            int degree = step.Table.Law.Follows.ElementAtOrDefault(control) ? degrees.Following : degrees.Leading;
            int count = step.Window.IsInstant ? 1 : degree + 1;
            slots.Add(new(step.Table.States + control, Variables, count));
            Variables += count;
        }
        return [.. slots];
    }

    /// <summary>Records the response to one variable, from the step at which it first acts.</summary>
    private void Follow(Step[] steps, int first, List<(int State, double Value)> states, int variable, ControlSlot? slot)
    {
        Span<double> unit = stackalloc double[slot?.Count ?? 0];
        if (slot is not null)
            unit[variable - slot.Value.First] = 1;
        for (int s = first; s < steps.Length; s++)
        {
            Step step = steps[s];
            step.Enter(states);
            if (slot is not null && ReferenceEquals(Slots[s], Slots[first]))
                step.SetControl(slot.Value.Signal, unit);
            step.Run(states);
            foreach (int row in step.Series.Rows.Used)
            {
                if (row >= step.Table.States && !step.Phase.Elimination.IsSolved[row])
                    Record(ref Rows[s][row], variable, step.Series.Rows[row]);
            }
            foreach (int signal in step.Series.Signals.Used)
            {
                if (step.Table.CostOf[signal] is >= 0 and int term)
                    Record(ref Costs[s][term], variable, step.Series.Signals[signal]);
            }
            states.RemoveAll(state => Math.Abs(state.Value) <= Dust * Dust);
        }
        ends.AddRange(states.Select(state => new MatrixEntry(variable, state.State, -state.Value)));
    }

    /// <summary>Replaces the series of a step's squares and costs by their weighted values at Gauss points.</summary>
    private GaussRule Sample(Step step, int s, double stageStart, LocalProblem problem)
    {
        List<Influence>[] lines = [.. Rows[s][step.Table.FirstSquare..].Concat(Costs[s]).OfType<List<Influence>>()];
        int degree = lines.SelectMany(line => line).Select(influence => influence.Values.Length - 1).Append(LeastGaussDegree).Max();
        (double from, double to, _) = step.Window;
        GaussRule plain = GaussRule.Of(step.Window.IsInstant ? 1 : degree + 1);
        double length = step.Window.IsInstant ? 1 : step.Window.Length / problem.TimeUnit;
        double[] roots = [.. plain.Points.Select((point, g) =>
            Math.Sqrt(length * plain.Weights[g] * Math.Exp(-problem.Discount * (from - stageStart + point * (to - from)))))];
        foreach (List<Influence> line in lines)
        {
            for (int k = 0; k < line.Count; k++)
            {
                double[] values = new double[roots.Length];
                for (int g = 0; g < values.Length; g++)
                    values[g] = roots[g] * PowerSeries.Evaluate(line[k].Values, plain.Points[g]);
                line[k] = line[k] with { Values = values };
            }
        }
        return plain with { Weights = roots };
    }

    private SparseMatrix? SumSquares(Step[] steps)
    {
        var squaresOf = new List<(List<Influence> Square, double[] Values)>?[Variables];
        foreach (List<Influence> square in steps.SelectMany((step, s) => Rows[s][step.Table.FirstSquare..]).OfType<List<Influence>>())
        {
            foreach ((int variable, double[] values) in square)
                (squaresOf[variable] ??= []).Add((square, values));
        }
        List<MatrixEntry> entries = [];
        List<int> reached = [];
        double[] sums = new double[Variables];
        bool[] isReached = new bool[Variables];
        for (int j = 0; j < Variables; j++)
        {
            foreach ((List<Influence> square, double[] values) in squaresOf[j] ?? [])
            {
                // A square's influences are in the order of their variables.
                for (int k = 0; k < square.Count && square[k].Variable is int i && i <= j; k++)
                {
                    if (!isReached[i])
                        reached.Add(i);
                    isReached[i] = true;
                    sums[i] += 2 * Vectors.Dot(values, square[k].Values);
                }
            }
            foreach (int i in reached)
            {
                entries.Add(new(i, j, sums[i]));
                if (i != j)
                    entries.Add(new(j, i, sums[i]));
                sums[i] = 0;
                isReached[i] = false;
            }
            reached.Clear();
        }
        return entries.Count == 0 ? null : SparseMatrix.FromEntries(Variables, Variables, entries);
    }
}
