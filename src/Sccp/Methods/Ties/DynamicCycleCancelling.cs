using Sccp.Methods.Dynamics;
using Sccp.Problems;

namespace Sccp.Methods.Ties;

/// <summary>
/// Takes free cycles out of a plan with general dynamics. A cycle is a linear relation among controls, so it can be taken out of each
/// Bernstein coefficient by itself. Only controls whose effects on the states never change take part.
/// </summary>
internal sealed class DynamicCycleCancelling
{
    private readonly DynamicProblem problem;

    /// <summary>For each control, the rows that hold it alone and from below.</summary>
    private readonly ILookup<int, PathForm> floors;

    private DynamicCycleCancelling(DynamicProblem problem)
    {
        this.problem = problem;
        floors = problem.Constraints.Where(IsFloor).Select(floor => floor.Rows[0]).ToLookup(row => row.Terms[0].Unknown.Index);
    }

    /// <summary>Exchanges the incumbent's plan, which meets the target, for one without such cycles. Returns whether it did.</summary>
    public static bool Apply(DynamicIncumbent best)
    {
        DynamicPlan plan = best.Plan!;
        return new DynamicCycleCancelling(best.Problem).Of(plan) is { } controls
            && best.Exchange(best.Examine(plan.Times, controls, plan.Start, plan.Choices));
    }

    private static bool IsFloor(PathConstraint constraint) => constraint.Cone.Kind == ConeKind.Nonnegative
        && constraint.Rows is [{ Terms: [{ IsOfControl: true, Coefficient.IsConstant: true } term], Offset.Degree: 0 }]
        && term.Coefficient.At(0) > 0;

    private PiecewisePolynomial[]? Of(DynamicPlan plan)
    {
        if (Search() is not { } search)
            return null;
        int size = plan.Controls.Max(control => control.Degree) + 1;
        PiecewisePolynomial[] controls = Array.ConvertAll(plan.Controls, control => control.On(plan.Times));
        List<double[]>[] pieces = Array.ConvertAll(controls, _ => new List<double[]>());
        bool cancelled = false;
        for (int k = 0; k < plan.Intervals; k++)
        {
            double[][] shapes = Array.ConvertAll(controls, control => control[k].ToArray());
            cancelled |= Cancel(search, shapes, size, (plan.Times[k] + plan.Times[k + 1]) / 2);
            foreach (var (j, shape) in shapes.Index())
                pieces[j].Add(shape);
        }
        return cancelled ? Array.ConvertAll(pieces, own => new PiecewisePolynomial(plan.Times, own)) : null;
    }

    /// <summary>Replaces the shapes of the controls that shrink in one interval.</summary>
    private bool Cancel(CycleSearch search, double[][] shapes, int size, double time)
    {
        double[] least = [.. shapes.Select((_, j) => LeastRate(j, time))];
        double[][] elevated = Array.ConvertAll(shapes, shape => Elevated(shape, size));
        bool cancelled = false;
        for (int i = 0; i < size; i++)
        {
            double[] before = [.. elevated.Select((shape, j) => shape[i] - least[j])], after = [.. before];
            cancelled |= search.CancelAll(after, time);
            foreach (int j in Enumerable.Range(0, shapes.Length).Where(j => after[j] != before[j]))
            {
                elevated[j][i] = least[j] + after[j];
                shapes[j] = elevated[j];
            }
        }
        return cancelled;
    }

    private double LeastRate(int control, double time) =>
        floors[control].Select(row => -row.Offset.At(time) / row.Terms[0].Coefficient.At(0)).Append(0).Max();

    private static double[] Elevated(double[] shape, int size)
    {
        double[] elevated = new double[size];
        Bernstein.Add(1, shape, elevated);
        return elevated;
    }

    private CycleSearch? Search()
    {
        var effects = problem.States.SelectMany((state, i) => state.Rate.Terms.Where(term => term.IsOfControl).Select(term => (i, term)));
        SparseMatrix takings = SparseMatrix.FromEntries(problem.States.Length, problem.Controls.Length,
            effects.Select(effect => new MatrixEntry(effect.i, effect.term.Unknown.Index, -effect.term.Coefficient.At(0))));

        // Less of a control that only loads its limits breaks none of them.
        IEnumerable<PathTerm> binding =
        [
            .. effects.Select(effect => effect.term).Where(term => !term.Coefficient.IsConstant),
            .. problem.RunningSquares.SelectMany(square => square.Terms),
            .. from constraint in problem.Constraints
               where !IsFloor(constraint)
               from term in constraint.Rows.SelectMany(row => row.Terms)
               where constraint.Cone.Kind != ConeKind.Nonnegative || term.Coefficient.Coefficients.ToArray().Max() > 0
               select term,
        ];
        HashSet<Unknown> held = [.. binding.Select(term => term.Unknown)];
        return CycleSearch.For(takings, j => floors.Contains(j) && !held.Contains(Unknown.Control(j)), GainsAt);
    }

    private double[] GainsAt(double time)
    {
        double[] gains = new double[problem.Controls.Length];
        foreach (PathTerm term in problem.RunningCost.Terms.Where(term => term.IsOfControl))
            gains[term.Unknown.Index] -= term.Coefficient.At(time);
        return gains;
    }
}
