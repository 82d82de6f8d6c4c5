namespace Sccp.Modeling;

/// <summary>What expressions depend on, the arguments within them included, and what they may not.</summary>
internal static class Dependence
{
    /// <summary>K2 for expressions that hold a rate, and otherwise K1.</summary>
    public static ConstraintGroup GroupOf(IEnumerable<Expression> expressions) =>
        Terms(expressions).Any(term => term.Quantity == Quantity.Rate) ? ConstraintGroup.K2 : ConstraintGroup.K1;

    /// <summary>Whether expressions have one value over the whole plan.</summary>
    public static bool IsSteady(IEnumerable<Expression> expressions) =>
        Within(expressions).All(expression => expression.Linear.IsSteady && expression.Atoms.All(term => term.Weight.IsConstant));

    /// <summary>Whether expressions are steady, and are not just numbers.</summary>
    public static bool IsOfScalars(IEnumerable<Expression> expressions) => IsSteady(expressions) && Terms(expressions).Any();

    public static IEnumerable<Term> Terms(IEnumerable<Expression> expressions) =>
        Within(expressions).SelectMany(expression => expression.Linear.Terms);

    /// <summary>Refuses expressions that cannot stand in <paramref name="what"/>, such as "A constraint".</summary>
    public static void Check(IReadOnlyList<Expression> expressions, string what, bool isLinearRow = false, bool mayBeUnlimited = false)
    {
        // The rows of a cone must be polynomials of the controls' own degree on each interval.
        Variables? variables = Expression.OwnerOf(expressions);
        string? changing = expressions.Where(e => !(isLinearRow && e.Atoms.IsEmpty && e.Linear.SmoothFactorOfRates() is not null))
            .SelectMany(e => e.Linear.Terms)
            .Where(term => term.Quantity == Quantity.Rate && !term.Coefficient.IsStepwise).Select(term => variables!.Describe(term))
            .Concat(expressions.SelectMany(e => e.Atoms).Where(term => !term.Weight.IsStepwise).Select(term => term.Atom.Name))
            .FirstOrDefault();
        if (changing is not null)
        {
            throw new ModelException(
                $"{what} cannot multiply {changing} by a smooth function of time, though the dynamics and the objective may. "
                + "Give that function in steps.");
        }
        if (!expressions.All(e => e.Linear.Offset.All(value => double.IsFinite(value) || (mayBeUnlimited && value > 0))))
            throw new ModelException($"{what} holds an infinite number. Infinity may only stand for the absent limit of an inequality.");
    }

    private static IEnumerable<Expression> Within(IEnumerable<Expression> expressions)
    {
        Stack<Expression> pending = new(expressions.Reverse());
        HashSet<Atom> seen = [];
        while (pending.TryPop(out Expression? expression))
        {
            yield return expression;
            foreach (Expression argument in expression.Atoms.Select(term => term.Atom).Where(seen.Add).SelectMany(atom => atom.Arguments))
                pending.Push(argument);
        }
    }
}
