namespace Sccp.Modeling;

/// <summary>weight × left × right, for affine expressions. A sum of these may be convex though its terms are not.</summary>
internal sealed record AffineProduct(Steps Weight, Expression Left, Expression Right)
{
    public bool IsSquare => ReferenceEquals(Left, Right) || (Left.Linear - Right.Linear).IsZero;

    private bool HasFixedCoefficients => Left.Linear.Terms.Concat(Right.Linear.Terms).All(term => term.Coefficient.IsConstant);

    /// <summary>A sum of products as a convex or a concave expression.</summary>
    /// <exception cref="ModelException">It is neither.</exception>
    public static Expression Sum(IReadOnlyList<AffineProduct> products)
    {
        // Squares are left as they are written if they can be, since multiplying out (x − 1000)² loses digits.
        bool areAlike = products.All(product => product.IsSquare)
            && (products.All(product => product.Weight.All(w => w >= 0)) || products.All(product => product.Weight.All(w => w <= 0)));
        ILookup<bool, AffineProduct> kept = products.ToLookup(product => areAlike || !product.HasFixedCoefficients);
        if (!kept[true].All(product => product.IsSquare))
            throw new ModelException("A product of two variables cannot hold a coefficient that changes over time. Write it as squares.");
        List<Expression> terms = [.. kept[true].Select(square => square.Weight * Functions.Square(square.Left))];

        // Products whose weights are multiples of one function of time make one quadratic.
        for (List<AffineProduct> rest = [.. kept[false].Where(product => !product.Weight.IsZero)]; rest.Count > 0;)
        {
            Steps shape = rest[0].Weight.IsConstant ? 1 : rest[0].Weight;
            var multiples = rest.Select(product => (product, Ratio: product.Weight.RatioTo(shape))).ToLookup(e => e.Ratio is not null);
            terms.Add(shape * Expanded([.. multiples[true].Select(entry => entry.product with { Weight = entry.Ratio!.Value })]));
            rest = [.. multiples[false].Select(entry => entry.product)];
        }
        return Expression.Sum(terms);
    }

    /// <summary>(a'v + α)(b'v + β) = v'ab'v + (αb + βa)'v + αβ.</summary>
    private static Expression Expanded(AffineProduct[] products)
    {
        const long MostEntries = 4_000_000;
        if (products.Sum(product => (long)product.Left.Linear.Terms.Length * product.Right.Linear.Terms.Length) > MostEntries)
            throw new ModelException($"Multiplied out, the products pass the limit of {MostEntries} terms. Write them as squares.");
        Variables? owner = Expression.OwnerOf([.. products.SelectMany(product => new[] { product.Left, product.Right })]);
        OrderedDictionary<long, Expression> variables = [];
        Dictionary<(int, int), double> entries = [];
        List<Expression> terms = [];
        foreach (var (weight, left, right) in products)
        {
            foreach (Term a in left.Linear.Terms)
            {
                foreach (Term b in right.Linear.Terms)
                {
                    var place = (Place(a), Place(b));
                    entries[place] = entries.GetValueOrDefault(place) + weight.At(0) * a.Coefficient.At(0) * b.Coefficient.At(0);
                }
            }
            Expression alpha = left.Linear.Offset, beta = right.Linear.Offset;
            terms.Add(weight * (alpha * right + beta * (left - alpha)));
        }
        if (!entries.Values.All(Allowed.Finite.Holds))
            throw new ModelException("A factor is infinite, or 1e20 or more in size.");
        foreach (double sign in (double[])[1, -1])
        {
            var q = SparseMatrix.FromEntries(
                variables.Count, variables.Count, entries.Select(e => new MatrixEntry(e.Key.Item1, e.Key.Item2, sign * e.Value)));
            if (GramFactor.Of(q) is not null)
                return Expression.Sum([.. terms, sign * Functions.QuadraticForm([.. variables.Values], q)]);
        }
        throw new ModelException("The products of variables add up to a quadratic that is neither convex nor concave.");

        int Place(Term term)
        {
            variables.TryAdd(term.Variable, new(owner, Affine.Variable(term.Quantity, term.Index)), out int place);
            return place;
        }
    }
}
