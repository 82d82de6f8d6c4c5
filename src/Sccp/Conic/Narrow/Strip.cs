using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Conic.Narrow;

/// <summary>Work on the variables of one step, given the product of A' with multipliers or with their change.</summary>
internal unsafe delegate void StepWork(Variables variables, int step, Lanes* product);

/// <summary>
/// One thread's part of a scaled program and of its iterate: a run of stages in each lane. A sweep does all that it can on a step
/// while that is in the nearest cache.
/// </summary>
internal sealed unsafe partial class Strip
{
    /// <summary>A coefficient, with a stride of 0 between steps if it is constant.</summary>
    private readonly struct Entry(int column, int place, Lanes* values, int stride)
    {
        public int Column => column;

        public int Place => place;

        [MethodImpl(Hot.Inline)]
        public Lanes* At(int step) => values + step * stride;
    }

    /// <summary>Two entries of a column. Their product, times its weight and a factor, is added to a slot of the normal matrix.</summary>
    private readonly record struct Term(Entry One, Entry Other, double Factor, int Slot);

    private readonly Term[] terms;
    private readonly Entry[] entries, choiceEntries;
    private readonly StripLayout layout;
    private readonly int index, rows, columns;
    private readonly Lanes* rightSides, product, choiceProduct;

    /// <summary>y and Δy. A further step repeats the seams of the runs that follow.</summary>
    private readonly Lanes* multipliers, multiplierSteps;

    public Strip(StripLayout layout, int index, Arena arena)
    {
        this.layout = layout;
        this.index = index;
        rows = layout.Pattern.Rows;
        columns = layout.Columns.Length;
        Variables = new(layout.Steps, columns, layout.BoxedColumns, arena);
        Factor = new(layout.Pattern, layout.Steps, arena);
        rightSides = arena.Lanes(layout.Steps * rows);
        multipliers = arena.Lanes((layout.Steps + 1) * rows);
        multiplierSteps = arena.Lanes((layout.Steps + 1) * rows);
        product = arena.Lanes(columns);
        choiceProduct = arena.Lanes(layout.Pattern.Choices);
        entries = LoadEntries(layout.Columns, layout.Program.Columns, layout.Scaling.Columns, arena);
        int[] choices = [.. Enumerable.Range(0, layout.Pattern.Choices)];
        choiceEntries = LoadEntries(choices, layout.Program.Choices, layout.Scaling.Choices, arena);
        terms = NormalTerms();
        LoadRows();
        LoadColumns();
    }

    public Variables Variables { get; }

    public StripFactor Factor { get; }

    /// <summary>A choice's entry of E'δy over this strip, from the last sweep back.</summary>
    public double Push(int choice) => choiceProduct[choice].Sum();

    /// <summary>Adds a share of Δy to y, and starts Δy afresh.</summary>
    [MethodImpl(Hot.Loop)]
    public void MoveMultipliers(double length)
    {
        var share = new Lanes(length);
        for (int i = 0; i < (layout.Steps + 1) * rows; i++)
        {
            multipliers[i] += share * multiplierSteps[i];
            multiplierSteps[i] = default;
        }
    }

    /// <summary>The largest entry of Δy, in size.</summary>
    public double LargestMultiplierStep() => Vectors.MaxAbs(new(multiplierSteps, (layout.Steps + 1) * rows * Lanes.Count));

    /// <summary>Has a step proposed, and solves with L for b − A (x + Δx) − E θ. With a shift, it factors A D A' on the way.</summary>
    [MethodImpl(Hot.Loop)]
    public void SweepForward(Projection projection, Lanes choices)
    {
        Lanes* side = Factor.Side;
        new Span<Lanes>(side, layout.Pattern.Places).Clear();
        if (projection.Shift is not null)
            new Span<Lanes>(Factor.Front, layout.Pattern.FrontLength).Clear();
        for (int step = 0; step < layout.Steps; step++)
        {
            if (projection.NeedsWorth)
                MultiplyTransposed(step, multipliers + step * rows);
            projection.Propose(Variables, step, product);
            if (projection.Shift is { } shift)
            {
                Assemble(step);
                Factor.Eliminate(step, shift);
            }

            Lanes* b = rightSides + step * rows, x = Variables.Values(step), dx = Variables.Steps(step), d = Variables.Weights(step);
            if (projection.IsAlongFace)
            {
                foreach (ref readonly Entry entry in entries.AsSpan())
                    side[entry.Place] -= *entry.At(step) * d[entry.Column] * dx[entry.Column];
            }
            else
            {
                for (int row = 0; row < rows; row++)
                    side[row] += b[row];
                foreach (ref readonly Entry entry in entries.AsSpan())
                    side[entry.Place] -= *entry.At(step) * (x[entry.Column] + dx[entry.Column]);
            }
            foreach (ref readonly Entry entry in choiceEntries.AsSpan())
                side[entry.Place] -= *entry.At(step) * new Lanes(choices[entry.Column]);
            Factor.Forward(step);
        }
    }

    /// <summary>Solves with L' for δy from the seams' solution, adds it to Δy, and has the step completed with A'δy.</summary>
    [MethodImpl(Hot.Loop)]
    public void SweepBack(StepWork complete)
    {
        Lanes* change = Factor.Side;
        new Span<Lanes>(choiceProduct, layout.Pattern.Choices).Clear();
        for (int step = layout.Steps; step >= 0; step--)
        {
            if (step < layout.Steps)
            {
                Factor.Backward(step);
                MultiplyTransposed(step, change);
                complete(Variables, step, product);
                foreach (ref readonly Entry entry in choiceEntries.AsSpan())
                    choiceProduct[entry.Column] += *entry.At(step) * change[entry.Place];
            }
            Lanes* dy = multiplierSteps + step * rows;
            for (int row = 0; row < rows; row++)
                dy[row] += change[row];
        }
    }

    [MethodImpl(Hot.Loop)]
    private void MultiplyTransposed(int step, Lanes* byPlace)
    {
        ReadOnlySpan<Entry> all = entries;
        for (int j = 0, k = 0; j < columns; j++)
        {
            Lanes sum = default;
            for (; k < all.Length && all[k].Column == j; k++)
                sum += *all[k].At(step) * byPlace[all[k].Place];
            product[j] = sum;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Assemble(int step)
    {
        Lanes* front = Factor.Front, weights = Variables.Weights(step);
        foreach (ref readonly Term term in terms.AsSpan())
            front[term.Slot] += new Lanes(term.Factor) * *term.One.At(step) * *term.Other.At(step) * weights[term.One.Column];
        foreach (ref readonly Entry entry in choiceEntries.AsSpan())
            front[layout.Pattern.Find(entry.Place, layout.Pattern.Choice(entry.Column))] += *entry.At(step);
    }
}
