using System.Numerics;
using Sccp.LinearAlgebra;

namespace Sccp.Conic.Narrow;

/// <summary>A step that is proposed, projected onto A (x + Δx) + E (θ + Δθ) = b in the variables' weights, and completed.</summary>
/// <param name="Propose">Sets or changes Δx. It is given A'y if it <see cref="NeedsWorth"/>.</param>
/// <param name="Complete">Is given A'δy, and must add D A'δy to Δx.</param>
internal sealed record Projection(StepWork Propose, StepWork Complete)
{
    public bool NeedsWorth { get; init; }

    /// <summary>Whether the step is to stay within a face: A Δx + E Δθ = 0, over the variables whose weight is 1.</summary>
    public bool IsAlongFace { get; init; }

    /// <summary>If the proposal sets new weights, what is added to each pivot as the normal matrix is factored again.</summary>
    public double? Shift { get; init; }
}

/// <summary>The <see cref="Tallies"/> of a projection, over all the variables.</summary>
internal readonly record struct Totals(
    double Cost, double Gap, double GapByPrimal, double GapByDual, double GapByBoth, double PrimalFall, double DualFall,
    double Bounds, double Violation)
{
    /// <summary>The sum of slack × price after steps of these lengths.</summary>
    public double GapAfter(double primal, double dual) => Gap + primal * GapByPrimal + dual * GapByDual + primal * dual * GapByBoth;
}

/// <summary>A point of a narrow program and a step from it, spread over strips that threads sweep side by side.</summary>
internal sealed unsafe class NarrowIterate : IDisposable
{
    private readonly StripLayout layout;
    private readonly WorkerPool pool;
    private readonly Arena[] arenas;
    private readonly Recycler[] recyclers;
    private readonly Strip[] strips;
    private readonly SeamSystem seams;

    /// <summary>The choices, as the lanes of a single variable.</summary>
    private readonly Variables choices;

    /// <summary>E'y and E'Δy.</summary>
    private Lanes choiceWorth, choiceWorthStep;

    public NarrowIterate(NarrowProgram program, SolveContext context)
    {
        layout = new(program, context.Pool.Threads);
        pool = context.Pool;
        recyclers = [.. Enumerable.Range(0, layout.Strips).Select(_ => new Recycler())];
        arenas = Array.ConvertAll(recyclers, recycler => new Arena(context.MemoryLimit / layout.Strips, recycler));
        strips = new Strip[layout.Strips];
        pool.For(strips.Length, (index, _) => strips[index] = new(layout, index, arenas[index]));
        double[] largest = [.. Enumerable.Range(0, program.Rows.Count).Select(row => strips.Max(strip => strip.LargestRightSide(row)))];
        LargestAmount = Vectors.MaxAbs(largest);
        Start(largest);
        seams = new(layout.Pattern, Array.ConvertAll(strips, strip => strip.Factor));
        choices = new(steps: 1, columns: 1, boxedColumns: 1, arenas[0]);
        foreach (var (c, choice) in program.Choices.Index())
        {
            (*choices.Costs(0))[c] = choice.Cost[0] * layout.Scaling.Choices[c] / layout.Scaling.Money;
            (*choices.Values(0))[c] = (choice.Upper[0] - choice.Origin(0)) / layout.Scaling.Choices[c];
            (*choices.Weights(0))[c] = choice.Lower[0];
        }
        *choices.Steps(0) = new(NarrowSettings.StartingValue);
        choices.Start(0);
        Bounds = TakeTotals().Bounds;
    }

    /// <summary>The number of bounds that have a price.</summary>
    public double Bounds { get; }

    /// <summary>The largest entry of b, which sets the size of rounding errors in the rows.</summary>
    public double LargestAmount { get; }

    /// <summary>Adds a share of Δy to y, and starts Δy afresh.</summary>
    public void MoveMultipliers(double length)
    {
        pool.For(strips.Length, (index, _) => strips[index].MoveMultipliers(length));
        choiceWorth += new Lanes(length) * choiceWorthStep;
        choiceWorthStep = default;
    }

