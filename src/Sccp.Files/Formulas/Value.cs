using Sccp.Modeling;

namespace Sccp.Files.Formulas;

/// <summary>The integral over the horizon of a value that is weighed by exp(−decay × t), besides the model's own discount.</summary>
internal sealed record Integrand(Value Rate, double Decay);

/// <summary>
/// What a part of a formula comes to: an expression, plus terms whose meaning depends on what is done with them next. Products are
/// convex or not only as a whole, as in x^2 + x*y + y^2; and an integral is a running cost in the objective, but a state elsewhere.
/// </summary>
internal sealed record Value(Expression Plain, AffineProduct[] Products, Integrand[] Integrals)
{
    /// <summary>The number or the function of time, if that is all there is.</summary>
    public Steps? Data => Products is [] && Integrals is [] && Plain.IsData ? Plain.Linear.Offset : default(Steps?);

    public double? Number => Data is { IsConstant: true } data ? data.At(0) : null;

    public static implicit operator Value(Expression plain) => new(plain, [], []);

    public static Value Sum(IReadOnlyList<Value> terms) => new(
        Expression.Sum([.. terms.Select(term => term.Plain)]),
        [.. terms.SelectMany(term => term.Products)],
        [.. terms.SelectMany(term => term.Integrals)]);

    /// <summary>The product with data, which must be a constant if there are integrals.</summary>
    public Value Times(Steps factor) => new(
        Plain.Linear.IsZero && Plain.Atoms.IsEmpty && factor.All(double.IsFinite) ? Plain : factor * Plain,
        Array.ConvertAll(Products, product => product with { Weight = Composition.Reduced(factor * product.Weight) }),
        Array.ConvertAll(Integrals, integral => integral with { Rate = integral.Rate.Times(factor) }));
}
