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
    private const double Earliness = 0.5, Order = 0.25;

    /// <summary>The weight of the largest unit of work. No unit counts less than the share of it that the iterations can resolve.</summary>
    private const double Heaviest = 1e-2, LightestShare = 1e-3;

    /// <summary>The price of a variable that is zero in every optimum: far above the work that it could save.</summary>
    private const double Exclusion = 100;

    /// <summary>The weights differ by little, so their optimum takes all the digits that there are: this gap for each column.</summary>
    private const double GapPerColumn = 2e-15, Residual = 1e-12;

    /// <summary>In natural units, what the barrier alone leaves of a variable that is zero, and what it leaves at a near tie.</summary>
    private const double Trace = 1e-11, Dust = 1e-6;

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

        double[] objective = WorkObjective(staged, problem);
        Iterate optimum = Solve(program, Goal.Precise, context);
        Iterate vertex = SolveWithout(Columns(program, optimum, (x, z) => x < z));

        // Among many steps some weights all but tie. Dust cannot just be cleared there, as other dust balances it.
        if (Columns(program, vertex, (x, _) => x is > Trace and < Dust).Count > 0)
            vertex = SolveWithout(Columns(program, vertex, (x, _) => x < Dust));
        foreach (int column in Columns(program, vertex, (x, _) => x <= Trace))
            vertex.X[column] = 0;

        MeshTrajectory plan = staged.Plan(vertex);
        if (!best.Exchange(Trajectories.Primal(problem, plan with { States = [solver.Start, .. plan.States] })))
            return false;
        NegligibleValues.Clear(best, problem);
        return true;

        Iterate SolveWithout(List<int> excluded)
        {
            foreach (int column in excluded)
                objective[column] = -Exclusion;
            return Solve(program with { C = objective }, new(Residual, GapPerColumn * program.Columns), context);
        }
    }

    private static Iterate Solve(ConicProgram program, Goal goal, SolveContext context)
    {
        using var method = ConicMethod.For(program, context);
        method.Solve(goal with { HasOptimum = true }, Accuracy.Tolerated, retry: () => false);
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

    /// <summary>The nonnegative columns whose x and z, in natural units, pass a test. A free column's z is zero.</summary>
    private static List<int> Columns(ConicProgram program, Iterate point, Func<double, double, bool> test) =>
    [
        .. from block in program.Blocks
           from column in Enumerable.Range(block.FirstColumn, block.Width)
           where point.Z[column] > 0 && test(point.X[column] / block.PrimalScale, point.Z[column] / block.DualScale)
           select column,
    ];
}
