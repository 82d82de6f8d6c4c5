using Sccp.Conic;
using Sccp.Transcription;

namespace Sccp.Methods.Meshes;

/// <summary>Finds the state at time 0, which no rate affects and which every mesh therefore shares.</summary>
internal static class Opening
{
    /// <summary>
    /// The program is small and often has no interior, so it aims this much closer than the others, and may miss by as much.
    /// </summary>
    private const double Margin = 10;

    /// <summary>The best state, as near as a goal for whole meshes calls for.</summary>
    public static OrEnding<Sample> Best(Discretization discretization, Goal goal)
    {
        StagedProgram staged = discretization.Opening();
        if (staged.Program.OnlyPoint() is { } state)
            return new Sample(Collocation.Instant(0, 0), state);
        using var run = new StagedRun(staged, discretization.Context);
        goal = discretization.Problem.Data.IsLinear
            ? Goal.Precise
            : goal with { Feasibility = goal.Feasibility / Margin, RelativeGap = goal.RelativeGap / 2, Offset = 0 };
        return Read(run, run.Solve(goal, Margin * Accuracy.Tolerated));
    }

    /// <summary>Any feasible state.</summary>
    public static OrEnding<Sample> Any(Discretization discretization)
    {
        using var run = StagedRun.OfFeasibility(discretization.Opening(), discretization.Context);
        return Read(run, run.Solve(Goal.Feasible, Accuracy.Tolerated));
    }

    private static OrEnding<Sample> Read(StagedRun run, Outcome outcome) => outcome switch
    {
        Outcome.Infeasible => Ending.NoPlan,
        Outcome.Unbounded => Ending.NoPrices,
        _ => run.Plan().States[0] with { At = Collocation.Instant(0, 0) },
    };
}
