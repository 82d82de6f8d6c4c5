using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Sccp.Modeling;

/// <summary>What a term multiplies: a control u, its running total U, a state x, or one of the <see cref="Scalars"/>.</summary>
internal enum Quantity
{
    Rate,
    Total,
    State,
    Scalar,
}

/// <summary>A multiple of one variable.</summary>
internal readonly record struct Term(Quantity Quantity, int Index, Steps Coefficient)
{
    /// <summary>A key that orders the variables.</summary>
    public long Variable => ((long)Quantity << 32) + Index;
}

/// <summary>Σ terms + offset(t) + ∫₀ᵗ slope: one row of a constraint, or the integrand of an objective.</summary>
internal sealed class Affine
{
    public static readonly Affine Zero = 0.0;

    private Affine(ImmutableArray<Term> terms, Steps offset, Steps slope)
    {
        Terms = terms;
        Offset = offset;
        Slope = slope;
    }

    /// <summary>At most one term for each variable, in order, and none that is zero.</summary>
    public ImmutableArray<Term> Terms { get; }

    public Steps Offset { get; }

    public Steps Slope { get; }

    public bool IsZero => Terms.IsEmpty && Offset.IsZero && Slope.IsZero;

    /// <summary>Whether it has one value over the whole plan.</summary>
    public bool IsSteady => Offset.IsConstant && Slope.IsZero
        && Terms.All(term => term.Quantity == Quantity.Scalar && term.Coefficient.IsConstant);

    /// <summary>Every number in the form.</summary>
    public IEnumerable<Steps> Data => Terms.Select(term => term.Coefficient).Append(Offset).Append(Slope);

    public static implicit operator Affine(Steps offset) => offset.IsZero ? Zero : new([], offset, 0);

    public static implicit operator Affine(double offset) => new([], offset, 0);

    public static Affine operator +(Affine left, Affine right) =>
        right.IsZero ? left : Merge([.. left.Terms, .. right.Terms], left.Offset + right.Offset, left.Slope + right.Slope);

    public static Affine operator -(Affine left, Affine right) => left + -right;

    public static Affine operator -(Affine form) => -1 * form;

    public static Affine operator *(Steps factor, Affine form)
    {
        if (factor.IsZero || factor == 1)
            return factor.IsZero ? Zero : form;
        Steps slope = factor * form.Slope, offset = factor * form.Offset;
        if (!factor.IsStepwise && !form.Slope.IsZero)
        {
            // The factor ends as a constant, and what it has more until then multiplies a known function of time.
            double end = factor.Times[^1], last = factor.At(end);
            slope = last * form.Slope;
            offset += (factor - last) * form.Slope.Integral(end);
        }
        else if (!factor.IsConstant && !form.Slope.IsZero)
        {
            // factor(t) ∫₀ᵗ a and ∫₀ᵗ factor · a have the same slope, so they differ only by steps where the factor changes.
            double[] plain = form.Slope.Integrals(factor.Times.AsSpan()), scaled = slope.Integrals(factor.Times.AsSpan());
            offset += new Steps(factor.Times, factor.Values.Select((value, k) => value * plain[k] - scaled[k]));
        }
        Term[] terms = [.. form.Terms];
        foreach (ref Term term in terms.AsSpan())
            term = term with { Coefficient = factor * term.Coefficient };
        return Merge(terms, offset, slope);
    }

    public static Affine Variable(Quantity quantity, int index) => new([new(quantity, index, 1)], 0, 0);

    /// <summary>A form from terms in any order. Terms in the same variable are added.</summary>
    public static Affine Of(IEnumerable<Term> terms, Steps offset = default, Steps slope = default) => Merge([.. terms], offset, slope);

    public static Affine Sum(IEnumerable<Affine> forms)
    {
        List<Term> terms = [];
        Steps offset = 0, slope = 0;
        foreach (Affine form in forms)
        {
            terms.AddRange(form.Terms);
            offset += form.Offset;
            slope += form.Slope;
        }
        return Of(terms, offset, slope);
    }

