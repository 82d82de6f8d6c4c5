using System.Collections.Immutable;
using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Methods.Searching;
using Sccp.Problems;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// A mesh and a first guess from the solution of a similar problem that ends at the same time. Only speed depends on them.
/// </summary>
internal sealed class WarmStart(Search search, PrimalTrajectory plan, DualTrajectory prices, double earlierGap)
{
    /// <summary>Below this share of its own gap, a solution shows only the dust of its iterations.</summary>
    private const double FinestForeseen = 1e-3;

    private readonly double[] breaks = search.Timeline.Breaks;

    /// <summary>Null if the solution lacks a trajectory, has other sizes, or covers less than the horizon.</summary>
    public static WarmStart? From(Search search, Solution? earlier)
    {
        Problem problem = search.Best.Data.Problem;
        return earlier is { Primal: { } plan, Dual: { } prices } && plan.Times[^1] >= problem.Horizon && prices.Times[^1] == plan.Times[^1]
            && (plan.U.Width, plan.X.Width, prices.P.Width, prices.Q.Width)
                == (problem.ControlCount, problem.StateCount, problem.G.Rows, problem.H.Rows)
            ? new(search, plan, prices, earlier.UpperBound - earlier.LowerBound ?? 0)
            : null;
    }

    /// <summary>
    /// The earlier mesh, fitted to the share of the allowed gap that is wanted on it. Null if the earlier solution is too rough to tell,
    /// as when all but nothing is left of its objective.
    /// </summary>
    public Mesh? Mesh(Func<Mesh, double> wantedShare)
    {
        var earlier = new EarlierPrices(search, prices, Shifted);
        double allowed = earlier.Allowed();
        if (!(allowed * search.Problem.ValueUnit > FinestForeseen * earlierGap))
            return null;
        Mesh mesh = earlier.Mesh();
        return new Forecast(mesh, earlier.Bends(mesh)).Fit(wantedShare(mesh) * allowed);
    }

    /// <summary>Sets x and y of a chain to the earlier plan and prices. They need not be feasible now.</summary>
    public void Guess(Chain chain, Iterate guess)
    {
        Cell[] masses =
        [
            .. Spans(prices.Times, k => Prepared(ConstraintGroup.K1, prices.P[k], prices.Times[k + 1] - prices.Times[k])),
            .. prices.Impulses.Select(i =>
                new Cell(At(i.Time, i.Side == ImpulseSide.Before), Prepared(ConstraintGroup.K1, i.Mass.AsSpan(), 1))),
        ];
        var primal = new Course(
            Spans(plan.Times, k => Prepared(ConstraintGroup.K3, plan.U[k], plan.Times[k + 1] - plan.Times[k])),
            Points(plan.Times, k => Prepared(ConstraintGroup.K4, plan.X[k], 1)));
        var dual = new Course(
            Array.ConvertAll(Points(prices.Times, k => Prepared(ConstraintGroup.K2, prices.Q[k], 1)), AsRows),
            [.. masses.OrderBy(cell => (cell.Site.Time, cell.Site.Period)).Select(AsRows)]);
        chain.SetPoint(guess, new Blend(1, primal, dual));
        FillSlacks(chain, guess.X);

        static Cell AsRows(Cell cell) => new(cell.Site, default, cell.Cones);
    }

    private void FillSlacks(Chain chain, LongVector x)
    {
        StagePatterns patterns = chain.Patterns;
        double[] used = new double[patterns.Dynamic.Length], balance = new double[used.Length];
        int rate = 0;
        foreach (Placement at in chain.States)
        {
            for (; rate < chain.Rates.Count && chain.Rates[rate].Site.To <= at.Site.Time; rate++)
            {
                (int row, int column) = (chain.Rates[rate].Row, chain.Rates[rate].Column);
                Fill(patterns.Data.H, chain.Program.B[row..(row + patterns.Data.H.Rows)], patterns.CapacitySlacks, column);
                patterns.Data.G.MultiplyAdd(1, x[column..], used);
            }
            search.Timeline.Supply(at.Site, balance);
            Vectors.AddScaled(-1, used, balance);
            Fill(patterns.Data.F, balance, patterns.BalanceSlacks, at.Column);
        }

        void Fill(SparseMatrix matrix, double[] supply, int[] slacks, int column)
        {
            matrix.MultiplyAdd(-1, x[column..], supply);
            for (int i = 0; i < slacks.Length; i++)
            {
                if (slacks[i] >= 0)
                    x[column + slacks[i]] = supply[i];
            }
        }
    }

    /// <summary>An earlier time on the prepared problem's clock. One that misses a break only by rounding is put on it.</summary>
    private double Shifted(double time)
    {
        double shifted = breaks[^1] - (plan.Times[^1] - time) / search.Problem.TimeUnit;
        double rounding = 1e-12 * plan.Times[^1] / search.Problem.TimeUnit;
        double nearest = breaks[TimeAxis.AtOrBefore(breaks, shifted + rounding)];
        return Math.Abs(shifted - nearest) <= rounding ? nearest : shifted;
    }

    private Site At(double time, bool before) =>
        Site.Instant(Shifted(time), before ? TimeAxis.StrictlyBefore(breaks, Shifted(time)) : TimeAxis.AtOrBefore(breaks, Shifted(time)));

    private Cell[] Points(ImmutableArray<double> times, Func<int, double[]> values) =>
        [.. times.Select((time, k) => new Cell(At(time, before: k + 1 < times.Length && times[k + 1] == time), values(k)))];

    private Cell[] Spans(ImmutableArray<double> times, Func<int, double[]> amounts) =>
    [
        .. Enumerable.Range(0, times.Length - 1).Where(k => times[k + 1] > times[k])
            .Select(k => new Cell(Site.Centred(Shifted(times[k]), Shifted(times[k + 1]), At(times[k], before: false).Period), amounts(k))),
    ];

    private double[] Prepared(ConstraintGroup group, ReadOnlySpan<double> values, double factor) =>
        search.Problem.Project(group, factor, values);
}
