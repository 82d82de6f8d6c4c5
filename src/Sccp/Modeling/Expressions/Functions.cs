using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Modeling;

namespace Sccp;

/// <summary>
/// Functions of expressions, for <c>using static Sccp.Functions;</c>. Each throws <see cref="ModelException"/> if its result would be
/// neither convex nor concave.
/// </summary>
public static class Functions
{
    /// <summary>
    /// The running integral from time 0, which bends as the rate does. <see cref="Expression.At"/> gives it up to one time.
    /// </summary>
    public static Expression Integral(Expression rate)
    {
        ArgumentNullException.ThrowIfNull(rate);
        if (!rate.Linear.Offset.All(double.IsFinite))
            throw new ModelException("An Integral holds an infinite number.");
        if (rate.Atoms.IsEmpty && Affine.Of(rate.Linear.Terms, slope: rate.Linear.Slope).IsSeparated(ConstraintGroup.K2))
        {
            var totals = rate.Linear.Terms.Select(term => term with { Quantity = Quantity.Total });
            return new(rate.Owner, Affine.Of(totals, slope: rate.Linear.Offset));
        }
        Variables owner = rate.Owner
            ?? throw new ModelException("For the Integral of an Integral of data, write it with the model's Time.");
        var total = new Expression(owner, owner.Accumulate(rate));

        // The state integrates a bound on a rate that is not affine, so it may be pushed only one way.
        return rate.Atoms.IsEmpty ? total : new Atom(nameof(Integral), rate.Curvature, Trend.None, [total])
        {
            IsNonnegative = rate.IsNonnegative,
            Value = v => v[0],
            Bound = (rows, v, t) => rows.Require(rate.Curvature == Curvature.Convex ? t - v[0] : v[0] - t),
        }.Apply();
    }

    /// <summary>The running integral of each entry.</summary>
    public static VectorExpression Integral(VectorExpression rates) => [.. NotNull(rates).Select(rate => Integral(rate))];

    /// <summary>The sum of the entries.</summary>
    public static Expression Sum(IEnumerable<Expression> terms) => Expression.Sum([.. NotNull(terms)]);

    /// <summary>The inner product. In each pair of entries, one must be a number or a schedule.</summary>
    public static Expression Dot(VectorExpression left, VectorExpression right) => Sum(VectorExpression.Zip(left, right, (a, b) => a * b));

    /// <summary>x², which is convex.</summary>
    public static Expression Square(Expression x) => Squares(nameof(Square), [x]);

    /// <summary>Σ xᵢ², which is convex.</summary>
    public static Expression SumOfSquares(VectorExpression x) => Squares(nameof(SumOfSquares), x);

    /// <summary>x'Qx for an affine x, which is convex. The symmetric part of Q must be positive semidefinite.</summary>
    public static Expression QuadraticForm(VectorExpression x, SparseMatrix q)
    {
        if (NotNull(q).Rows != NotNull(x).Count || q.Columns != x.Count)
            throw new ModelException($"The matrix of QuadraticForm is {q.Rows} by {q.Columns}, but the vector has {x.Count} entries.");
        if (x.Any(entry => !entry.Atoms.IsEmpty))
            throw new ModelException("QuadraticForm is convex only for a vector of affine expressions.");
        SparseMatrix root = GramFactor.Of(q)
            ?? throw new ModelException("QuadraticForm is not convex: its matrix is not positive semidefinite.");
        return root.Rows == 0 ? 0 : Squares(nameof(QuadraticForm), root * x);
    }

    /// <summary>|x|, which is convex.</summary>
    public static Expression Abs(Expression x) => Largest(nameof(Abs), [x]);

    /// <summary>The p-norm, which is convex, for any p from 1 to infinity.</summary>
    public static Expression Norm(VectorExpression x, double p = 2) => p switch
    {
        1 => Sum(NotNull(x).Select(Abs)),
        double.PositiveInfinity => Largest(nameof(Norm), x),
        > 1 => new Atom(nameof(Norm), Curvature.Convex, Trend.RisingInSize, x)
        {
            IsNonnegative = true,
            Value = v => Math.Pow(v.Sum(entry => Math.Pow(Math.Abs(entry), p)), 1 / p),
            Bound = (rows, v, t) => BoundNorm(rows, v, t, p),
        }.Apply(),
        _ => throw new ArgumentOutOfRangeException(nameof(p), p, "A p-norm is convex only for p of 1 or more."),
    };

