using System.Collections.Immutable;
using Sccp.Modeling;

namespace Sccp;

/// <summary>A stretch of time.</summary>
/// <param name="Start">When it begins.</param>
/// <param name="End">When it ends.</param>
public readonly record struct Period(double Start, double End);

/// <summary>A resource whose capacity holds the plan back.</summary>
/// <param name="Resource">Its name.</param>
/// <param name="Worth">What the objective gains for each unit of capacity that is added whenever the resource has any, at the margin.</param>
/// <param name="Periods">When the resource is fully used and has a price.</param>
public sealed record Bottleneck(string Resource, double Worth, ImmutableArray<Period> Periods)
{
    // An interior-point method leaves a trace of slack and of price everywhere.
    private const double FullWithin = 0.02, LeastShareOfPeak = 1e-3;

    /// <summary>The resources that are worth more than the solution's own uncertainty, the most valuable first.</summary>
    internal static ImmutableArray<Bottleneck> Find(Result result, Playback playback)
    {
        double size = Math.Abs(result.Objective ?? 0), gap = result.Solution.UpperBound - result.Solution.LowerBound ?? 0;
        double noise = Math.Clamp(gap, 1e-9 * size, 1e-3 * size);
        Problem problem = result.Formulation.Problem;
        var tails = problem.Blocks(ConstraintGroup.K2)
            .Where(block => block.Cone.Kind == ConeKind.SecondOrder)
            .ToDictionary(block => block.Start, block => block.Cone.Size - 1);

        List<Bottleneck> found = [];
        foreach (var (name, row, nominal) in result.Formulation.Legend.Resources)
        {
            if (row is not { } head)
                continue;
            double[] capacity = [.. playback.Cuts.SkipLast(1).Select(nominal.Offset.At)];
            double[] worth = Integrals(result.ResourcePrices[name], playback.Cuts);
            int[] open = [.. Enumerable.Range(0, playback.Pieces).Where(k => capacity[k] is > 0 and < Problem.NoLimit)];
            if (open.Sum(k => worth[k] * capacity[k]) <= noise)
                continue;

            double[] spare = Spare(result.Formulation, playback, head, tails.GetValueOrDefault(head));
            double least = LeastShareOfPeak * open.Max(Price);
            int[] binding = [.. open.Where(k => spare[k] <= FullWithin * capacity[k] && Price(k) > least)];
            if (binding.Length > 0)
                found.Add(new(name, open.Sum(k => worth[k]), Join(binding, playback.Cuts)));

            double Price(int k) => worth[k] / (playback.Cuts[k + 1] - playback.Cuts[k]);
        }
        return [.. found.OrderByDescending(bottleneck => bottleneck.Worth)];
    }

    /// <summary>The capacity that is left on each piece in the worst case: a row of b − Hu, less the norm of its tail if it has one.</summary>
    private static double[] Spare(Formulation formulation, Playback playback, int head, int tail)
    {
        Affine[] block = [.. Enumerable.Range(head, 1 + tail).Select(row => CanonicalTerms.Form(formulation.Problem, new(ConstraintGroup.K2, row)))];
        var traces = Array.ConvertAll(block, row => playback.Trace(Affine.Of(row.Terms)));
        return [.. Enumerable.Range(0, playback.Pieces).Select(k => Row(0, k) - Quadratics.Norm(Enumerable.Range(1, tail).Select(i => Row(i, k))))];

        double Row(int i, int k) => block[i].Offset.At(playback.Cuts[k] - formulation.Start) + traces[i][k].Start;
    }

    /// <summary>The integral of a piecewise linear curve between each two cuts.</summary>
    private static double[] Integrals(Curve curve, ImmutableArray<double> cuts)
    {
        double[] sums = new double[cuts.Length - 1];
        for (int k = 0, i = 0; k < sums.Length; k++)
        {
            for (double from = cuts[k], to; from < cuts[k + 1]; from = to)
            {
                while (curve.Times[i + 1] <= from)
                    i++;
                to = Math.Min(curve.Times[i + 1], cuts[k + 1]);
                sums[k] += curve.At((from + to) / 2) * (to - from);
            }
        }
        return sums;
    }

    private static ImmutableArray<Period> Join(int[] pieces, ImmutableArray<double> cuts)
    {
        List<Period> periods = [];
        foreach (int k in pieces)
        {
            if (periods.Count > 0 && periods[^1].End == cuts[k])
                periods[^1] = periods[^1] with { End = cuts[k + 1] };
            else
                periods.Add(new(cuts[k], cuts[k + 1]));
        }
        return [.. periods];
    }
}
