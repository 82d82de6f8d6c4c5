using Sccp.Conic;
using Sccp.Preparation;

namespace Sccp.Transcription;

/// <summary>A prepared problem, and the conic programs that stand for it on any mesh.</summary>
internal sealed class Discretization
{
    private readonly Lazy<ConeKind?[]> impulseCones;

    public Discretization(Problem problem, SolveContext context)
    {
        Problem = new(problem);
        Context = context;
        Timeline = new(Problem.Data);
        Patterns = new(Problem.Data, Timeline);
        impulseCones = new(() => Recession.Relax(Patterns, RowsFrom(problem.G.Rows - problem.RowsWithoutImpulses), context));
    }

    public PreparedProblem Problem { get; }

    public SolveContext Context { get; }

    public Timeline Timeline { get; }

    public StagePatterns Patterns { get; }

    /// <summary>One interval for each period. Averaging keeps feasibility, so a plan exists on this mesh if it does on any.</summary>
    public Mesh Coarsest => Mesh.Even(Timeline, 1);

    /// <summary>The paper's (20), for the state at time 0. It has no interior when a buffer starts empty, so it is kept apart.</summary>
    public StagedProgram Opening() => new(Patterns, Context, 1, null, new Segment([new(null, new(0, 1, 0, 0))]));

    /// <summary>CP1, whose variables are a plan.</summary>
    public StagedProgram Cp1(Mesh mesh) => new(Patterns, Context, mesh.Count, null, new Segment(mesh.PlanStages()));

    /// <summary>CP2, as the program whose multipliers are prices.</summary>
    public StagedProgram Cp2(Mesh mesh, bool finalImpulse)
    {
        bool impulses = Patterns.HasDynamics && (finalImpulse || Timeline.Periods > 1 || Timeline.SupplyJumps(1));
        var stages = new Segment(mesh.PriceStages(impulses, finalImpulse));
        return new(Patterns, Context, mesh.Count, impulses ? impulseCones.Value : null, stages);
    }

    /// <summary>Some segments of CP2 on a mesh, which may have impulses, as one program.</summary>
    public StagedProgram Cp2(Mesh mesh, params ReadOnlySpan<Segment> segments) =>
        new(Patterns, Context, mesh.Count, Patterns.HasDynamics ? impulseCones.Value : null, segments);

    /// <summary>The prepared rows of K1 that come from the given row of the problem, or from a later one.</summary>
    private IEnumerable<int> RowsFrom(int first) =>
        Enumerable.Range(0, Problem.Data.G.Rows).Where(row => Problem.BasisOf(ConstraintGroup.K1).RowsOf(row)[0] >= first);
}
