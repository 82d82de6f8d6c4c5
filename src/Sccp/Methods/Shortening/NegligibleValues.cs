using Sccp.LinearAlgebra;
using Sccp.Preparation;

namespace Sccp.Methods.Shortening;

/// <summary>Removes what an interior-point method leaves of the rates and states that are zero.</summary>
internal static class NegligibleValues
{
    /// <summary>Sizes, in natural units, below which values are tried as zero: from what the barrier leaves down to rounding.</summary>
    private static readonly double[] Sizes = [1e-7, 1e-9, 1e-11];

    /// <summary>Sets to zero the tiny values of the incumbent's plan, as many as the verifier allows.</summary>
    public static void Clear(Incumbent best, PreparedProblem problem)
    {
        PrimalTrajectory plan = best.Plan!;
        foreach (double size in Sizes)
        {
            Series u = Cleared(problem, plan.U, ConstraintGroup.K3, size / problem.TimeUnit);
            Series x = Cleared(problem, plan.X, ConstraintGroup.K4, size);
            bool clean = u.Data.AsSpan().SequenceEqual(plan.U.Data) && x.Data.AsSpan().SequenceEqual(plan.X.Data);
            if (clean || best.Exchange(new(plan.Times, u, x)))
                return;
        }
    }

    private static Series Cleared(PreparedProblem problem, Series values, ConstraintGroup group, double size)
    {
        SparseMatrix basis = problem.BasisOf(group).Transpose();
        var cleared = new Series(values.Count, values.Width);
        for (int j = 0; j < values.Width; j++)
        {
            double least = size * problem.AmountUnit * Vectors.MaxAbs(basis.ValuesOf(j));
            for (int k = j; k < values.Data.Length; k += values.Width)
                cleared.Data[k] = Math.Abs(values.Data[k]) <= least ? 0 : values.Data[k];
        }
        return cleared;
    }
}
