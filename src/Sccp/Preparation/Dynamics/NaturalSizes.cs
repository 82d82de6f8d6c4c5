using Sccp.Problems;

namespace Sccp.Preparation;

/// <summary>The units in which a problem without choices is solved: the sizes that a good plan is expected to reach.</summary>
/// <param name="States">The size of each state.</param>
/// <param name="Controls">The size of each control.</param>
/// <param name="CostRate">The size of the cost per unit of time.</param>
/// <param name="Time">The time in which a state moves by its size.</param>
internal sealed record NaturalSizes(double[] States, double[] Controls, double CostRate, double Time)
{
    /// <summary>A size that is out by this factor costs the interior-point method digits that it needs.</summary>
    private const double Misjudged = 1e3;

    /// <summary>A variable below this share of its size is unused, and says nothing of what its size should be.</summary>
    private const double Unused = 1e-6;

    /// <summary>Sizes from the data alone.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="trustsBigNumbers">Whether big numbers are taken at their word, and not as endless or idle.</param>
    public static NaturalSizes Guess(DynamicProblem problem, bool trustsBigNumbers = false)
    {
        // A store that follows data in many periods turns over more often than once, and less often than in every period.
        double time = problem.Horizon / Math.Sqrt(problem.Breaks().Length - 1);
        double[] sizes = new SizeGuess(problem, time, trustsBigNumbers).Sizes;
        var guess = new NaturalSizes(sizes[..problem.States.Length], sizes[problem.States.Length..], 1, time);
        return guess with { CostRate = guess.CostTerms(problem).DefaultIfEmpty(1).Max() };
    }

    /// <summary>Better sizes, from what a plan reaches and pays; or null, if these will do.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="peaks">The largest magnitude of each state, and then of each control.</param>
    /// <param name="paid">What the plan pays and earns in all, before any of it cancels.</param>
    public NaturalSizes? Corrected(DynamicProblem problem, double[] peaks, double paid)
    {
        double[] sizes = [.. States, .. Controls], ratios = [.. peaks.Zip(sizes, (peak, size) => peak / size)];
        double[] used = [.. ratios.Where(ratio => ratio > Unused).Order()];
        double usual = used.Length > 0 ? used[used.Length / 2] : 1;
        bool misjudged = used.Length > 0 && (used[^1] > Misjudged || usual < 1 / Misjudged);
        if (misjudged)
            sizes = [.. sizes.Zip(ratios, (size, ratio) => size * (ratio > Unused ? Math.Max(ratio, usual / Misjudged) : usual))];
        NaturalSizes corrected = this with { States = sizes[..States.Length], Controls = sizes[States.Length..] };

        // A penalty that the plan does not pay must not set the scale of the costs that it does.
        double[] terms = [.. corrected.CostTerms(problem).DefaultIfEmpty(1)];
        double rate = Math.Clamp(paid / problem.Horizon, terms.Min(), terms.Max());
        if (misjudged || rate < CostRate / Misjudged || rate > CostRate * Misjudged)
            return corrected with { CostRate = rate };
        return null;
    }

    public double SizeOf(PathTerm term) =>
        SizeGuess.Typical(term.Coefficient) * (term.IsOfState ? States : Controls)[term.Unknown.Index];

    public double SizeOf(PointTerm term) => Math.Abs(term.Coefficient) * States[term.Unknown.Index];

    /// <summary>The size of each term of the cost that is not zero, per unit of time.</summary>
    private IEnumerable<double> CostTerms(DynamicProblem problem)
    {
        IEnumerable<double> terms =
        [
            .. problem.RunningCost.Terms.Select(SizeOf),
            .. problem.RunningSquares.Select(square => Math.Pow(square.Terms.Select(SizeOf).Append(0).Max(), 2)),
            .. problem.PointCost.Terms.Select(term => SizeOf(term) / Time),
            .. problem.PointSquares.Select(square => Math.Pow(square.Terms.Select(SizeOf).Append(0).Max(), 2) / Time),
        ];
        return terms.Where(size => size > 0);
    }
}
