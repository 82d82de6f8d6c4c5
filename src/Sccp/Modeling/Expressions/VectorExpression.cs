using System.Collections;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Sccp;

/// <summary>
/// A list of expressions, such as <c>[x, y - 1]</c>. Operators work entry by entry, and a scalar stands for every entry. Arrays of
/// numbers and a <see cref="Schedule"/> convert to vectors.
/// </summary>
[CollectionBuilder(typeof(VectorExpression), nameof(Create))]
public sealed class VectorExpression : IReadOnlyList<Expression>
{
    private readonly ImmutableArray<Expression> entries;

    private VectorExpression(ImmutableArray<Expression> entries) => this.entries = entries;

    /// <inheritdoc/>
    public int Count => entries.Length;

    /// <inheritdoc/>
    public Expression this[int index] => (uint)index < (uint)Count
        ? entries[index]
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"The vector has {Count} entries, counted from zero.");

    /// <summary>A vector of numbers.</summary>
    public static implicit operator VectorExpression(double[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return [.. values.Select(value => (Expression)value)];
    }

    /// <summary>A vector that changes over time.</summary>
    public static implicit operator VectorExpression(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return [.. Enumerable.Range(0, schedule.Size).Select(i => (Expression)Steps.Of(schedule, i))];
    }

    /// <summary>The sum.</summary>
    public static VectorExpression operator +(VectorExpression left, VectorExpression right) => Zip(left, right, (a, b) => a + b);

    /// <summary>A scalar added to each entry.</summary>
    public static VectorExpression operator +(VectorExpression left, Expression right) => left + Spread(right, left);

    /// <summary>A scalar added to each entry.</summary>
    public static VectorExpression operator +(Expression left, VectorExpression right) => right + left;

    /// <summary>The difference.</summary>
    public static VectorExpression operator -(VectorExpression left, VectorExpression right) => left + -right;

    /// <summary>A scalar taken from each entry.</summary>
    public static VectorExpression operator -(VectorExpression left, Expression right) => left + -right;

    /// <summary>Each entry taken from a scalar.</summary>
    public static VectorExpression operator -(Expression left, VectorExpression right) => left + -right;

    /// <summary>The opposite.</summary>
    public static VectorExpression operator -(VectorExpression operand) => -1 * operand;

    /// <summary>Each entry times a scalar.</summary>
    public static VectorExpression operator *(Expression left, VectorExpression right) => Zip(Spread(left, right), right, (a, b) => a * b);

    /// <summary>Each entry times a scalar.</summary>
    public static VectorExpression operator *(VectorExpression left, Expression right) => right * left;

    /// <summary>Each entry divided by a number or a schedule.</summary>
    public static VectorExpression operator /(VectorExpression left, Expression right) => 1 / right * left;

    /// <summary>The product of a matrix and a vector.</summary>
    public static VectorExpression operator *(SparseMatrix matrix, VectorExpression vector)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        ArgumentNullException.ThrowIfNull(vector);
        if (matrix.Columns != vector.Count)
            throw new ModelException($"The matrix has {matrix.Columns} columns, but the vector has {vector.Count} entries.");
        ILookup<int, Expression> rows = matrix.Entries.ToLookup(entry => entry.Row, entry => entry.Value * vector[entry.Column]);
        return [.. Enumerable.Range(0, matrix.Rows).Select(i => Expression.Sum([.. rows[i]]))];
    }

    /// <summary>The constraint that each entry is at most its counterpart.</summary>
    public static Constraint operator <=(VectorExpression left, VectorExpression right) => Constraint.AtMost(left, right);

    /// <summary>The constraint that each entry is at least its counterpart.</summary>
    public static Constraint operator >=(VectorExpression left, VectorExpression right) => right <= left;

    /// <summary>The constraint that each entry is at most a scalar.</summary>
    public static Constraint operator <=(VectorExpression left, Expression right) => left <= Spread(right, left);

    /// <summary>The constraint that each entry is at least a scalar.</summary>
    public static Constraint operator >=(VectorExpression left, Expression right) => left >= Spread(right, left);

    /// <summary>The constraint that a scalar is at most each entry.</summary>
    public static Constraint operator <=(Expression left, VectorExpression right) => right >= left;

    /// <summary>The constraint that a scalar is at least each entry.</summary>
    public static Constraint operator >=(Expression left, VectorExpression right) => right <= left;

    /// <summary>The constraint that two affine vectors are equal.</summary>
    public static Constraint operator ==(VectorExpression left, VectorExpression right) => Constraint.Equal(left, right);

    /// <summary>The constraint that each entry equals a scalar.</summary>
    public static Constraint operator ==(VectorExpression left, Expression right) => left == Spread(right, left);

    /// <summary>Not a convex constraint. It exists because C# pairs it with ==.</summary>
    [Obsolete(Constraint.NotEqual, error: true)]
    public static Constraint operator !=(VectorExpression left, VectorExpression right) => throw new ModelException(Constraint.NotEqual);

    /// <summary>Not a convex constraint. It exists because C# pairs it with ==.</summary>
    [Obsolete(Constraint.NotEqual, error: true)]
    public static Constraint operator !=(VectorExpression left, Expression right) => throw new ModelException(Constraint.NotEqual);

    /// <summary>A vector of the given entries.</summary>
    public static VectorExpression Create(params ReadOnlySpan<Expression> entries)
    {
        foreach (Expression entry in entries)
            ArgumentNullException.ThrowIfNull(entry, nameof(entries));
        return new([.. entries]);
    }

    /// <summary>Some consecutive entries, as in <c>x[1..3]</c>.</summary>
    public VectorExpression Slice(int start, int length) => new(entries.Slice(start, length));

    /// <summary>The constraint that the vector, which must be affine, lies in a cone of its size.</summary>
    public Constraint In(Cone cone) => Constraint.Member(this, cone);

    /// <inheritdoc/>
    public IEnumerator<Expression> GetEnumerator() => entries.AsEnumerable().GetEnumerator();

    /// <summary>Whether the two are the same object. The operator == makes a constraint instead.</summary>
    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public override int GetHashCode() => base.GetHashCode();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static VectorExpression Zip(VectorExpression left, VectorExpression right, Func<Expression, Expression, Expression> operation)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return left.Count == right.Count
            ? [.. left.Zip(right, operation)]
            : throw new ModelException($"One vector has {left.Count} entries, but the other has {right.Count}.");
    }

    private static VectorExpression Spread(Expression scalar, VectorExpression vector)
    {
        ArgumentNullException.ThrowIfNull(vector);
        return [.. Enumerable.Repeat(scalar, vector.Count)];
    }
}
