using System.Collections.Immutable;
using Sccp.Modeling;
using static System.FormattableString;

namespace Sccp;

/// <summary>
/// A scalar function of time in a <see cref="Model"/>: affine, convex or concave in its variables. An operation that would leave it
/// none of these throws <see cref="ModelException"/> at once. Numbers and <see cref="Steps"/> convert to expressions, and
/// <see cref="Functions"/> builds more.
/// </summary>
public sealed class Expression
{
    private Expression(Variables? owner, Affine linear, ImmutableArray<WeightedAtom> atoms)
    {
        Owner = owner;
        Linear = linear;
        Atoms = atoms;
    }

    internal Expression(Variables? owner, Affine linear)
        : this(owner, linear, [])
    {
    }

    internal Expression(Atom atom)
        : this(OwnerOf(atom.Arguments), Affine.Zero, [new(1, atom)])
    {
    }

    /// <summary>The model whose variables it holds, if it holds any.</summary>
    internal Variables? Owner { get; }

    internal Affine Linear { get; }

    /// <summary>The terms that are not affine. All bend the same way.</summary>
    internal ImmutableArray<WeightedAtom> Atoms { get; }

    internal Curvature Curvature => Atoms.IsEmpty ? Curvature.Affine : Atoms[0].Curvature;

    /// <summary>For messages: how an expression that is not affine bends, and why.</summary>
    internal string Bend => $"{Curvature.Word()}, through {Atoms[0].Atom.Name}";

    /// <summary>Whether it is a number or a schedule.</summary>
    internal bool IsData => Atoms.IsEmpty && Linear.Terms.IsEmpty && Linear.Slope.IsZero;

    /// <summary>Whether its form alone shows that it is never negative.</summary>
    internal bool IsNonnegative => Linear.Terms.IsEmpty && Linear.Data.All(steps => steps.All(value => value >= 0))
        && Atoms.All(term => term.Atom.IsNonnegative && term.Weight.All(weight => weight >= 0));

    /// <summary>A number.</summary>
    public static implicit operator Expression(double value) => (Steps)value;

    /// <summary>A number that changes over time.</summary>
    public static implicit operator Expression(Steps steps) => new Expression(null, steps.AsLimit()).Defined();

    /// <summary>The sum.</summary>
    public static Expression operator +(Expression left, Expression right) => Sum([left, right]);

    /// <summary>The difference.</summary>
    public static Expression operator -(Expression left, Expression right) => left + -right;

    /// <summary>The opposite.</summary>
    public static Expression operator -(Expression operand) => -1 * operand;

    /// <summary>The product, of which one side must be a number or a schedule.</summary>
    public static Expression operator *(Expression left, Expression right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return left.IsData && right.IsData ? Composition.Reduced(left.Linear.Offset * right.Linear.Offset)
            : left.IsData ? right.Scaled(left.Linear.Offset)
            : right.IsData ? left.Scaled(right.Linear.Offset)
            : throw new ModelException("A product of two variable expressions is not convex. For x * x, write Square(x).");
    }

    /// <summary>The quotient by a number or a schedule.</summary>
    public static Expression operator /(Expression left, Expression right)
    {
        ArgumentNullException.ThrowIfNull(right);
        return !right.IsData ? throw new ModelException("Only a number or a schedule can divide. For 1 / x with x > 0, write Power(x, -1).")
            : !right.Linear.Offset.All(value => value != 0) ? throw new ModelException("The divisor is zero.")
            : left * Composition.Of("The quotient", v => 1 / v[0], right.Linear.Offset);
    }

    /// <summary>The constraint that a convex expression is at most a concave one.</summary>
    public static Constraint operator <=(Expression left, Expression right) => Constraint.AtMost([left], [right]);

    /// <summary>The constraint that a concave expression is at least a convex one.</summary>
    public static Constraint operator >=(Expression left, Expression right) => right <= left;

    /// <summary>The constraint that two affine expressions are equal.</summary>
    public static Constraint operator ==(Expression left, Expression right) => Constraint.Equal([left], [right]);

    /// <summary>Not a convex constraint. It exists because C# pairs it with ==.</summary>
    [Obsolete(Constraint.NotEqual, error: true)]
    public static Constraint operator !=(Expression left, Expression right) => throw new ModelException(Constraint.NotEqual);

