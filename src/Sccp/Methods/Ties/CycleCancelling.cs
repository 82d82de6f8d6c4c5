using Sccp.Certificates;

namespace Sccp.Methods.Ties;

/// <summary>Takes free cycles out of each step of a separated plan. The steps are independent, and any cones may hold the levels.</summary>
internal static class CycleCancelling
{
    /// <summary>The plan without free cycles, or null if it has none.</summary>
    public static PrimalTrajectory? Of(ProblemReading data, PrimalTrajectory plan)
    {
        Problem problem = data.Problem;
        ConeKind[] controls = FlowGraph.Kinds(problem.K3.AsSpan()), limits = FlowGraph.Kinds(problem.K2.AsSpan());
        double[] gains = new double[controls.Length];
        if (CycleSearch.For(problem.G, MayShrink, GainsAt) is not { } search)
            return null;

        var rates = new Series(plan.U.Count, plan.U.Width);
        plan.U.Data.CopyTo(rates.Data, 0);
        bool cancelled = false;
        for (int k = 0; k < rates.Count; k++)
            cancelled |= plan.Times[k + 1] > plan.Times[k] && search.CancelAll(rates.Row(k), (plan.Times[k] + plan.Times[k + 1]) / 2);
        return cancelled ? new(plan.Times, rates, plan.X) : null;

        double[] GainsAt(double time)
        {
            data.Weight(time, before: false, gains);
            return gains;
        }

        // Less of a control that only loads its limits breaks none of them.
        bool MayShrink(int j) => controls[j] == ConeKind.Nonnegative
            && Enumerable.Range(problem.H.Starts[j], problem.H.Starts[j + 1] - problem.H.Starts[j])
                .All(k => limits[problem.H.Indices[k]] switch
                {
                    ConeKind.Zero => false,
                    ConeKind.Nonnegative => problem.H.Values[k] >= 0,
                    _ => true,
                });
    }
}