    /// <summary>The largest entry, which is convex.</summary>
    public static Expression Max(params VectorExpression x) => new Atom(nameof(Max), Curvature.Convex, Trend.Rising, x)
    {
        IsNonnegative = NotNull(x).Any(entry => entry.IsNonnegative),
        Value = v => v.Max(),
        Bound = (rows, v, t) => Array.ForEach(v, entry => rows.Require(t - entry)),
    }.Apply();

    /// <summary>The smallest entry, which is concave.</summary>
    public static Expression Min(params VectorExpression x) => new Atom(nameof(Min), Curvature.Concave, Trend.Rising, x)
    {
        Value = v => v.Min(),
        Bound = (rows, v, t) => Array.ForEach(v, entry => rows.Require(entry - t)),
    }.Apply();

    /// <summary>eˣ, which is convex.</summary>
    public static Expression Exp(Expression x) => new Atom(nameof(Exp), Curvature.Convex, Trend.Rising, [x])
    {
        IsNonnegative = true,
        Value = v => Math.Exp(v[0]),
        Bound = (rows, v, t) => rows.Constrain(Cone.Exponential, v[0], 1, t),
    }.Apply();

    /// <summary>The natural logarithm, which is concave. It keeps x positive.</summary>
    public static Expression Log(Expression x) => new Atom(nameof(Log), Curvature.Concave, Trend.Rising, [x])
    {
        Value = v => Math.Log(v[0]),
        Bound = (rows, v, t) => rows.Constrain(Cone.Exponential, t - Math.Log(rows.Size(v)), 1, 1 / rows.Size(v) * v[0]),
    }.Apply();

    /// <summary>The sine of data, such as a multiple of <see cref="Model.Time"/>.</summary>
    public static Expression Sin(Expression x) => OfData(nameof(Sin), Math.Sin, x);

    /// <summary>The cosine of data, such as a multiple of <see cref="Model.Time"/>.</summary>
    public static Expression Cos(Expression x) => OfData(nameof(Cos), Math.Cos, x);

    /// <summary>−x log x, which is concave. It keeps x nonnegative.</summary>
    public static Expression Entropy(Expression x) => new Atom(nameof(Entropy), Curvature.Concave, Trend.None, [x])
    {
        Value = v => v[0] == 0 ? 0 : -v[0] * Math.Log(v[0]),
        Bound = (rows, v, t) => rows.Constrain(Cone.Exponential, t + Math.Log(rows.Size(v)) * v[0], v[0], rows.Size(v)),
    }.Apply();

    /// <summary>√x, which is concave. It keeps x nonnegative.</summary>
    public static Expression Sqrt(Expression x) => Power(x, 0.5);

    /// <summary>
    /// For p above 1, |x|ᵖ, which is convex. For p between 0 and 1, xᵖ, which is concave and keeps x nonnegative. For negative p, xᵖ,
    /// which is convex and keeps x positive.
    /// </summary>
    public static Expression Power(Expression x, double p) => p switch
    {
        _ when !double.IsFinite(p) => throw new ArgumentOutOfRangeException(nameof(p), p, "The exponent must be a finite number."),
        0 => 1,
        1 => NotNull(x),
        2 => Square(x),
        > 1 => Power(x, p, Curvature.Convex, Trend.RisingInSize, (rows, v, t) => rows.Mean(1 / p, t, 1, v)),
        > 0 => Power(x, p, Curvature.Concave, Trend.Rising, (rows, v, t) => rows.Mean(p, v, 1, rows.Above(t))),
        _ => Power(x, p, Curvature.Convex, Trend.Falling, (rows, v, t) => rows.Mean(1 / (1 - p), t, v, 1)),
    };

    /// <summary>The largest eigenvalue of a symmetric matrix of affine expressions, given row by row. It is convex.</summary>
    public static Expression LargestEigenvalue(params VectorExpression[] rows)
    {
        int n = NotNull(rows).Length;
        if (rows.Any(row => NotNull(row).Count != n))
            throw new ModelException($"The matrix of LargestEigenvalue has {n} rows, so each must have {n} entries.");
        Expression largest = new Atom(nameof(LargestEigenvalue), Curvature.Convex, Trend.None, [.. rows.SelectMany(row => row)])
        {
            Value = v => Eigenvalues(v, n)[^1],
            Bound = (lowering, v, t) =>
                lowering.Constrain(Cone.Semidefinite(n), ConeLayout.Pack(n, (i, j) => (i == j ? t : 0) - v[i * n + j])),
        }.Apply();
        foreach (var (i, j) in from i in Enumerable.Range(0, n) from j in Enumerable.Range(0, i) select (i, j))
        {
            if (!(rows[i][j].Linear - rows[j][i].Linear).IsZero)
                throw new ModelException($"The matrix of LargestEigenvalue is not symmetric: entries ({i}, {j}) and ({j}, {i}) differ.");
        }
        return largest;
    }