    /// <summary>
    /// The value at one time, after any jump there. It is one number for the whole plan, so a constraint on it holds once.
    /// </summary>
    /// <exception cref="ModelException">The expression holds a control, or the time lies outside the horizon.</exception>
    public Expression At(double time)
    {
        double horizon = Owner?.Horizon ?? double.MaxValue;
        if (!(time >= 0 && time <= horizon))
            throw new ModelException(Invariant($"The time {time} lies outside the plan, which runs from 0 to {horizon}."));
        if (Dependence.Terms([this]).Where(term => term.Quantity == Quantity.Rate).Take(1).ToArray() is [var rate])
        {
            throw new ModelException(
                $"A rate has no value at one instant, and this holds {Owner!.Describe(rate)}. Make it a state, driven by a new control.");
        }
        return Sampled(Owner?.Scalars ?? new(), time);
    }

    /// <summary>Whether the two are the same object. The operator == makes a constraint instead.</summary>
    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    internal static Expression Sum(IReadOnlyList<Expression> terms)
    {
        Variables? owner = OwnerOf(terms);
        ImmutableArray<WeightedAtom> atoms = [.. terms.SelectMany(term => term.Atoms)];
        if (atoms.FirstOrDefault(term => term.Curvature != atoms[0].Curvature) is { } other)
        {
            throw new ModelException(
                $"The sum is neither convex nor concave: its term in {atoms[0].Atom.Name} is {atoms[0].Curvature.Word()}, "
                + $"but its term in {other.Atom.Name} is {other.Curvature.Word()}.");
        }
        return new Expression(owner, Affine.Sum(terms.Select(term => term.Linear)), atoms).Defined();
    }

    /// <summary>A function, called <paramref name="name"/> in messages, of expressions that are data.</summary>
    internal static Expression OfData(string name, Func<double[], double> function, IEnumerable<Expression> arguments)
    {
        Steps[] data = [.. arguments.Select(argument => argument.Linear.Offset)];
        Steps value = Composition.Of(name, function, data);
        if (value.All(Allowed.Finite.Holds))
            return value;
        double time = value.Times[value.Values.SkipLast(1).TakeWhile(Allowed.Finite.Holds).Count()];
        string when = data[0].IsConstant ? "" : Invariant($", which its argument is at t = {time}");
        throw new ModelException(Invariant($"{name} has no finite value at {data[0].At(time)}{when}."));
    }

    internal static Variables? OwnerOf(IReadOnlyList<Expression> expressions)
    {
        Variables? owner = null;
        foreach (Expression expression in expressions)
        {
            ArgumentNullException.ThrowIfNull(expression);
            owner ??= expression.Owner;
            if (expression.Owner is not null && expression.Owner != owner)
                throw new ModelException("The variables belong to two different models.");
        }
        return owner;
    }

    /// <summary>Its value, given that of any affine form.</summary>
    internal double Evaluate(Func<Affine, double> value) => value(Linear) + Atoms.Sum(term =>
        value(term.Weight) is var weight and not 0 ? weight * term.Atom.Value([.. term.Atom.Arguments.Select(a => a.Evaluate(value))]) : 0);

    /// <summary>The value at one time, in samples that a table lists.</summary>
    internal Expression Sampled(Scalars scalars, double time, Dictionary<Atom, Atom>? done = null)
    {
        done ??= [];
        var atoms = Atoms.Select(term => new WeightedAtom(term.Weight.At(time), Sample(term.Atom))).Where(term => !term.Weight.IsZero);
        return new(Owner, scalars.At(Linear, time), [.. atoms]);

        Atom Sample(Atom atom) => done.TryGetValue(atom, out Atom? sample)
            ? sample
            : done[atom] = atom.With([.. atom.Arguments.Select(argument => argument.Sampled(scalars, time, done))]);
    }

    private Expression Scaled(Steps factor)
    {
        if (!factor.All(double.IsFinite))
            throw new ModelException("A factor is infinite, or 1e20 or more in size.");
        if (!Atoms.IsEmpty && !factor.All(value => value >= 0) && !factor.All(value => value <= 0))
            throw new ModelException($"The weight of {Atoms[0].Atom.Name} changes sign over time, so it is neither convex nor concave.");
        var atoms = Atoms.Select(term => term with { Weight = Composition.Reduced(factor * term.Weight) })
            .Where(term => !term.Weight.IsZero);
        return new Expression(Owner, Reduced(factor * Linear), [.. atoms]).Defined();
    }

    /// <summary>Each product adds to the degree of smooth data, which must stay within bounds.</summary>
    private static Affine Reduced(Affine form) => form.Data.All(datum => datum.IsStepwise) ? form : Affine.Of(
        form.Terms.Select(term => term with { Coefficient = Composition.Reduced(term.Coefficient) }),
        Composition.Reduced(form.Offset),
        Composition.Reduced(form.Slope));

    private Expression Defined() => Linear.Offset.All(value => !double.IsNaN(value))
        ? this
        : throw new ModelException("A value is not a number. That is also what infinity less infinity, or times zero, gives.");
}