    public Totals Project(Projection projection)
    {
        Lanes worth = choiceWorth, pull = default, push = default;
        projection.Propose(choices, 0, &worth);

        // A heavy choice's proposal is huge, and its rounding would swamp the rows that only the choice holds up. So it acts as a pull.
        Lanes weights = *choices.Weights(0);
        Lanes* steps = choices.Steps(0);
        for (int c = 0; c < layout.Pattern.Choices; c++)
        {
            if (weights[c] > 1)
            {
                pull[c] = (*steps)[c] / weights[c];
                (*steps)[c] = 0;
            }
        }

        Lanes chosen = projection.IsAlongFace ? weights * *steps : *choices.Values(0) + *steps;
        pool.For(strips.Length, (index, _) => strips[index].SweepForward(projection, chosen));
        if (projection.Shift is { } shift)
            seams.Factor(weights, shift);
        seams.Solve(pull);
        pool.For(strips.Length, (index, _) => strips[index].SweepBack(projection.Complete));

        for (int c = 0; c < layout.Pattern.Choices; c++)
        {
            foreach (Strip strip in strips)
                push[c] += strip.Push(c);
            choiceWorthStep[c] += push[c];

            // The seams give the change itself, with none of the cancellation in a sum over all stages.
            if (weights[c] > 0)
                push[c] = seams.Choices[c] / weights[c];
        }
        projection.Complete(choices, 0, &push);
        return TakeTotals();
    }

    /// <summary>The largest entry of Δy, in size.</summary>
    public double LargestMultiplierStep() => strips.Max(strip => strip.LargestMultiplierStep());

    /// <summary>For each stage, whether Δx is longer than a size.</summary>
    public bool[] Moving(double size)
    {
        bool[] moving = new bool[layout.Program.Stages];
        pool.For(strips.Length, (index, _) => strips[index].MarkMoving(moving, size));
        return moving;
    }

    /// <summary>x + Δx and the choices, in the program's units. A value within a tolerance of a bound is put on it.</summary>
    public (double[][] Values, double[] Choices) Values(double tolerance)
    {
        NarrowProgram program = layout.Program;
        double[][] values = Table(program.Columns.Count);
        foreach (int j in Enumerable.Range(0, values.Length).Except(layout.Columns))
        {
            for (int stage = 0; stage < program.Stages; stage++)
                values[j][stage] = program.Columns[j].Lower[stage];
        }
        pool.For(strips.Length, (index, _) => strips[index].ReadValues(values, tolerance));

        double[] chosen = new double[program.Choices.Count];
        foreach (var (c, choice) in program.Choices.Index())
        {
            double scaled = (*choices.Values(0))[c] + (*choices.Steps(0))[c], unit = layout.Scaling.Choices[c];
            chosen[c] = choice.ValueAt(0, unit * scaled, unit * tolerance);
        }
        return (values, chosen);
    }

    /// <summary>y + Δy, in the program's units.</summary>
    public double[][] Multipliers()
    {
        double[][] multipliers = Table(layout.Pattern.Rows);
        pool.For(strips.Length, (index, _) => strips[index].ReadMultipliers(multipliers));
        return multipliers;
    }

    public void Dispose()
    {
        Array.ForEach(arenas, arena => arena.Dispose());
        Array.ForEach(recyclers, recycler => recycler.Dispose());
    }

    private void Start(double[] largestRightSides)
    {
        if (layout.Program.StartsAtZero)
        {
            pool.For(strips.Length, (index, _) => strips[index].StartAtZero());
            return;
        }
        double[] limits = NarrowStart.Limits(layout, largestRightSides);
        int[] capacities = NarrowStart.Capacities(layout.Program);
        pool.For(strips.Length, (index, _) => strips[index].Start(limits, capacities));
    }

    private double[][] Table(int lines)
    {
        double[][] table = new double[lines][];
        for (int line = 0; line < lines; line++)
            table[line] = GC.AllocateUninitializedArray<double>(layout.Program.Stages);
        return table;
    }

    private Totals TakeTotals()
    {
        Tallies all = choices.TakeTallies();
        foreach (Strip strip in strips)
        {
            Tallies part = strip.Variables.TakeTallies();
            all.Cost += part.Cost;
            all.Gap += part.Gap;
            all.GapByPrimal += part.GapByPrimal;
            all.GapByDual += part.GapByDual;
            all.GapByBoth += part.GapByBoth;
            all.Bounds += part.Bounds;
            all.PrimalFall = Vector.Max(all.PrimalFall, part.PrimalFall);
            all.DualFall = Vector.Max(all.DualFall, part.DualFall);
            all.Violation = Vector.Max(all.Violation, part.Violation);
        }
        return new(
            Vector.Sum(all.Cost), Vector.Sum(all.Gap), Vector.Sum(all.GapByPrimal), Vector.Sum(all.GapByDual), Vector.Sum(all.GapByBoth),
            Largest(all.PrimalFall), Largest(all.DualFall), Vector.Sum(all.Bounds), Largest(all.Violation));

        static double Largest(Vector<double> lanes) => Vectors.MaxAbs(new(&lanes, Vector<double>.Count));
    }
}
