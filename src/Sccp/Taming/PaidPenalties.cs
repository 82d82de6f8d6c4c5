using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Taming;

/// <summary>
/// Splits the costs of a problem whose penalties dwarf the rest, and must be paid. No one program can resolve both. So one part has
/// the penalties capped, and the other has only what is over the cap. Both have the problem's plans, and since the dual's constraints
/// are linear in the costs, the sum of their prices are prices of the problem.
/// </summary>
internal sealed class PaidPenalties
{
    /// <summary>A penalty below this share of the largest is left out of the excess, which weakens the bound by no more.</summary>
    private const double LeastShare = 1e-7;

    private readonly Problem original;
    private readonly double unit;

    /// <summary>Splits the costs at a cap. The largest is about as given. Both are on the scales of the columns.</summary>
    public PaidPenalties(Problem problem, LineScales scales, double cap, double largest)
    {
        original = problem;
        unit = largest;
        ProblemCopy capped = new(problem), excess = new(problem) { Constant = 0 };
        ConeKind[] controls = ConeLists.Kinds(problem.K3), states = ConeLists.Kinds(problem.K4);
        for (int j = 0; j < controls.Length; j++)
        {
            double scale = scales.Of(ConstraintGroup.K3, j);
            Split(capped.Gamma[j], excess.Gamma[j], controls[j], scale, cap);
            Split(capped.C[j], excess.C[j], controls[j], scale * problem.Horizon, cap);
        }
        for (int j = 0; j < states.Length; j++)
            Split(capped.D[j], excess.D[j], states[j], scales.Of(ConstraintGroup.K4, j) * problem.Horizon, cap);
        Capped = capped.ToProblem();
        Excess = excess.ToProblem();
    }

    /// <summary>The problem with its penalties merely large. Its plan avoids them first, and saves on the rest after that.</summary>
    public Problem Capped { get; }

    /// <summary>The problem with nothing to pay but what is over the cap, in units of the largest penalty.</summary>
    public Problem Excess { get; }

    /// <summary>
    /// Prices of the problem, from those of its parts. The least rounding in the second would swamp the first, so its entries below a
    /// share of the largest are taken as zero.
    /// </summary>
    public DualTrajectory Sum(DualTrajectory ofCapped, DualTrajectory ofExcess, double negligibleShare)
    {
        ofExcess = Cleared(ofExcess, negligibleShare);
        double[] grid = TimeAxis.Union([.. ofCapped.Times, .. ofExcess.Times], original.Horizon);

        // Every inner time is given twice, so that q may jump there.
        double[] times = [.. grid.SelectMany(time => (double[])[time, time]).Skip(1).SkipLast(1)];
        Series p = new(times.Length - 1, original.G.Rows), q = new(times.Length, original.H.Rows);
        Add(1, ofCapped);
        Add(unit, ofExcess);
        return new(times, p, q, [.. ofCapped.Impulses, .. Mapped(ofExcess.Impulses, mass => unit * mass)]);

        void Add(double factor, DualTrajectory part)
        {
            double[] value = new double[q.Width];
            for (int k = 0; k < times.Length; k += 2)
            {
                int interval = TimeAxis.AtOrBefore(part.Times.AsSpan(), times[k]);
                Vectors.AddScaled(factor, part.P[interval], p.Row(k));
                for (int end = k; end <= k + 1; end++)
                {
                    TimeAxis.Interpolate(part.Times.AsSpan(), part.Q, interval, times[end], value);
                    Vectors.AddScaled(factor, value, q.Row(end));
                }
            }
        }
    }

    private static IEnumerable<Impulse> Mapped(IEnumerable<Impulse> impulses, Func<double, double> map) =>
        impulses.Select(impulse => impulse with { Mass = [.. impulse.Mass.Select(map)] });

    private static DualTrajectory Cleared(DualTrajectory prices, double share)
    {
        double largest = Math.Max(Vectors.MaxAbs(prices.Q.Data), Vectors.MaxAbs(prices.SupplyPricesAt(0)));
        double least = share * Math.Max(largest, 1);
        Series p = new(prices.P.Count, prices.P.Width), q = new(prices.Q.Count, prices.Q.Width);
        for (int k = 0; k < q.Count; k++)
        {
            Copy(prices.Q[k], q.Row(k), least);
            if (k < p.Count)
                Copy(prices.P[k], p.Row(k), least / (prices.Times[k + 1] - prices.Times[k]));
        }
        return new(prices.Times, p, q, Mapped(prices.Impulses, mass => Math.Abs(mass) < least ? 0 : mass));

        static void Copy(ReadOnlySpan<double> from, Span<double> to, double least)
        {
            for (int i = 0; i < from.Length; i++)
                to[i] = Math.Abs(from[i]) < least ? 0 : from[i];
        }
    }

    private void Split(double[] capped, double[] excess, ConeKind cone, double scale, double cap)
    {
        double costSign = original.Sense == Sense.Minimize ? 1 : -1;
        for (int k = 0; k < capped.Length; k++)
        {
            double over = cone == ConeKind.Nonnegative ? Math.Max(costSign * capped[k] - cap / scale, 0) : 0;
            capped[k] = over > 0 ? costSign * cap / scale : capped[k];
            excess[k] = over * scale < LeastShare * unit ? 0 : costSign * over / unit;
        }
    }
}
