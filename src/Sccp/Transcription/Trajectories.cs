using System.Runtime.InteropServices;
using Sccp.Preparation;

namespace Sccp.Transcription;

/// <summary>Writes mesh trajectories as trajectories of the user's problem.</summary>
internal static class Trajectories
{
    public static PrimalTrajectory Primal(PreparedProblem problem, MeshTrajectory plan)
    {
        double[] times = Array.ConvertAll(plan.States, sample => sample.At.Time * problem.TimeUnit);
        Series u = new(times.Length - 1, problem.BasisOf(ConstraintGroup.K3).Rows);
        Series x = new(times.Length, problem.BasisOf(ConstraintGroup.K4).Rows);
        for (int k = 0, rate = 0; k < times.Length; k++)
        {
            problem.Restore(ConstraintGroup.K4, 1, plan.States[k].Cones.Span, x.Row(k));
            if (k > 0 && times[k] > times[k - 1])
                problem.Restore(ConstraintGroup.K3, 1 / (times[k] - times[k - 1]), plan.Rates[rate++].Cones.Span, u.Row(k - 1));
        }
        return new(times, u, x);
    }

    /// <summary>The prices, less the impulses that have no entry above <paramref name="negligible"/>.</summary>
    public static DualTrajectory Dual(PreparedProblem problem, MeshTrajectory prices, double negligible)
    {
        double[] times = Array.ConvertAll(prices.Rates, sample => sample.At.Time * problem.TimeUnit);
        Series p = new(times.Length - 1, problem.BasisOf(ConstraintGroup.K1).Rows);
        Series q = new(times.Length, problem.BasisOf(ConstraintGroup.K2).Rows);
        for (int k = 0; k < times.Length; k++)
            problem.Restore(ConstraintGroup.K2, 1, prices.Rates[k].Rows.Span, q.Row(k));

        var impulses = new List<Impulse>();
        int interval = 0, period = 0;
        foreach ((Collocation at, _, ReadOnlyMemory<double> mass) in prices.States)
        {
            if (at.Length > 0)
            {
                while (times[interval + 1] == times[interval])
                    interval++;
                problem.Restore(ConstraintGroup.K1, 1 / (times[interval + 1] - times[interval]), mass.Span, p.Row(interval++));
                period = at.Period;
            }
            else if (LinearAlgebra.Vectors.MaxAbs(mass.Span) > negligible)
            {
                double[] restored = new double[p.Width];
                problem.Restore(ConstraintGroup.K1, 1, mass.Span, restored);
                ImpulseSide side = at.Period == period ? ImpulseSide.Before : ImpulseSide.After;
                impulses.Add(new(at.Time * problem.TimeUnit, side, ImmutableCollectionsMarshal.AsImmutableArray(restored)));
            }
        }
        return new(times, p, q, impulses);
    }
}