    /// <summary>Σ xᵢ² / y, which is convex. It keeps y nonnegative.</summary>
    internal static Expression SquaresOver(VectorExpression x, Expression y) =>
        new Atom("a quotient", Curvature.Convex, Trend.None, [y, .. x])
        {
            IsNonnegative = true,
            Value = v => v.Skip(1).Sum(entry => entry * entry) / v[0],
            Bound = (rows, v, t) => rows.Constrain(Cone.RotatedSecondOrder(1 + v.Length), [0.5 * t, .. v]),
        }.Apply();

    /// <summary>√(xy), which is concave. It keeps both nonnegative.</summary>
    internal static Expression GeometricMean(Expression x, Expression y) => new Atom("a root", Curvature.Concave, Trend.Rising, [x, y])
    {
        IsNonnegative = true,
        Value = v => Math.Sqrt(v[0] * v[1]),
        Bound = (rows, v, t) => rows.Mean(0.5, v[0], v[1], rows.Above(t)),
    }.Apply();

    private static Expression OfData(string name, Func<double, double> function, Expression x) => NotNull(x).IsData
        ? Expression.OfData(name, v => function(v[0]), [x])
        : throw new ModelException($"{name} is neither convex nor concave, so it takes only numbers, schedules and the time.");

    private static Expression Squares(string name, VectorExpression x) => new Atom(name, Curvature.Convex, Trend.RisingInSize, x)
    {
        IsNonnegative = true,
        IsSquares = true,
        Value = v => v.Sum(entry => entry * entry),
        Bound = (rows, v, t) => rows.Constrain(Cone.RotatedSecondOrder(2 + v.Length), [0.5 / rows.Size(v) * t, rows.Size(v), .. v]),
    }.Apply();

    private static Expression Largest(string name, VectorExpression x) => new Atom(name, Curvature.Convex, Trend.RisingInSize, x)
    {
        IsNonnegative = true,
        Value = v => v.Max(Math.Abs),
        Bound = (rows, v, t) => Array.ForEach([.. v, .. v.Select(entry => -entry)], entry => rows.Require(t - entry)),
    }.Apply();

    /// <summary>A power whose cone is written for x and its bound in units of their typical sizes.</summary>
    private static Expression Power(Expression x, double p, Curvature curvature, Trend trend, Action<Lowering, Affine, Affine> bound) =>
        new Atom(nameof(Power), curvature, trend, [x])
        {
            IsNonnegative = true,
            Value = v => Math.Pow(p > 1 ? Math.Abs(v[0]) : v[0], p),
            Bound = (rows, v, t) => bound(rows, 1 / rows.Size(v) * v[0], Math.Pow(rows.Size(v), -p) * t),
        }.Apply();

    /// <summary>For p other than 2: ‖v‖ ≤ t just when t splits into shares rᵢ with |vᵢ|ᵖ ≤ rᵢ t^(p−1).</summary>
    private static void BoundNorm(Lowering rows, Affine[] v, Affine t, double p)
    {
        if (p == 2)
        {
            rows.Constrain(Cone.SecondOrder(1 + v.Length), [t, .. v]);
            return;
        }
        Affine[] shares = Array.ConvertAll(v, _ => rows.Variable(nonnegative: true));
        rows.Require(t - Affine.Sum(shares));
        foreach (var (share, entry) in shares.Zip(v))
            rows.Mean(1 / p, share, t, entry);
    }

    private static double[] Eigenvalues(double[] matrix, int order)
    {
        double[] ascending = new double[order];
        DenseMatrix.SymmetricEigen(matrix, order, ascending, wantVectors: false);
        return ascending;
    }

    private static T NotNull<T>(T argument, [CallerArgumentExpression(nameof(argument))] string name = "")
        where T : class => argument ?? throw new ArgumentNullException(name);
}
