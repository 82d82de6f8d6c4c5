using System.Collections.Concurrent;
using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>A plan of polynomials on the user's clock, along which any of the builder's forms can be followed.</summary>
internal sealed class ShapedPlayback : IPlayback
{
    private readonly DynamicPlan plan;
    private readonly DynamicForm form;
    private readonly SymbolTable symbols;
    private readonly Clock clock;
    private readonly ReplanOrigin? origin;
    private readonly ConcurrentDictionary<(Quantity, int), Steps> variables = [];

    public ShapedPlayback(DynamicPlan plan, DynamicForm form, SymbolTable symbols, Clock clock, ReplanOrigin? origin)
    {
        this.plan = plan;
        this.form = form;
        this.symbols = symbols;
        this.clock = clock;
        this.origin = origin;
    }

    /// <summary>The times at which the plan's pieces end. They may repeat, and are in no order.</summary>
    public IEnumerable<double> Nodes => plan.Times.Concat(plan.States.Take(1).SelectMany(state => state.Times)).Select(clock.ToUser);

    /// <summary>The times at which a lump comes.</summary>
    public IEnumerable<double> LumpTimes => form.Problem.Lumps.Select(lump => clock.ToUser(lump.Time));

    /// <summary>A curve of the problem on the user's clock. It is zero before the start, and keeps a given value from the end on.</summary>
    public static Steps OnClock(PiecewisePolynomial curve, Clock clock, double last)
    {
        double[] times = Array.ConvertAll(curve.Times, clock.ToUser);
        int[] pieces = [.. Enumerable.Range(0, curve.Count).Where(k => times[k + 1] > times[k])];
        int first = clock.Start > 0 ? 1 : 0;
        return Steps.OfPieces(
            [.. new double[first], .. pieces.Select(k => times[k]), clock.End],
            k => k < first ? [0] : k - first < pieces.Length ? curve[pieces[k - first]].ToArray() : [last]);
    }

    /// <summary>A form along the plan.</summary>
    public Steps Trace(Affine affine)
    {
        Steps sum = affine.Slope.IsZero ? affine.Offset : affine.Offset + affine.Slope.Integral(clock.End);
        foreach (var (quantity, index, coefficient) in affine.Terms)
            sum += coefficient * Variable(quantity, index);
        return sum;
    }

    /// <summary>A variable at a time, after any jump there. The bound of a square, which this problem does without, is zero.</summary>
    public double Value(Quantity quantity, int index, double time) => Variable(quantity, index).At(time);

    public double Exact(Charge charge)
    {
        Steps rate = Trace(charge.Linear);
        foreach (Squares squares in charge.Squares)
        {
            foreach (Steps part in squares.Parts.Select(Trace))
                rate += squares.Weight * (part * part);
        }
        if (charge.IsOnce)
            return rate.At(0);
        double[] ends = (Discounting.Weights(form.Problem.Discount, clock.End) * rate).Integrals([clock.Start, clock.End]);
        return ends[1] - ends[0];
    }

    private Steps Variable(Quantity quantity, int index) => variables.GetOrAdd((quantity, index), _ =>
    {
        if (quantity == Quantity.Scalar)
            return Scalar(index);
        if (quantity == Quantity.Total)
            return (origin?.Totals[index] ?? 0) + Variable(Quantity.Rate, index).Integral(clock.End);
        return form.Unknowns.Find(quantity, index) switch
        {
            (UnknownKind.Control, var j) => OnClock(plan.Controls[j], clock, plan.Controls[j].At(form.Problem.Horizon)),
            (UnknownKind.State, var i) => OnClock(plan.States[i], clock, FinalLevel(i)) - form.Unknowns.Shift(index),
            _ => 0,
        };
    });

    private double FinalLevel(int state) => plan.States[state].At(form.Problem.Horizon)
        + form.Problem.Lumps.Where(lump => lump.State == state && lump.Time == form.Problem.Horizon).Sum(lump => lump.Amount);

    private double Scalar(int index)
    {
        Scalar scalar = symbols.Scalars[index];
        if (origin?.Settles(scalar) == true)
            return origin.Scalars[index];
        if (form.Unknowns.Find(Quantity.Scalar, index) is { } choice)
            return plan.Choices[choice.Index];
        return scalar.Choice is null ? Value(scalar.Quantity, scalar.Index, scalar.Time) : 0;
    }
}
