using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;
using Sccp.Problems;

namespace Sccp;

/// <summary>
/// A number that is piecewise constant in time: each value holds from its time on. A plain number converts to one that never
/// changes, and the default is zero.
/// </summary>
public readonly struct Steps : IEquatable<Steps>
{
    // A constant, by far the commonest case, allocates nothing.
    private readonly double first;
    private readonly ImmutableArray<double> times, values;

    /// <summary>Steps from times that rise from 0, and a value for each. A step that changes nothing is dropped.</summary>
    public Steps(IEnumerable<double> times, IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        ImmutableArray<double> when = TimeAxis.Checked(times, allowRepeats: false);
        double[] all = [.. values];
        if (all.Length != when.Length)
            throw new ArgumentException($"There are {when.Length} times but {all.Length} values.", nameof(values));
        if (Array.Exists(all, double.IsNaN))
            throw new ArgumentException("A value is not a number.", nameof(values));
        this = Tabulate(when, k => all[k]);
    }

    private Steps(double first, ImmutableArray<double> times, ImmutableArray<double> values)
    {
        this.first = first;
        this.times = times;
        this.values = values;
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
        left.IsZero ? right : right.IsZero ? left : Combine(left, right, (a, b) => a + b);

    /// <summary>The difference at every time.</summary>
    public static Steps operator -(Steps left, Steps right) => Combine(left, right, (a, b) => a - b);

    /// <summary>The product at every time.</summary>
    public static Steps operator *(Steps left, Steps right) =>
        left == 1 ? right : right == 1 ? left : Combine(left, right, (a, b) => a * b);

    /// <summary>The opposite at every time.</summary>
    public static Steps operator -(Steps steps) => 0 - steps;

    /// <summary>Whether two are the same at every time.</summary>
    public static bool operator ==(Steps left, Steps right) => left.Equals(right);

    /// <summary>Whether two differ at some time.</summary>
    public static bool operator !=(Steps left, Steps right) => !left.Equals(right);

    /// <summary>The value at and just after a time.</summary>
    public double At(double time) => IsConstant ? first : values[TimeAxis.AtOrBefore(times.AsSpan(), time)];

    /// <inheritdoc/>
    public bool Equals(Steps other) => first.Equals(other.first)
        && times.AsSpan().SequenceEqual(other.times.AsSpan()) && values.AsSpan().SequenceEqual(other.values.AsSpan());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Steps other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(first, times.AsSpan().Length);

    /// <inheritdoc/>
    public override string ToString() => IsConstant
        ? first.ToString(CultureInfo.InvariantCulture)
        : string.Join(", ", times.Zip(values, (time, value) => FormattableString.Invariant($"{value} from {time}")));

    /// <summary>One entry of a schedule.</summary>
    internal static Steps Of(Schedule? schedule, int entry) =>
        schedule is null ? 0 : Tabulate(schedule.Times, k => schedule.Values[k][entry]);

    /// <summary>One value before a time, and another from it on.</summary>
    internal static Steps Switch(Steps before, double time, double after) =>
        Sample([.. before.Times.Where(t => t < time), time], t => t < time ? before.At(t) : after);

    /// <summary>A function's values at times that rise from 0.</summary>
    internal static Steps Sample(ImmutableArray<double> times, Func<double, double> value) => Tabulate(times, k => value(times[k]));

    /// <summary>Time 0, and every time at which any of the numbers changes, in order.</summary>
    internal static ImmutableArray<double> Changes(IEnumerable<Steps> all)
    {
        HashSet<double> union = [0];
        foreach (ImmutableArray<double> times in all.Where(steps => !steps.IsConstant).Select(steps => steps.times).Distinct())
            union.UnionWith(times);
        return [.. union.Order()];
    }

    internal bool All(Func<double, bool> holds) => IsConstant ? holds(first) : values.All(holds);

    internal Steps Select(Func<double, double> map) => IsConstant ? map(first) : Combine(this, 0, (value, _) => map(value));

    /// <summary>Without the steps that come after a time.</summary>
    internal Steps Until(double time) => IsConstant || times[^1] <= time ? this : Switch(this, time, At(time));

    /// <summary>With infinity for every value that means "no limit", so that arithmetic cannot bring it back into range.</summary>
    internal Steps AsLimit() => Select(value => Math.Abs(value) >= Problem.NoLimit ? value * double.PositiveInfinity : value);

    /// <summary>The integral from 0 to each of some rising times.</summary>
    internal double[] Integrals(ReadOnlySpan<double> ends)
    {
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
