using System.Collections.Immutable;

namespace Sccp.Modeling;

/// <summary>Ranks the limits that hold a plan back.</summary>
internal static class LimitRanking
{
    /// <summary>The gap tells what is worth nothing, but within these shares of the objective.</summary>
    private const double LeastNoise = 1e-9, MostNoise = 1e-3;

    /// <summary>The most rows and columns, over all its steps, of a plan whose probes take a few milliseconds each.</summary>
    private const int SmallPlan = 1500;

    /// <summary>The most limits that are probed: those with the highest prices.</summary>
    private const int MostProbed = 12;

    /// <summary>Probes that nobody asked for end after this long, which only one that stalls comes near.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>The limits, with their worths measured if that is cheap. A precise solve with curved cones never is.</summary>
    public static ImmutableArray<BindingLimit> Unasked(Result result)
    {
        bool isCheap = result is { Solution.Primal: { } plan, Formulation.Problem: { IsLinear: true } problem }
            && plan.U.Count * problem.Lines <= SmallPlan;
        using CancellationTokenSource? stop = isCheap ? new(Patience) : null;
        return Of(result, solveAgain: isCheap, stop?.Token ?? default);
    }

    public static ImmutableArray<BindingLimit> Of(Result result, bool solveAgain, CancellationToken cancellation)
    {
        if (!result.HasPlan || (result.Solution.Dual is null && result.ShapedPrices is null))
            return [];
        double size = Math.Abs(result.Objective ?? 0), gap = result.Solution.UpperBound - result.Solution.LowerBound ?? 0;
        double noise = Math.Clamp(gap, LeastNoise * size, MostNoise * size);
        ReachedLimit[] reached = [.. new LimitFinder(result).Find().OrderByDescending(found => found.Limit.Worth * found.Size)];
        BindingLimit[] limits = Array.ConvertAll(reached, found => found.Limit);

        // A solve that was cut short is not worth several more.
        if (solveAgain && reached.Length > 0 && result is { Status: SolveStatus.Optimal, Formulation.IsSeparated: true })
            new WorthProbe(result.Formulation.Problem, size, cancellation).Measure([.. reached.Take(MostProbed)]).CopyTo(limits, 0);
        return
        [
            .. limits.Where((limit, i) => (limit.Loss ?? limit.Worth) * reached[i].Size > noise)
                .OrderByDescending(limit => limit.Worth)
                .ThenByDescending(limit => limit.Loss),
        ];
    }
}