    /// <summary>The product of a vector, if there is one, with one kind of variable.</summary>
    public static Affine Weighted(Schedule? weights, Quantity quantity) =>
        Of(Enumerable.Range(0, weights?.Size ?? 0).Select(j => new Term(quantity, j, Steps.Of(weights, j))));

    /// <summary>One row of a matrix, as multiples of one kind of variable.</summary>
    public static IEnumerable<Term> Row(SparseMatrix matrix, int row, Quantity quantity, double factor = 1)
    {
        SparseMatrix rows = matrix.Transpose();
        for (int k = rows.Starts[row]; k < rows.Starts[row + 1]; k++)
            yield return new(quantity, rows.Indices[k], factor * rows.Values[k]);
    }

    /// <summary>
    /// A positive, smooth function of time of which the coefficient of every rate is a multiple, if there is one. A linear row can be
    /// divided by it, which leaves those coefficients constant.
    /// </summary>
    public Steps? SmoothFactorOfRates()
    {
        if (Terms is not [{ Quantity: Quantity.Rate, Coefficient: { IsStepwise: false } lead }, ..])
            return null;
        Steps factor = lead.At(0) < 0 ? -lead : lead;
        bool isShared = factor.All(value => value > 0)
            && Terms.All(term => term.Quantity != Quantity.Rate || term.Coefficient.RatioTo(factor) is not null);
        return isShared ? factor : default(Steps?);
    }

    /// <summary>Whether it can be a row of K1 or of K2 in a separated problem.</summary>
    public bool IsSeparated(ConstraintGroup group)
    {
        bool ofRates = group == ConstraintGroup.K2;
        foreach (Term term in Terms)
        {
            if (!term.Coefficient.IsConstant || term.Quantity == Quantity.Scalar || (term.Quantity == Quantity.Rate) != ofRates)
                return false;
        }
        return Offset.IsStepwise && (ofRates ? Slope.IsZero : Slope.IsStepwise);
    }

    /// <summary>
    /// The integral over [from, to] with the controls and states at zero, and the running totals held at <paramref name="totals"/>.
    /// </summary>
    public double IdleIntegral(double from, double to, double[] totals)
    {
        double[] cuts = [from, .. Slope.Times.Where(time => time > from && time < to), to], ramp = Slope.Integrals(cuts);
        double sum = Over(Offset);
        for (int i = 1; i < cuts.Length; i++)
            sum += (ramp[i - 1] + ramp[i]) / 2 * (cuts[i] - cuts[i - 1]);
        return sum + Terms.Where(term => term.Quantity == Quantity.Total).Sum(term => totals[term.Index] * Over(term.Coefficient));

        double Over(Steps steps)
        {
            double[] ends = steps.Integrals([from, to]);
            return ends[1] - ends[0];
        }
    }

    /// <summary>Sorts terms in place, adds up those of one variable and drops zeros.</summary>
    private static Affine Merge(Term[] terms, Steps offset, Steps slope)
    {
        int sorted = 1, count = 0;
        while (sorted < terms.Length && terms[sorted - 1].Variable <= terms[sorted].Variable)
            sorted++;
        if (sorted < terms.Length)
            Array.Sort(Array.ConvertAll(terms, term => term.Variable), terms);
        for (int k = 0; k < terms.Length;)
        {
            Term sum = terms[k++];
            for (; k < terms.Length && terms[k].Variable == sum.Variable; k++)
                sum = sum with { Coefficient = sum.Coefficient + terms[k].Coefficient };
            if (!sum.Coefficient.IsZero)
                terms[count++] = sum;
        }
        return new(ImmutableCollectionsMarshal.AsImmutableArray(count == terms.Length ? terms : terms[..count]), offset, slope);
    }
}
