using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Methods.Meshes;
using Sccp.Transcription;

namespace Sccp.Methods.Diagnosis;

/// <summary>
/// Finds the time past which no plan exists, and the constraints at fault. Averaging keeps feasibility, so one interval for each
/// period is an exact test, and the question is how far along that staged program a plan can get.
/// </summary>
internal sealed class Infeasibility(Discretization discretization)
{
    /// <summary>More signs of controls than this in a conflict say only that most things should stand still.</summary>
    private const int FewSigns = 3;

    /// <summary>The first pass gives little room, as the idle multipliers still count in it.</summary>
    private const int Passes = 3;

    /// <summary>How far past the last feasible time the conflict is sought, as a share of the rest of its period.</summary>
    private const double Overshoot = 0.01;

    private readonly List<Stage> stages = [new(null, new(0, 1, 0, 0)), .. discretization.Coarsest.PlanStages()];
    private int? feasibleStages;

    /// <summary>Prices that may prove that no plan exists, in the user's units, and each costlier to find than the last.</summary>
    public IEnumerable<DualTrajectory> Rays(Problem problem)
    {
        using (var run = StagedRun.OfFeasibility(Prefix(stages.Count - 1, 1), discretization.Context))
        {
            bool found = run.Solve(Goal.Feasible, Accuracy.Tolerated) == Outcome.Infeasible;
            foreach (DualTrajectory ray in found ? RayReading.Prices(problem, discretization.Problem, run.Staged, run.Method.Point) : [])
                yield return ray;
        }

        // The multipliers of the least breach are a ray too, and one that a program with an optimum gives to many digits.
        StagedProgram prefix = Prefix(FeasibleStages(), 1);
        using var method = ConicMethod.For(Breached(prefix.Program), discretization.Context);
        method.Solve(Goal.Precise, 100);
        foreach (DualTrajectory ray in RayReading.Prices(problem, discretization.Problem, prefix, method.Point))
            yield return ray;
    }

    /// <summary>The time, in the user's units, and the conflict.</summary>
    public (double From, ConstraintId[] Conflict) Explain()
    {
        int feasible = FeasibleStages();
        if (stages[feasible].Rate is not { } period)
            return (stages[feasible].State.GetValueOrDefault().Time * discretization.Problem.TimeUnit, Conflict(Prefix(feasible, 1)));
        double reach = Reach(feasible);
        double from = (period.From + reach * period.Length) * discretization.Problem.TimeUnit;
        return (from, Conflict(Prefix(feasible, reach + Overshoot * (1 - reach))));
    }

    /// <summary>The program with further nonnegative columns in its last stage, which alone are in the objective.</summary>
    private static ConicProgram Widened(ConicProgram program, int firstRow, SparseMatrix columns, double gain) => program with
    {
        Blocks = [.. program.Blocks, new(new(columns, [Cone.Nonnegative(columns.Columns)]), firstRow, program.Columns, 1, 1)],
        C = [.. new double[program.Columns], .. Enumerable.Repeat(gain, columns.Columns)],
    };

    /// <summary>The program whose last stage may break its rows, at a price.</summary>
    private static ConicProgram Breached(ConicProgram program)
    {
        int first = LastStageRow(program), height = program.Rows - first;
        var breaches = new ColumnWriter(height);
        for (int k = 0; k < 2 * height; k++)
            breaches.Add(k / 2, k % 2 == 0 ? 1 : -1).EndColumn();
        return Widened(program, first, breaches.ToMatrix(), -1);
    }

    private static int LastStageRow(ConicProgram program) => Array.IndexOf(program.RowStages, program.RowStages[^1]);

    /// <summary>The staged program of some whole stages and a share of the next.</summary>
    private StagedProgram Prefix(int whole, double share)
    {
        Stage last = stages[whole];
        if (last is { Rate: { } rate, State: { } state } && share < 1)
        {
            double end = rate.From + share * rate.Length;
            last = new(rate with { To = end }, state with { Time = end });
        }
        return new(discretization.Patterns, discretization.Context, whole + 1, null, new Segment([.. stages[..whole], last]));
    }

