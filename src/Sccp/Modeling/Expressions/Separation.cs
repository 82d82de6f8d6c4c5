namespace Sccp.Modeling;

/// <summary>
/// What the S of SCCP asks: a constraint or a convex term holds either rates (K2), or states, running totals and time (K1), and
/// its coefficients do not change over time.
/// </summary>
internal static class Separation
{
    /// <summary>The cone in which expressions that passed <see cref="Check"/> belong.</summary>
    public static ConstraintGroup GroupOf(IEnumerable<Expression> expressions) =>
        Forms(expressions).Any(form => form.Terms.Any(term => term.Quantity == Quantity.Rate)) ? ConstraintGroup.K2 : ConstraintGroup.K1;

    /// <summary>Refuses expressions that cannot stand together in <paramref name="what"/>, such as "A constraint".</summary>
    public static void Check(IReadOnlyList<Expression> expressions, string what, bool mayBeUnlimited = false)
    {
        Variables? variables = Expression.OwnerOf(expressions);
        Term[] terms = [.. Forms(expressions).SelectMany(form => form.Terms)];
        string? rate = terms.Where(term => term.Quantity == Quantity.Rate).Select(Describe).FirstOrDefault();
        string? level = terms.Where(term => term.Quantity != Quantity.Rate).Select(Describe).FirstOrDefault()
            ?? (Forms(expressions).All(form => form.Slope.IsZero) ? null : "an integral over time");
        if (rate is not null && level is not null)
            throw new ModelException($"{what} must be separated, but this one holds both {rate} and {level}.");

        string? changing = terms.Where(term => !term.Coefficient.IsConstant).Select(Describe)
            .Concat(expressions.SelectMany(e => e.Atoms).Where(term => !term.Weight.IsConstant).Select(term => term.Atom.Name))
            .FirstOrDefault();
        if (changing is not null)
            throw new ModelException($"{what} cannot multiply {changing} by a schedule. Only the objective may do that.");
        if (!expressions.All(e => e.Linear.Offset.All(value => double.IsFinite(value) || (mayBeUnlimited && value > 0))))
            throw new ModelException($"{what} holds an infinite number. Infinity may only stand for the absent limit of an inequality.");

        string Describe(Term term) => variables!.Describe(term);
    }

    /// <summary>The affine parts of expressions, and of the arguments within them.</summary>
    private static IEnumerable<Affine> Forms(IEnumerable<Expression> expressions)
    {
        Stack<Expression> pending = new(expressions.Reverse());
        HashSet<Atom> seen = [];
        while (pending.TryPop(out Expression? expression))
        {
            yield return expression.Linear;
            foreach (Expression argument in expression.Atoms.Select(term => term.Atom).Where(seen.Add).SelectMany(atom => atom.Arguments))
                pending.Push(argument);
        }
    }
}
