using System.Collections.Immutable;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>A problem's data as functions of time, read as a maximisation, straight from their definitions.</summary>
internal sealed class ProblemReading
{
    private readonly Series suppliedBefore, weightBefore;
    private readonly double[] totalWeight;

    public ProblemReading(Problem problem)
    {
        Problem = problem;
        (suppliedBefore, weightBefore) = (RunningTotals(problem.A), RunningTotals(problem.C));
        totalWeight = new double[problem.ControlCount];
        AddIntegral(problem.C, weightBefore, problem.Horizon, 1, totalWeight);
        double horizon = problem.Horizon;
        Amount = Unit(Largest(problem.Alpha), horizon * Largest(problem.A), horizon * Largest(problem.B));
        Price = Unit(Largest(problem.Gamma), horizon * Largest(problem.C), horizon * Largest(problem.D));

        static double Unit(double a, double b, double c) => Math.Max(a, Math.Max(b, c)) is > 0 and var size ? size : 1;
    }

    public Problem Problem { get; }

    public double Sign => Problem.Sense == Sense.Maximize ? 1 : -1;

    /// <summary>The size of the data's amounts.</summary>
    public double Amount { get; }

    /// <summary>The size of the data's prices.</summary>
    public double Price { get; }

    /// <summary>Copies limits, with +∞ for those that mean none.</summary>
    public static void Limits(ReadOnlySpan<double> given, Span<double> limits)
    {
        for (int i = 0; i < limits.Length; i++)
            limits[i] = given[i] >= Problem.NoLimit ? double.PositiveInfinity : given[i];
    }

    /// <summary>The given times and those at which the data change, rising from 0 to the horizon without repeats.</summary>
    public double[] Grid(ImmutableArray<double> times, params ReadOnlySpan<double> more) => TimeAxis.Union(
        [
            .. times, .. more, .. Problem.Alpha.Times, .. Problem.A.Times, .. Problem.B.Times,
            .. Problem.Gamma.Times, .. Problem.C.Times, .. Problem.D.Times,
        ],
        Problem.Horizon);

    /// <summary>r at a time, or just before it.</summary>
    public void Supply(double time, bool before, Span<double> r)
    {
        Limits(before ? Problem.Alpha.Before(time) : Problem.Alpha.At(time), r);
        AddIntegral(Problem.A, suppliedBefore, time, 1, r);
    }

    /// <summary>w at a time, or just before it.</summary>
    public void Weight(double time, bool before, Span<double> w)
    {
        totalWeight.CopyTo(w);
        AddIntegral(Problem.C, weightBefore, time, -1, w);
        Vectors.AddScaled(1, before ? Problem.Gamma.Before(time) : Problem.Gamma.At(time), w);
        Vectors.Scale(Sign, w);
    }

    private static double Largest(Schedule schedule)
    {
        double largest = 0;
        foreach (double value in schedule.Values.Data)
            largest = value < Problem.NoLimit ? Math.Max(largest, Math.Abs(value)) : largest;
        return largest;
    }

    private static Series RunningTotals(Schedule rate)
    {
        var totals = new Series(rate.Times.Length, rate.Size);
        for (int k = 1; k < totals.Count; k++)
        {
            totals[k - 1].CopyTo(totals.Row(k));
            Vectors.AddScaled(rate.Times[k] - rate.Times[k - 1], rate.Values[k - 1], totals.Row(k));
        }
        return totals;
    }

    private static void AddIntegral(Schedule rate, Series totals, double time, double factor, Span<double> sum)
    {
        int k = TimeAxis.AtOrBefore(rate.Times.AsSpan(), time);
        Vectors.AddScaled(factor, totals[k], sum);
        Vectors.AddScaled(factor * (time - rate.Times[k]), rate.Values[k], sum);
    }
}
