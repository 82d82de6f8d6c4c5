using Sccp.Conic.Duality;
using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>Solves a program by the interior-point method on its dual. All that it shows is in the program's own terms.</summary>
internal sealed class DualMethod : ConicMethod
{
    private readonly DualForm form;
    private readonly InteriorPoint dual;
    private readonly Workspace workspace;

    public DualMethod(DualForm form, SolveContext context, Action<Iterate>? start)
    {
        ConicProgram program = form.Primal;
        this.form = form;
        workspace = context.NewWorkspace();
        Point = new(program.Rows, program.Columns);
        Residuals = new(program, program.Matrix(context.Pool), workspace);
        context.Log?.Write($"dual form: {form.Program.Rows} rows in place of {program.Rows}");
        start?.Invoke(Point);
        dual = new(form.Program, context, start is null ? null : point => form.ToDual(Point, point));
    }

    public override Iterate Point { get; }

    public override Residuals Residuals { get; }

    public override double Work => dual.Work;

    public override Outcome Solve(Goal goal, double tolerated = 1, Func<bool>? retry = null) =>
        Read(dual.Solve(Turned(goal), tolerated, () =>
        {
            ReadPoint();
            return retry?.Invoke() != false;
        }));

    public override Outcome TryFromGuess(double share, Goal goal, int iterations)
    {
        Residuals.CompleteSlacks(Point);
        form.ToDual(Point, dual.Point);
        return Read(dual.TryFromGuess(share, Turned(goal), iterations));
    }

    public override void FollowCentralPath(Goal goal)
    {
        dual.FollowCentralPath(Turned(goal));
        ReadPoint();
    }

    public override void Dispose()
    {
        dual.Dispose();
        workspace.Dispose();
    }

    private Goal Turned(Goal goal) =>
        goal with { Offset = -form.Constant - goal.Offset, Allowance = new(goal.Allowance.Dual, goal.Allowance.Primal) };

    private void ReadPoint()
    {
        form.ToPrimal(dual.Point, Point);
        Residuals.Update(Point);
    }

    /// <summary>Takes over the dual's point, and says what its outcome means for the program.</summary>
    private Outcome Read(Outcome outcome)
    {
        ReadPoint();
        return outcome switch { Outcome.Infeasible => Outcome.Unbounded, Outcome.Unbounded => Outcome.Infeasible, _ => outcome };
    }
}
