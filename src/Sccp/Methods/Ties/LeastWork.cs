using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Methods.Meshes;
using Sccp.Methods.Shortening;
using Sccp.Preparation;
using Sccp.Problems;
using Sccp.Transcription;

namespace Sccp.Methods.Ties;

/// <summary>
/// Breaks the ties of a linear plan exactly. CP1 on the plan's own nodes ends strictly complementary, so its variables with z > x are
/// those that are zero in every optimum. With these priced out, a second objective has a single optimum, which is a vertex.
/// </summary>
internal static class LeastWork
{
    /// <summary>Work in the first step counts this much more than in the last, and that of the last activity than of the first.</summary>
    private const double Earliness = 0.25, Order = 0.1;

    /// <summary>The weight of the largest unit of work. No unit counts less than the share of it that the iterations can resolve.</summary>
    private const double Heaviest = 1e-2, LightestShare = 1e-3;

    /// <summary>The price of a variable that is zero in every optimum: far above the work that it could save.</summary>
    private const double Exclusion = 100;

    /// <summary>The largest trace, in natural units, that the barrier leaves of a variable that is zero at the vertex.</summary>
    private const double Trace = 1e-10;

    /// <summary>The weights differ by little, so their optimum takes all the digits that there are.</summary>
    private static readonly Goal Vertex = new(Feasibility: 1e-12, AbsoluteGap: 1e-15, RelativeGap: 1e-13) { HasOptimum = true };

    /// <summary>Returns whether the incumbent took the plan.</summary>
    public static bool Apply(Incumbent best, SolveContext context)
    {
        OrEnding<MeshSolver> opened = MeshSolver.Open(best, context);
        if (opened.HasEnded)
            return false;
        MeshSolver solver = opened.Value;
        PreparedProblem problem = solver.Discretization.Problem;
        double[] nodes = [.. best.Plan!.Times.Select(time => time / problem.TimeUnit)];
        StagedProgram staged = solver.Discretization.Cp1(Mesh.Through(solver.Discretization.Timeline, nodes));
        ConicProgram program = staged.Program with { Recurs = true };

        Iterate optimum = Solve(program, Goal.Precise with { HasOptimum = true }, context);
        double[] objective = WorkObjective(staged, problem);
        foreach (int column in Vanishing(program, optimum, double.PositiveInfinity))
            objective[column] = -Exclusion;
        Iterate vertex = Solve(program with { C = objective }, Vertex, context);

        // The verifier may refuse the barrier's traces in a row that nothing else moves, so they go first.
        foreach (int column in Vanishing(program, vertex, Trace))
            vertex.X[column] = 0;
        MeshTrajectory plan = staged.Plan(vertex);
        if (!best.Exchange(Trajectories.Primal(problem, plan with { States = [solver.Start, .. plan.States] })))
            return false;
        NegligibleValues.Clear(best, problem);
        return true;
    }

    private static Iterate Solve(ConicProgram program, Goal goal, SolveContext context)
    {
        using var method = ConicMethod.For(program, context);
        method.Solve(goal, Accuracy.Tolerated, retry: () => false);
        return method.Point;
    }

    /// <summary>Minus the work: the amounts of the nonnegative controls, in the user's units.</summary>
    private static double[] WorkObjective(StagedProgram staged, PreparedProblem problem)
    {
        SparseMatrix basis = problem.BasisOf(ConstraintGroup.K3);
        double[] units = new double[basis.Columns];
        foreach (var (j, _, kind) in ConeLists.Constraints(problem.Data.K3))
            units[j] = kind == ConeKind.Nonnegative ? Vectors.MaxAbs(basis.ValuesOf(j)) : 0;
        double largest = Vectors.MaxAbs(units);

        double[] objective = new double[staged.Program.Columns];
        foreach (var (k, step) in staged.Rates.Index())
        {
            double earliness = 1 + Earliness * (1 - (double)k / staged.Rates.Count);
            for (int j = 0; j < units.Length; j++)
            {
                double unit = units[j] > 0 ? Math.Max(units[j] / largest, LightestShare) : 0;
                objective[step.Column + j] = -Heaviest * unit * earliness * (1 + Order * j / units.Length);
            }
        }
        return objective;
    }

    /// <summary>The columns at which x is smaller than z, and than a limit, in natural units.</summary>
    private static IEnumerable<int> Vanishing(ConicProgram program, Iterate point, double limit) =>
        from block in program.Blocks
        from column in Enumerable.Range(block.FirstColumn, block.Width)
        where point.Z[column] > 0 && point.X[column] / block.PrimalScale < Math.Min(limit, point.Z[column] / block.DualScale)
        select column;
}
