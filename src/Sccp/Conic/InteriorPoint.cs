using System.Diagnostics;
using Sccp.Conic.Cones;
using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic;

/// <summary>The primal-dual interior-point method on one program. <see cref="Run"/> is its loop.</summary>
internal sealed class InteriorPoint : ConicMethod
{
    /// <summary>What each row and column adds to an iteration beside the factorisation, as operations of a dense kernel.</summary>
    public const double WorkPerLine = 2000;

    private readonly ConicProgram program;
    private readonly SolveContext context;
    private readonly Workspace workspace;
    private readonly ConeProduct cones;
    private readonly NewtonSystem newton;
    private readonly PredictorCorrector stepper;
    private readonly RecoveryPolicy recovery;
    private readonly Iterate best;
    private bool hasPoint;

    /// <summary>Analyses a program. Meanwhile <paramref name="start"/>, if given, sets the point.</summary>
    public InteriorPoint(ConicProgram program, SolveContext context, Action<Iterate>? start = null)
    {
        Debug.Assert(program.IsWellFormed);
        this.program = program;
        this.context = context;
        hasPoint = start is not null;
        workspace = context.NewWorkspace();
        Point = new(program.Rows, program.Columns);
        best = new(program, workspace);
        cones = new(program, Point, workspace);
        newton = context.Pool.Alongside(
            () => new NewtonSystem(program, cones, context, workspace), start is null ? Point.Clear : () => start(Point));
        Residuals = new(program, newton.A, workspace, newton.H);
        stepper = new(program, Point, cones, newton, Residuals);
        recovery = new(program, context.Log);
        context.Log?.Write($"program: {program.Rows} rows, {program.Columns} columns, {newton.Work:0.0e0} operations to factor");
    }

    public override Iterate Point { get; }

    public override Residuals Residuals { get; }

    public override double Work => newton.Work + WorkPerLine * program.Lines;

    public override Outcome Solve(Goal goal, double tolerated = 1, Func<bool>? retry = null)
    {
        Iterate? kept = null;
        double keptMiss = double.PositiveInfinity;
        for (Start? next = hasPoint ? Start.Given : Start.LeastSquares; next is { } start; next = recovery.AfterStall(start))
        {
            Begin(start, goal);
            int patience = start == Start.Given ? Recovering.PatienceFromGivenPoint : Recovering.Patience;
            Outcome outcome = Converge(goal, new(patience, Recovering.MostIterations, tolerated));
            if (outcome != Outcome.Stalled || RecoveryPolicy.Tolerates(goal, Residuals, tolerated) || retry?.Invoke() == false)
                return outcome;
            if (goal.Miss(Residuals) < keptMiss)
            {
                (kept ??= new(program, workspace)).CopyFrom(Point, workspace.Vectors);
                keptMiss = goal.Miss(Residuals);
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
        newton.Free.Clear(guess.Z);
        double room = share * Math.Abs(Residuals.PrimalValue) + Starting.GapPerResidualWorth * Residuals.PrimalWorth(guess);
        StartingPoint.Near(program, guess, Point, cones, workspace.Vectors);
        StartingPoint.Loosen(program, Point, room);
        return Converge(goal, new(Recovering.Patience, iterations));
    }

    public override void FollowCentralPath(Goal goal)
    {
        Begin(Start.Embedded, goal);
        Run(goal, new(Recovering.Patience, Recovering.MostIterations));
    }

    public override void Dispose()
    {
        newton.Dispose();
        workspace.Dispose();
    }

    /// <summary>Iterates until the goal is met, a ray is found, or progress stops. It then leaves the best point that it saw.</summary>
    private Outcome Run(Goal goal, RunLimits limits)
    {
        var progress = new Progress(goal, limits, Residuals, stepper);
        while (true)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Residuals.Update(Point);
            if (!Residuals.AreFinite || !cones.Scale())
                return Stalled(progress, "rounding took the point out of the cones");
            if (goal.OutcomeAt(Residuals, Point) is { } outcome)
                return Ended(outcome);
            if (progress.RecordPoint())
                best.CopyFrom(Point, workspace.Vectors);
            if (progress.Stall is { } reason)
                return Stalled(progress, reason);

            while (!stepper.FindDirection(goal, progress.LastSteps) && recovery.AfterInaccurateDirection(newton) is { } surer)
                Adopt(surer);
            PrimalDual steps = stepper.Move();
            progress.RecordStep(steps);
            Count(steps);
        }
    }

    /// <summary>A run, which on a sketch comes after a rough one.</summary>
    private Outcome Converge(Goal goal, RunLimits limits)
    {
        // Accuracy is dear on a sketch, so rough steps close the gap, and the residuals that they leave are removed once.
        var roughLimits = new RunLimits(Recovering.Patience, limits.MostIterations);
        if (newton.Factors == Factors.Sketched && Run(goal with { IsRough = true }, roughLimits) == Outcome.Reached)
            stepper.RemoveResiduals(goal);
        return Run(goal, limits);
    }

    private void Begin(Start start, Goal goal)
    {
        if (start == Start.Given)
            return;
        hasPoint = true;
        if (start == Start.Inward)
        {
            StartingPoint.Loosen(program, Point, Math.Max(Residuals.Gap, goal.GapAt(Residuals)));
        }
        else if (start == Start.LeastSquares)
        {
            StartingPoint.LeastSquares(program, Point, cones, newton);
        }
        else
        {
            // A ray outgrows everything else in the normal equations, so the embedding needs shifted factors from the outset.
            StartingPoint.Centre(program, Point);
            if (newton.Factors < Factors.Shifted)
                Adopt(Factors.Shifted);
        }
        stepper.Reset(homogeneous: start == Start.Embedded);
    }

    private void Adopt(Factors factors)
    {
        newton.Adopt(factors);
        stepper.ForgetInaccuracy();
    }

    private void Restore(Iterate point)
    {
        Point.CopyFrom(point, workspace.Vectors);
        Residuals.Update(Point);
    }

    /// <summary>Counts an iteration, and logs the point that it left and the steps that it took.</summary>
    private void Count(PrimalDual steps)
    {
        context.Iterations++;
        context.Log?.Write($"{context.Iterations,7}  {Residuals.Summary}  steps {steps.Primal:F3} {steps.Dual:F3}");
    }

    private Outcome Ended(Outcome outcome)
    {
        context.Log?.Write($"{(outcome == Outcome.Reached ? "reached" : "ray"),7}  {Residuals.Summary}");
        return outcome;
    }

    private Outcome Stalled(Progress progress, string reason)
    {
        Restore(progress.HasPoint ? best : Point);
        context.Log?.Write($"stalled  {Residuals.Summary}  {reason}");
        return Outcome.Stalled;
    }
}
