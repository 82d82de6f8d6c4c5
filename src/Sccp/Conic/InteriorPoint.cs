using Sccp.Conic.Cones;
using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>The primal-dual interior-point method on one program.</summary>
internal sealed class InteriorPoint : ConicMethod
{
    /// <summary>What each row and column adds to an iteration beside the factorisation, as operations of a dense kernel.</summary>
    public const double WorkPerLine = 2000;

    private const int MostIterations = 200, Patience = 12;

    private readonly ConicProgram program;
    private readonly SolveContext context;
    private readonly Workspace workspace;
    private readonly ConeProduct cones;
    private readonly NewtonSystem newton;
    private readonly PredictorCorrector stepper;
    private readonly Iterate best;
    private bool started;

    /// <summary>Analyses a program. Meanwhile <paramref name="start"/>, if given, sets the point.</summary>
    public InteriorPoint(ConicProgram program, SolveContext context, Action<Iterate>? start = null)
    {
        (this.program, this.context, started, workspace) = (program, context, start is not null, context.NewWorkspace());
        (Point, best) = (new(program.Rows, program.Columns), new(program, workspace));
        cones = new(program, Point, workspace);
        newton = context.Pool.Alongside(
            () => new NewtonSystem(program, cones, context, workspace), start is null ? Point.Clear : () => start(Point));
        Residuals = new(program, newton.A, workspace);
        stepper = new(program, Point, cones, newton, Residuals, context.Log);
        context.Log?.Write($"program: {program.Rows} rows, {program.Columns} columns, {newton.Work:0.0e0} operations to factor");
    }

    public override Iterate Point { get; }

    public override Residuals Residuals { get; }

    public override double Work => newton.Work + WorkPerLine * (program.Rows + program.Columns);

    public override Outcome Solve(Goal goal, double tolerated = 1, Func<bool>? retry = null)
    {
        Iterate? kept = null;
        double keptMiss = double.PositiveInfinity;
        for (Attempt attempt = started ? Attempt.Onward : Attempt.Plain; attempt <= Attempt.HomogeneousFromCentre; attempt++)
        {
            Start(attempt, goal);
            Outcome outcome = Converge(goal, tolerated, attempt == Attempt.Onward ? Patience / 2 : Patience, MostIterations);
            double miss = goal.Miss(Residuals);

            // Goals for residuals are far stricter than the verifier, and a fresh start seldom gains their last digit.
            bool nearEnough = tolerated > 1 && (goal with { Feasibility = 8 * goal.Feasibility }).Miss(Residuals) <= tolerated;
            if (outcome != Outcome.Stalled || nearEnough || retry?.Invoke() == false)
                return outcome;
            if (miss < keptMiss)
            {
                (kept ??= new(program, workspace)).CopyFrom(Point, workspace.Vectors);
                keptMiss = miss;
            }
        }
        Restore(kept ?? best);
        stepper.Reset(homogeneous: false);
        return Outcome.Stalled;
    }

    public override Outcome TryFromGuess(double share, Goal goal, int iterations)
    {
        Iterate guess = best;
        guess.CopyFrom(Point, workspace.Vectors);
        Residuals.CompleteSlacks(guess);
        newton.ClearFree(guess.Z);
        double surprise = Residuals.PrimalWorth(guess);
        StartingPoint.Near(program, guess, Point, cones, workspace.Vectors);
        StartingPoint.Loosen(program, Point, share * Math.Abs(Residuals.PrimalValue) + surprise / 2);
        return Converge(goal, 1, Patience, iterations);
    }

    public override void FollowCentralPath(Goal goal)
    {
        Start(Attempt.HomogeneousFromCentre, goal);
        Run(goal, 1, Patience, MostIterations);
    }

    public override void Dispose()
    {
        newton.Dispose();
        workspace.Dispose();
    }

