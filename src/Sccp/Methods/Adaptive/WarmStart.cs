using System.Collections.Immutable;
using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Problems;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>
/// A mesh and a first guess from the solution of a similar problem that ends at the same time. Only speed depends on them.
/// </summary>
internal sealed class WarmStart(
    Discretization discretization, Incumbent best, PrimalTrajectory plan, DualTrajectory prices, double earlierGap)
{
    /// <summary>Below this share of its own gap, a solution shows only what its iterations left undone.</summary>
    private const double FinestForeseen = 1e-3;

    /// <summary>How far subtraction may move a time, as a share of the horizon.</summary>
    private const double TimeRounding = 1e-12;

    private readonly double[] breaks = discretization.Timeline.Breaks;

    /// <summary>Null if the solution lacks a trajectory, has other sizes, or covers less than the horizon.</summary>
    public static WarmStart? From(Discretization discretization, Incumbent best, Solution? earlier)
    {
        Problem problem = best.Problem;
        return earlier is { Primal: { } plan, Dual: { } prices } && plan.Times[^1] >= problem.Horizon && prices.Times[^1] == plan.Times[^1]
            && (plan.U.Width, plan.X.Width, prices.P.Width, prices.Q.Width)
                == (problem.ControlCount, problem.StateCount, problem.G.Rows, problem.H.Rows)
            ? new(discretization, best, plan, prices, earlier.UpperBound - earlier.LowerBound ?? 0)
            : null;
    }

    /// <summary>
    /// The earlier mesh, fitted to the share of the allowed gap that is wanted on it. Null if the earlier solution is too rough to tell,
    /// as when all but nothing is left of its objective.
    /// </summary>
    public Mesh? Mesh(Func<Mesh, double> wantedShare)
    {
        var earlier = new EarlierPrices(discretization, best, prices, Shifted);
        double allowed = earlier.Allowed();
        if (!(allowed * discretization.Problem.ValueUnit > FinestForeseen * earlierGap))
            return null;
        Mesh mesh = earlier.Mesh();
        return new GapForecast(mesh, earlier.Bends(mesh)).Fit(wantedShare(mesh) * allowed);
    }

    /// <summary>Sets x and y of a staged program to the earlier plan and prices. They need not be feasible now.</summary>
    public void Guess(StagedProgram staged, Iterate guess)
    {
        Sample[] masses =
        [
            .. Spans(prices.Times, k => Prepared(ConstraintGroup.K1, prices.P[k], prices.Times[k + 1] - prices.Times[k])),
            .. prices.Impulses.Select(i =>
                new Sample(At(i.Time, i.Side == ImpulseSide.Before), Prepared(ConstraintGroup.K1, i.Mass.AsSpan(), 1))),
        ];
        var primal = new MeshTrajectory(
            Spans(plan.Times, k => Prepared(ConstraintGroup.K3, plan.U[k], plan.Times[k + 1] - plan.Times[k])),
            Points(plan.Times, k => Prepared(ConstraintGroup.K4, plan.X[k], 1)));
        var dual = new MeshTrajectory(
            Array.ConvertAll(Points(prices.Times, k => Prepared(ConstraintGroup.K2, prices.Q[k], 1)), AsRows),
            [.. masses.OrderBy(sample => (sample.At.Time, sample.At.Period)).Select(AsRows)]);
        staged.SetPoint(guess, new Blend(1, primal, dual));
        FillSlacks(staged, guess.X);

        static Sample AsRows(Sample sample) => new(sample.At, default, sample.Cones);
    }

    private void FillSlacks(StagedProgram staged, LongVector x)
    {
        StagePatterns patterns = staged.Patterns;
        double[] used = new double[patterns.Dynamic.Length], balance = new double[used.Length];
        int rate = 0;
        foreach (Placement place in staged.States)
        {
            for (; rate < staged.Rates.Count && staged.Rates[rate].At.To <= place.At.Time; rate++)
            {
                int row = staged.Rates[rate].Row;
                int column = staged.Rates[rate].Column;
                Fill(patterns.Data.H, staged.Program.B[row..(row + patterns.Data.H.Rows)], patterns.CapacitySlacks, column);
                patterns.Data.G.MultiplyAdd(1, x[column..], used);
            }
            discretization.Timeline.Supply(place.At, balance);
            Vectors.AddScaled(-1, used, balance);
            Fill(patterns.Data.F, balance, patterns.BalanceSlacks, place.Column);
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
        double shifted = breaks[^1] - (plan.Times[^1] - time) / discretization.Problem.TimeUnit;
        double rounding = TimeRounding * plan.Times[^1] / discretization.Problem.TimeUnit;
        double nearest = breaks[TimeAxis.AtOrBefore(breaks, shifted + rounding)];
        return Math.Abs(shifted - nearest) <= rounding ? nearest : shifted;
    }

    private Collocation At(double time, bool before) =>
        Collocation.Instant(Shifted(time), PeriodOf(Shifted(time), before));

    private int PeriodOf(double time, bool before) => before ? TimeAxis.StrictlyBefore(breaks, time) : TimeAxis.AtOrBefore(breaks, time);

    private Sample[] Points(ImmutableArray<double> times, Func<int, double[]> values) =>
        [.. times.Select((time, k) => new Sample(At(time, before: k + 1 < times.Length && times[k + 1] == time), values(k)))];

    private Sample[] Spans(ImmutableArray<double> times, Func<int, double[]> amounts) =>
    [
        .. Enumerable.Range(0, times.Length - 1).Where(k => times[k + 1] > times[k])
            .Select(k => new Sample(Between(Shifted(times[k]), Shifted(times[k + 1])), amounts(k))),
    ];

    private Collocation Between(double from, double to) => Collocation.Centred(from, to, PeriodOf(from, before: false));

    private double[] Prepared(ConstraintGroup group, ReadOnlySpan<double> values, double factor) =>
        discretization.Problem.Project(group, factor, values);
}
