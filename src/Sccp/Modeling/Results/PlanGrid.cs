using System.Collections.Immutable;

namespace Sccp.Modeling;

/// <summary>The steps of a plan that have a length, on which its curves and its data are read side by side in one pass.</summary>
internal sealed class PlanGrid
{
    /// <summary>Over a part of a step, money loses at most this share, so a mean there errs by about its square over twelve.</summary>
    private const double Slight = 0.02;

    private readonly double discount;

    public PlanGrid(ImmutableArray<double> times, double discount)
    {
        this.discount = discount;
        Intervals = [.. Enumerable.Range(0, times.Length - 1).Where(i => times[i + 1] > times[i])];
        Cuts = [.. Intervals.Select(i => times[i]), times[^1]];
        Discounted = new double[Count];
        for (int k = 0; k < Count; k++)
            Discounted[k] = discount == 0 ? Length(k) : Weight(Cuts[k], Cuts[k + 1]);
    }

    /// <summary>Each step's place among the intervals of the plan's curves, which include jumps.</summary>
    public int[] Intervals { get; }

    /// <summary>The ends of the steps.</summary>
    public double[] Cuts { get; }

    /// <summary>Each step's length, as money counts it.</summary>
    public double[] Discounted { get; }

    public int Count => Intervals.Length;

    public double Length(int step) => Cuts[step + 1] - Cuts[step];

    /// <summary>The mean of a datum on each step.</summary>
    public double[] Means(Steps datum)
    {
        if (datum.IsConstant)
            return [.. Enumerable.Repeat(datum.At(0), Count)];
        return datum.IsStepwise
            ? Means(new Curve("", [.. datum.Times, double.MaxValue], datum.Values))
            : [.. Enumerable.Range(0, Count).Select(k => datum.At((Cuts[k] + Cuts[k + 1]) / 2))];
    }

    /// <summary>The mean of a curve on each step.</summary>
    public double[] Means(Curve curve)
    {
        if (!curve.Shapes.IsEmpty)
            return [.. Enumerable.Range(0, Count).Select(k => curve.Mean(Cuts[k], Cuts[k + 1]))];
        ReadOnlySpan<double> times = curve.Times.AsSpan(), values = curve.Values.AsSpan();
        double[] means = new double[Count];
        for (int k = 0, i = 0; k < Count; k++)
        {
            for (double from = Cuts[k], to; from < Cuts[k + 1]; from = to)
            {
                while (times[i + 1] <= from)
                    i++;
                to = Math.Min(times[i + 1], Cuts[k + 1]);
                double share = ((from + to) / 2 - times[i]) / (times[i + 1] - times[i]);
                means[k] += (to - from) / Length(k) * (curve.IsStepwise ? values[i] : double.Lerp(values[i], values[i + 1], share));
            }
        }
        return means;
    }

    /// <summary>The mean of a curve on each step, as money counts it: with a discount, the step's start weighs more than its end.</summary>
    public double[] DiscountedMeans(Curve curve)
    {
        if (discount == 0)
            return Means(curve);
        double[] means = new double[Count];
        for (int k = 0; k < Count; k++)
        {
            double parts = Math.Ceiling(Math.Abs(discount) * Length(k) / Slight);
            for (double part = 1, from = Cuts[k], to; part <= parts; part++, from = to)
            {
                to = part == parts ? Cuts[k + 1] : Cuts[k] + Length(k) * part / parts;
                means[k] += curve.Mean(from, to) * (parts == 1 ? 1 : Weight(from, to) / Discounted[k]);
            }
        }
        return means;
    }

    /// <summary>The integral of a datum times a curve, given the curve's means.</summary>
    public double Integral(Steps datum, double[] means, Func<double, double> part, bool isMoney = false)
    {
        double[]? data = datum.IsConstant ? null : Means(datum);
        double sum = 0;
        for (int k = 0; k < Count; k++)
            sum += part(data?[k] ?? datum.At(0)) * means[k] * (isMoney ? Discounted[k] : Length(k));
        return sum;
    }

    /// <summary>The steps that pass a test, with neighbours joined.</summary>
    public ImmutableArray<Period> Periods(Func<int, bool> holds) =>
        Join(Enumerable.Range(0, Count).Where(holds).Select(k => new Period(Cuts[k], Cuts[k + 1])));

    /// <summary>Periods in order of time, with those that touch joined.</summary>
    public static ImmutableArray<Period> Join(IEnumerable<Period> parts)
    {
        List<Period> periods = [];
        foreach (Period part in parts)
        {
            if (periods.Count > 0 && periods[^1].End == part.Start)
                periods[^1] = periods[^1] with { End = part.End };
            else
                periods.Add(part);
        }
        return [.. periods];
    }

    private double Weight(double from, double to) => (Math.Exp(-discount * from) - Math.Exp(-discount * to)) / discount;
}