    private void Start(Attempt attempt, Goal goal)
    {
        if (attempt == Attempt.Onward)
            return;
        context.Log?.Write($"start: {attempt}");
        started = true;
        newton.Caution = attempt == Attempt.HomogeneousFromCentre ? 1 : 0;
        if (attempt == Attempt.HomogeneousFromCentre)
            StartingPoint.Centre(program, Point);
        else if (attempt == Attempt.Loosened)
            StartingPoint.Loosen(program, Point, Math.Max(Residuals.Gap, goal.GapAt(Residuals)));
        else
            StartingPoint.LeastSquares(program, Point, cones, newton);
        if (attempt > Attempt.Plain)
            newton.DropSketch();
        stepper.Reset(homogeneous: attempt > Attempt.Plain);
    }

    private Outcome Converge(Goal goal, double tolerated, int patience, int most)
    {
        // Accuracy is dear on a sketch, so rough steps close the gap, and the residuals that they leave are removed once.
        if (newton.IsSketched && Run(goal with { IsRough = true }, 1, Patience, most) == Outcome.Reached)
            stepper.RemoveResiduals(goal);
        return Run(goal, tolerated, patience, most);
    }

    private Outcome Run(Goal goal, double tolerated, int patience, int most)
    {
        double bestMiss = double.PositiveInfinity, mark = double.PositiveInfinity;
        PrimalDual last = new(1);
        for (int count = 0, idle = 0, retreats = 0; count < most && idle < patience; count++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Residuals.Update(Point);
            double miss = goal.Miss(Residuals);
            if (!double.IsFinite(miss + Residuals.PrimalValue + Residuals.DualValue) || !cones.Scale())
            {
                // Rounding has spoilt the step: go back, and come again with shorter steps and a steadier system.
                context.Log?.Write($"recovery: the step left the cones");
                if (count == 0 || stepper.IsHomogeneous || ++retreats > 2)
                    break;
                Point.CopyFrom(best, workspace.Vectors);
                (last, newton.Caution) = (new(0), Math.Min(newton.Caution + 1, NewtonSystem.MostCaution));
                continue;
            }
            if (miss <= 1)
                return Outcome.Reached;
            if (!goal.HasOptimum && Residuals.PrimalError > goal.Feasibility && Residuals.ProvesInfeasible(Point))
                return Outcome.Infeasible;
            if (!goal.HasOptimum && Residuals.DualError > goal.Feasibility && Residuals.ProvesUnbounded(Point))
                return Outcome.Unbounded;
            if (miss < bestMiss)
                best.CopyFrom(Point, workspace.Vectors);
            bestMiss = Math.Min(miss, bestMiss);

            double distance = Distance(goal);
            bool growingRay = stepper.IsHomogeneous && last.Least > 0.1 && stepper.Kappa > 1e-3 * Residuals.Complementarity;
            (idle, mark) = distance < (stepper.IsTroubled ? 0.7 : 0.9) * mark ? (0, distance) : (growingRay ? idle : idle + 1, mark);
            LogIteration(last);
            last = stepper.Take(goal, cautious: Math.Max(last.Primal, last.Dual) < 0.05);
            context.Iterations++;
            if (bestMiss <= tolerated && stepper.IsTroubled && idle >= Patience / 4)
                break;
        }
        context.Log?.Write($"stalled: the best point misses its goal by a factor of {bestMiss:G3}");
        Restore(double.IsFinite(bestMiss) ? best : Point);
        return Outcome.Stalled;
    }

    /// <summary>A measure of progress that falls whenever any part of the goal comes nearer.</summary>
    private double Distance(Goal goal) =>
        Math.Max(Residuals.PrimalError, goal.Residual.Primal) * Math.Max(Residuals.DualError, goal.Residual.Dual)
        * Math.Max(Residuals.Complementarity, goal.AbsoluteGap);

    private void LogIteration(PrimalDual steps)
    {
        if (context.Log is not { } log)
            return;
        FormattableString errors = $"gap {Residuals.Gap:0.0e+00}  residuals {Residuals.PrimalError:0.0e+00} {Residuals.DualError:0.0e+00}";
        log.Write($"{context.Iterations,5}  value {Residuals.PrimalValue,15:e8}  {errors}  steps {steps.Primal:F3} {steps.Dual:F3}");
    }

    private void Restore(Iterate point)
    {
        Point.CopyFrom(point, workspace.Vectors);
        Residuals.Update(Point);
    }

    private enum Attempt { Onward, Loosened, Plain, Homogeneous, HomogeneousFromCentre }
}
