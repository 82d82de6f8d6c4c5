using Sccp.Conic;

namespace Sccp.Transcription;

/// <summary>The interior-point method on a staged program, whose point can be read as a plan or as prices.</summary>
internal sealed class StagedRun : IDisposable
{
    /// <summary>Analyses the program. Meanwhile <paramref name="start"/>, if given, sets the first point.</summary>
    public StagedRun(StagedProgram staged, SolveContext context, Action<StagedProgram, Iterate>? start = null)
        : this(staged, ConicMethod.For(staged.Program, context, start is null ? null : point => start(staged, point)))
    {
    }

    private StagedRun(StagedProgram staged, ConicMethod method)
    {
        Staged = staged;
        Method = method;
    }

    public StagedProgram Staged { get; }

    public ConicMethod Method { get; }

    /// <summary>The operations in one iteration, for each interval.</summary>
    public double WorkPerInterval => Method.Work / Staged.Rates.Count;

    /// <summary>A run with no objective.</summary>
    public static StagedRun OfFeasibility(StagedProgram staged, SolveContext context) =>
        new(staged, ConicMethod.For(staged.Program.Feasibility(), context));

    /// <inheritdoc cref="ConicMethod.Solve"/>
    public Outcome Solve(Goal goal, double tolerated, Func<bool>? retry = null) => Method.Solve(goal, tolerated, retry);

    public MeshTrajectory Plan() => Staged.Plan(Method.Point);

    public MeshTrajectory Prices() => Staged.Prices(Method.Point);

    public void Dispose() => Method.Dispose();
}