    /// <summary>How many whole stages a plan can cover, by bisection.</summary>
    private int FeasibleStages()
    {
        int feasible = 0, infeasible = stages.Count;
        while (feasibleStages is null && infeasible - feasible > 1)
        {
            int middle = (feasible + infeasible) / 2;
            (feasible, infeasible) = IsFeasible(middle) ? (middle, infeasible) : (feasible, middle);
        }
        return feasibleStages ??= feasible;
    }

    private bool IsFeasible(int count)
    {
        using var run = StagedRun.OfFeasibility(Prefix(count - 1, 1), discretization.Context);
        return run.Solve(Goal.Feasible, Accuracy.Tolerated) != Outcome.Infeasible && run.Method.Residuals.PrimalError < 1e-7;
    }

    /// <summary>
    /// The largest share of a period that a plan can cover. The right-hand side is linear in it, so it is one more variable.
    /// </summary>
    private double Reach(int whole)
    {
        ConicProgram full = Prefix(whole, 1).Program;
        double[] empty = Prefix(whole, 0).Program.B;
        int first = LastStageRow(full);
        var share = new ColumnWriter(full.Rows - first);
        for (int i = first; i < full.Rows; i++)
            share.Add(i - first, empty[i] - full.B[i]);
        share.EndColumn();
        using var method = ConicMethod.For(Widened(full with { B = empty }, first, share.ToMatrix(), 1), discretization.Context);
        bool solved = method.Solve(Goal.Precise, 100) <= Outcome.Stalled;
        return solved ? Math.Round(Math.Clamp(method.Residuals.PrimalValue, 0, 1), 10) : 0;
    }

    /// <summary>Lets the last stage break its rows at a price. The constraints with multipliers are then those in the way.</summary>
    private ConstraintId[] Conflict(StagedProgram staged)
    {
        Iterate point = Certificate(Breached(staged.Program), staged.Program.Columns);

        var suspects = new Suspects(discretization.Problem);
        foreach (Placement place in staged.States)
        {
            Active(ConstraintGroup.K4, place.Column, discretization.Problem.Data.F.Columns);
            suspects.Add(ConstraintGroup.K1, Priced(place, staged.Patterns.BalanceSlacks));
        }
        foreach (Placement place in staged.Rates)
        {
            Active(ConstraintGroup.K3, place.Column, discretization.Problem.Data.G.Columns);
            suspects.Add(ConstraintGroup.K2, Priced(place, staged.Patterns.CapacitySlacks));
        }
        ConstraintId[] all = suspects.Foremost();
        return all.Count(id => id.Group == ConstraintGroup.K3) <= FewSigns ? all : [.. all.Where(id => id.Group != ConstraintGroup.K3)];

        void Active(ConstraintGroup group, int column, int count) => suspects.Add(group, point.Z.Span.Slice(column, count));

        double[] Priced(Placement place, int[] slacks) =>
            [.. slacks.Select((slack, i) => slack < 0 ? point.Y[place.Row + i] : point.Z[place.Column + slack])];
    }

    /// <summary>
    /// The multipliers of the least breach. A constraint with no room, such as a buffer that starts empty, can take a multiplier at no
    /// cost though it is not at fault. So the first columns are given room: as much as is sure to leave half of the breach.
    /// </summary>
    private Iterate Certificate(ConicProgram program, int columns)
    {
        var room = new Iterate(program.Rows, program.Columns);
        StartingPoint.Centre(program, room);
        room.X.Span.Slice(columns).Clear();
        for (int pass = 1; ; pass++)
        {
            using var method = ConicMethod.For(program, discretization.Context);
            method.Solve(Goal.Precise, 100);
            double share = -method.Residuals.DualValue / Vectors.Dot(room.X, method.Point.Z) / 2;
            if (pass == Passes || share is not (> 0 and < 1))
                return method.Point;
            double[] loosened = [.. program.B];
            foreach ((int row, int column, double value) in program.Entries())
                loosened[row] += share * value * room.X[column];
            program = program with { B = loosened };
        }
    }
}
