using System.Collections.Immutable;

namespace Sccp.Modeling;

/// <summary>Tells real bottlenecks from the traces of slack and of price that an interior-point method leaves everywhere.</summary>
internal sealed class BottleneckFinder(Result result, Playback playback)
{
    /// <summary>A resource is full when no more than this share of its capacity is spare.</summary>
    private const double FullWithin = 0.02;

    /// <summary>A price below this share of the resource's highest is a trace of the interior-point method.</summary>
    private const double LeastShareOfPeak = 1e-3;

    /// <summary>The gap counts as noise, within these shares of the objective: from rounding to what a user would notice.</summary>
    private const double LeastNoise = 1e-9, MostNoise = 1e-3;

    private readonly ImmutableArray<double> cuts = playback.Cuts;
    private readonly Dictionary<int, int> secondOrderSizes = result.Formulation.Problem.Blocks(ConstraintGroup.K2)
        .Where(block => block.Cone.Kind == ConeKind.SecondOrder)
        .ToDictionary(block => block.Start, block => block.Cone.Size);

    /// <summary>The resources whose whole capacity is worth more than the solution's own gap, the most valuable first.</summary>
    public ImmutableArray<Bottleneck> Find()
    {
        double size = Math.Abs(result.Objective ?? 0), gap = result.Solution.UpperBound - result.Solution.LowerBound ?? 0;
        double noise = Math.Clamp(gap, LeastNoise * size, MostNoise * size);
        var found = result.Formulation.Symbols.Resources.Select(resource => Examine(resource, noise)).OfType<Bottleneck>();
        return [.. found.OrderByDescending(bottleneck => bottleneck.Worth)];
    }

    private Bottleneck? Examine(Resource resource, double noise)
    {
        double[] capacity = [.. cuts.SkipLast(1).Select(resource.Spare.Offset.At)], worth = Integrals(result.ResourcePrices[resource.Name]);
        int[] open = [.. Enumerable.Range(0, playback.Pieces).Where(k => capacity[k] is > 0 and < Problem.NoLimit)];
        if (resource.Row is not { } row || open.Sum(k => worth[k] * capacity[k]) <= noise)
            return null;

        double[] spare = Spare(row);
        double least = LeastShareOfPeak * open.Max(Price);
        int[] binding = [.. open.Where(k => spare[k] <= FullWithin * capacity[k] && Price(k) > least)];
        return binding.Length == 0 ? null : new(resource.Name, open.Sum(k => worth[k]), Join(binding));

        double Price(int k) => worth[k] / (cuts[k + 1] - cuts[k]);
    }

    /// <summary>The capacity left on each piece in the worst case: a row of b − Hu, less the norm of its tail if it has one.</summary>
    private double[] Spare(int head)
    {
        double[][] block = [.. Enumerable.Range(head, secondOrderSizes.GetValueOrDefault(head, 1)).Select(Trace)];
        return [.. block[0].Select((slack, k) => slack - Quadratics.Norm(block.Skip(1).Select(row => row[k])))];

        double[] Trace(int row)
        {
            Affine form = CanonicalTerms.Form(result.Formulation.Problem, new(ConstraintGroup.K2, row));
            double start = result.Formulation.Start;
            return [.. playback.Trace(Affine.Of(form.Terms)).Select((piece, k) => piece.Start + form.Offset.At(cuts[k] - start))];
        }
    }

    /// <summary>The integral of a piecewise linear curve over each piece of the plan.</summary>
    private double[] Integrals(Curve curve)
    {
        double[] sums = new double[playback.Pieces];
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

    private ImmutableArray<Period> Join(int[] pieces)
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
