using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;
using Sccp.Modeling;
using Sccp.Problems;

namespace Sccp;

/// <summary>
/// A number that is piecewise constant in time: each value holds from its time on. A plain number converts to one that never
/// changes, and the default is zero. <see cref="Linear"/> makes one whose values are joined by straight lines instead.
/// </summary>
public readonly partial struct Steps : IEquatable<Steps>
{
    // A constant, by far the commonest case, allocates nothing.
    private readonly double first;
    private readonly ImmutableArray<double> times, values;

    /// <summary>The Bernstein coefficients of each piece, unless all are constant.</summary>
    private readonly double[][]? shapes;

    /// <summary>Steps from times that rise from 0, and a value for each. A step that changes nothing is dropped.</summary>
    public Steps(IEnumerable<double> times, IEnumerable<double> values)
    {
        var (when, all) = Checked(times, values);
        this = Tabulate(when, k => all[k]);
    }

    private Steps(double first, ImmutableArray<double> times, ImmutableArray<double> values, double[][]? shapes = null)
    {
        this.first = first;
        this.times = times;
        this.values = values;
        this.shapes = shapes;
    }

    /// <summary>The times at which the values take hold. The first is 0.</summary>
    public ImmutableArray<double> Times => IsConstant ? [0] : times;

    /// <summary>A value for each time.</summary>
    public ImmutableArray<double> Values => IsConstant ? [first] : values;

    internal bool IsConstant => times.IsDefault;

    internal bool IsZero => IsConstant && first == 0;

    /// <summary>A number that never changes.</summary>
    public static implicit operator Steps(double value) => new(value, default, default);

    /// <summary>The sum at every time.</summary>
    public static Steps operator +(Steps left, Steps right) =>
        left.IsZero ? right
        : right.IsZero ? left
        : left.IsStepwise && right.IsStepwise ? Combine(left, right, (a, b) => a + b)
        : CombinePieces(left, right, (p, q) => Polynomial.Sum(p, q));

    /// <summary>The difference at every time.</summary>
    public static Steps operator -(Steps left, Steps right) =>
        left.IsStepwise && right.IsStepwise ? Combine(left, right, (a, b) => a - b) : left + -1 * right;

    /// <summary>The product at every time.</summary>
    public static Steps operator *(Steps left, Steps right) =>
        left == 1 ? right
        : right == 1 ? left
        : left.IsStepwise && right.IsStepwise ? Combine(left, right, (a, b) => a * b)
        : CombinePieces(left, right, (p, q) => Polynomial.Product(p, q));

    /// <summary>The opposite at every time.</summary>
    public static Steps operator -(Steps steps) => 0 - steps;

    /// <summary>Whether two are the same at every time.</summary>
    public static bool operator ==(Steps left, Steps right) => left.Equals(right);

    /// <summary>Whether two differ at some time.</summary>
    public static bool operator !=(Steps left, Steps right) => !left.Equals(right);

    /// <summary>The value at and just after a time.</summary>
    public double At(double time) => IsConstant ? first : ValueOn(TimeAxis.AtOrBefore(times.AsSpan(), time), time);

    /// <inheritdoc/>
    public bool Equals(Steps other) => first.Equals(other.first)
        && times.AsSpan().SequenceEqual(other.times.AsSpan()) && values.AsSpan().SequenceEqual(other.values.AsSpan())
        && HasSameShapes(other);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Steps other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(first, times.AsSpan().Length);

    /// <inheritdoc/>
    public override string ToString() => IsConstant
        ? first.ToString(CultureInfo.InvariantCulture)
        : string.Join(", ", times.Zip<double, double, string>(values, IsStepwise ? Held : Joined));

    /// <summary>One entry of a schedule.</summary>
    internal static Steps Of(Schedule? schedule, int entry) =>
        schedule is null ? 0
        : schedule.IsLinear ? Linear(schedule.Times, schedule.Times.Select((_, k) => schedule.Values[k][entry]))
        : Tabulate(schedule.Times, k => schedule.Values[k][entry]);

    /// <summary>One value before a time, and another from it on.</summary>
    internal static Steps Switch(Steps before, double time, double after)
    {
        ImmutableArray<double> cuts = [.. before.Times.Where(t => t < time), time];
        return before.IsStepwise
            ? Sample(cuts, t => t < time ? before.At(t) : after)
            : OfPieces(cuts, k => cuts[k] < time ? before.Piece(cuts[k], cuts[k + 1]) : [after]);
    }

    /// <summary>A function's values at times that rise from 0.</summary>
    internal static Steps Sample(ImmutableArray<double> times, Func<double, double> value) => Tabulate(times, k => value(times[k]));

    /// <summary>Time 0, and every time at which any of the numbers changes, in order.</summary>
    internal static ImmutableArray<double> Changes(IEnumerable<Steps> all)
    {
        List<double> union = [0];
        foreach (ImmutableArray<double> times in all.Where(steps => !steps.IsConstant).Select(steps => steps.times).Distinct())
            union.AddRange(times.AsSpan());
        return ImmutableArray.Create(TimeAxis.Union([.. union], horizon: double.PositiveInfinity).AsSpan(..^1));
    }

    /// <summary>Whether a test holds at every time. Unless it is stepwise, the values that pass must form an interval.</summary>
    internal bool All(Func<double, bool> holds) =>
        IsConstant ? holds(first) : shapes?.All(shape => HoldsThroughout(shape, holds, MostHalvings)) ?? values.All(holds);

    internal Steps Select(Func<double, double> map) =>
        IsConstant ? map(first)
        : IsStepwise ? Combine(this, 0, (value, _) => map(value))
        : Composition.Of("A function of time", v => map(v[0]), this);

    /// <summary>Without the steps that come after a time.</summary>
    internal Steps Until(double time) => IsConstant || times[^1] <= time ? this : Switch(this, time, At(time));

    /// <summary>With infinity for every value that means "no limit", so that arithmetic cannot bring it back into range.</summary>
    internal Steps AsLimit()
    {
        return shapes is { } pieces ? OfPieces(times, k => Array.ConvertAll(pieces[k], Limit)) : Select(Limit);

        static double Limit(double value) => Math.Abs(value) >= Problem.NoLimit ? value * double.PositiveInfinity : value;
    }

    /// <summary>The integral from 0 to each of some rising times.</summary>
    internal double[] Integrals(ReadOnlySpan<double> ends)
    {
        if (!IsStepwise && !ends.IsEmpty)
            return Array.ConvertAll(ends.ToArray(), Integral(ends[^1]).At);
        ReadOnlySpan<double> when = Times.AsSpan(), rate = Values.AsSpan();
        double[] integrals = new double[ends.Length];
        double whole = 0;
        for (int i = 0, k = 0; i < ends.Length; i++)
        {
            for (; k + 1 < when.Length && when[k + 1] <= ends[i]; k++)
                whole += rate[k] * (when[k + 1] - when[k]);
            integrals[i] = whole + rate[k] * (ends[i] - when[k]);
        }
        return integrals;
    }

    private static (ImmutableArray<double> Times, double[] Values) Checked(IEnumerable<double> times, IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        ImmutableArray<double> when = TimeAxis.Checked(times, allowRepeats: false);
        double[] all = [.. values];
        if (all.Length != when.Length)
            throw new ArgumentException($"There are {when.Length} times but {all.Length} values.", nameof(values));
        if (Array.Exists(all, double.IsNaN))
            throw new ArgumentException("A value is not a number.", nameof(values));
        return (when, all);
    }

    private static string Held(double time, double value) => FormattableString.Invariant($"{value} from {time}");

    private static string Joined(double time, double value) => FormattableString.Invariant($"{value} at {time}");

    private static Steps Combine(Steps left, Steps right, Func<double, double, double> operation) =>
        left.IsConstant && right.IsConstant ? operation(left.first, right.first) : CombineChanging(left, right, operation);

    private static Steps CombineChanging(Steps left, Steps right, Func<double, double, double> operation) =>
        left.IsConstant ? Tabulate(right.times, k => operation(left.first, right.values[k]))
        : right.IsConstant ? Tabulate(left.times, k => operation(left.values[k], right.first))
        : left.times.AsSpan().SequenceEqual(right.times.AsSpan()) ? Tabulate(left.times, k => operation(left.values[k], right.values[k]))
        : Sample(Changes([left, right]), time => operation(left.At(time), right.At(time)));

    private static Steps Tabulate(ImmutableArray<double> times, Func<int, double> value)
    {
        if (times.Length == 1)
            return value(0);
        double[] all = new double[times.Length];
        bool repeats = false;
        for (int k = 0; k < all.Length; k++)
        {
            all[k] = value(k);
            repeats |= k > 0 && all[k] == all[k - 1];
        }
        return repeats ? WithoutRepeats(times, all) : new(all[0], times, ImmutableCollectionsMarshal.AsImmutableArray(all));
    }

    private static Steps WithoutRepeats(ImmutableArray<double> times, double[] values)
    {
        int[] kept = [.. Enumerable.Range(0, values.Length).Where(k => k == 0 || values[k] != values[k - 1])];
        return Tabulate([.. kept.Select(k => times[k])], i => values[kept[i]]);
    }
}
