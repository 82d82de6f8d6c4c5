using System.Runtime.InteropServices;
using Sccp.Problems;

namespace Sccp.Methods.Repair;

/// <summary>Mends prices that are right but for rounding. It proves nothing: the result is audited like any other.</summary>
internal static class PriceRepair
{
    /// <summary>Prices of zero. Where nothing earns, they prove that nothing can do better than to pay nothing.</summary>
    public static DualTrajectory Zero(Problem problem) => new([0, problem.Horizon], new(1, problem.G.Rows), new(2, problem.H.Rows), []);

    /// <summary>The prices with none on a free row or on a limit that means none, and none below zero on an inequality.</summary>
    public static DualTrajectory WithSigns(Problem problem, DualTrajectory prices)
    {
        ConeKind[] supplies = ConeLists.Kinds(problem.K1), capacities = ConeLists.Kinds(problem.K2);
        Series p = new(prices.P.Count, prices.P.Width), q = new(prices.Q.Count, prices.Q.Width);
        for (int k = 0; k < q.Count; k++)
        {
            double time = prices.Times[k];
            bool endsInterval = k == p.Count || prices.Times[k + 1] == time;
            Clip(prices.Q[k], capacities, endsInterval ? problem.B.Before(time) : problem.B.At(time), q.Row(k));
            if (k < p.Count)
                Clip(prices.P[k], supplies, problem.Alpha.At(time), p.Row(k));
        }
        var impulses = new List<Impulse>();
        foreach (Impulse impulse in prices.Impulses)
        {
            double[] mass = new double[p.Width];
            bool before = impulse.Side == ImpulseSide.Before;
            Clip(impulse.Mass.AsSpan(), supplies, before ? problem.Alpha.Before(impulse.Time) : problem.Alpha.At(impulse.Time), mass);
            if (Array.Exists(mass, entry => entry != 0))
                impulses.Add(impulse with { Mass = ImmutableCollectionsMarshal.AsImmutableArray(mass) });
        }
        return new(prices.Times, p, q, impulses);
    }

    private static void Clip(ReadOnlySpan<double> prices, ConeKind[] kinds, ReadOnlySpan<double> limits, Span<double> clipped)
    {
        for (int i = 0; i < prices.Length; i++)
        {
            bool isWrong = kinds[i] == ConeKind.Free
                || (kinds[i] == ConeKind.Nonnegative && (prices[i] < 0 || limits[i] >= Problem.NoLimit));
            clipped[i] = isWrong ? 0 : prices[i];
        }
    }
}
