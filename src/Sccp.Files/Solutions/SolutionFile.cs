using Sccp.Files.Input;
using Sccp.Files.Solutions;

namespace Sccp.Files;

/// <summary>A solution as a JSON file holds it. Every number reads back exactly.</summary>
public sealed class SolutionFile
{
    /// <summary>The newest format. It is written only for a plan of polynomials, which a reader of format 1 would misread.</summary>
    internal const int Format = 2;

    private readonly string path;
    private readonly Modeling.ReplanOrigin? origin;
    private readonly SavedPlan? plan;

    internal SolutionFile(string path, Solution solution, Modeling.ReplanOrigin? origin, SavedPlan? plan)
    {
        this.path = path;
        Solution = solution;
        this.origin = origin;
        this.plan = plan;
    }

    /// <summary>The solution of the canonical problem as the file claims it, not verified.</summary>
    public Solution Solution { get; }

    /// <summary>Writes a result, with its plan in the user's names if it has any. The file is replaced whole or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        OutputFile.WriteText(path, writer => new SolutionWriter(new(writer), result).Write(withTrajectories: true));
    }

    /// <summary>Writes a result less its trajectories, as one JSON object.</summary>
    public static void WriteSummary(TextWriter writer, Result result)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(result);
        new SolutionWriter(new(writer), result).Write(withTrajectories: false);
    }

    /// <summary>Reads a solution file.</summary>
    /// <exception cref="InputException">The file is missing, damaged or of a newer format.</exception>
    public static SolutionFile Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Findings.Collect(path, findings => new SolutionReader(new(findings)).Read(path));
    }

    /// <summary>The solution in the user's names, with its claims taken as they are.</summary>
    /// <param name="formulation">The whole problem, even if the file holds a re-plan of its last part.</param>
    /// <exception cref="InputException">The solution is of another problem.</exception>
    public Result Interpret(Formulation formulation)
    {
        Formulation solved = Solved(formulation);
        return Blame(() => solved.Interpret(Solution));
    }

    /// <summary>
    /// Recomputes feasibility and both bounds from the trajectories, and checks that the file's named plan is the same plan.
    /// </summary>
    /// <param name="formulation">The whole problem, even if the file holds a re-plan of its last part.</param>
    /// <exception cref="InputException">The file holds a re-plan of another problem.</exception>
    public Verification Verify(Formulation formulation)
    {
        Formulation solved = Solved(formulation);
        Verification verification = solved.Verify(Solution);
        return verification.Accepted && plan?.Difference(solved.Interpret(Solution)) is { } fault
            ? verification with { Faults = [fault] }
            : verification;
    }

    private Formulation Solved(Formulation formulation)
    {
        ArgumentNullException.ThrowIfNull(formulation);
        return origin is null ? formulation : Blame(() => formulation.Replan(origin));
    }

    private T Blame<T>(Func<T> fit)
        where T : class => Findings.Collect(path, findings => findings.Construct(fit, _ => Place.Of(path)));
}
