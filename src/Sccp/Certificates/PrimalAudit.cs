using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>Audits a plan. Every constraint is linear in time between the points of a grid, so by convexity those points suffice.</summary>
internal static class PrimalAudit
{
    public static Audit Of(ProblemReading data, PrimalTrajectory plan)
    {
        Problem problem = data.Problem;
        ConstraintAudit balance = new("K1", problem.K1, 1, problem.G.Transpose(), problem.F.Transpose()), states = new("K4", problem.K4);
        ConstraintAudit capacity = new("K2", problem.K2, 1, problem.H.Transpose()), controls = new("K3", problem.K3);
        double[] total = new double[problem.ControlCount], w = new double[total.Length], x = new double[problem.StateCount];
        double[] r = new double[problem.G.Rows], b = new double[problem.H.Rows], grid = data.Grid(plan.Times);
        Tally value = default;
        for (int k = 0, previous = -1; k + 1 < grid.Length; k++)
        {
            (double start, double end) = (grid[k], grid[k + 1]);
            int interval = TimeAxis.AtOrBefore(plan.Times.AsSpan(), start);
            ReadOnlySpan<double> u = plan.U[interval], d = problem.D.At(start);
            ProblemReading.Limits(problem.B.At(start), b);
            capacity.Add(start, b, u);
            controls.Add(start, u);
            data.Weight(start + (end - start) / 2, before: false, w);
            value.Add(end - start, w, u);

            TimeAxis.Interpolate(plan.Times.AsSpan(), plan.X, interval, start, x);
            if (k == 0 || interval > previous + 1 || problem.Alpha.At(start) != problem.Alpha.Before(start))
                Inspect(start, before: false);
            value.Add(data.Sign * (end - start) / 2, d, x);

            Vectors.AddScaled(end - start, u, total);
            TimeAxis.Interpolate(plan.Times.AsSpan(), plan.X, interval, end, x);
            Inspect(end, before: true);
            value.Add(data.Sign * (end - start) / 2, d, x);
            previous = interval;
        }
        plan.X[plan.X.Count - 1].CopyTo(x);
        Inspect(problem.Horizon, before: false);

        double amount = Math.Min(1, data.Amount), rate = Math.Min(1, data.Amount / problem.Horizon);
        return new(
            value.Value + data.Sign * problem.Constant,
            value.Terms + Math.Abs(problem.Constant),
            [balance.Finish(amount), capacity.Finish(rate), controls.Finish(rate), states.Finish(amount)]);

        void Inspect(double time, bool before)
        {
            data.Supply(time, before, r);
            balance.Add(time, r, total, x);
            states.Add(time, x);
        }
    }
}
