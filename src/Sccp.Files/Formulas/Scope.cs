using Sccp.Files.Documents;
using Sccp.Modeling;

namespace Sccp.Files.Formulas;

/// <summary>A name for a number, a schedule or a formula. It is worked out when first used, so parameters may come in any order.</summary>
internal sealed class Parameter(Member member)
{
    public Member Member => member;

    /// <summary>Set once work on it has begun. If it then has no value, it is wrong or is defined by itself.</summary>
    public bool IsBegun { get; set; }

    public bool IsFinished { get; set; }

    public Value? Value { get; set; }

    /// <summary>The number of its parts and their depth, with other parameters written out.</summary>
    public (int Parts, int Depth) Extent { get; set; }
}

/// <summary>What the formulas of one file can name.</summary>
internal sealed class Scope
{
    private readonly Dictionary<long, Steps> minimums = [], maximums = [];

    public Dictionary<string, Expression> Variables { get; } = [];

    public Dictionary<string, Parameter> Parameters { get; } = [];

    /// <summary>Null while the horizon itself is being read.</summary>
    public Model? Model { get; init; }

    /// <summary>The file's discount, which weighs every integral.</summary>
    public double Discount { get; set; }

    /// <summary>Reads a parameter that is a schedule. It reports its own mistakes, and then gives null.</summary>
    public Func<Member, Steps?>? ReadSchedule { get; init; }

    /// <summary>Reads a date as a time of the plan. It reports its own mistakes, and then gives null.</summary>
    public Func<Node, double?>? ReadDate { get; init; }

    /// <summary>Notes a variable's own limit, from which the signs of expressions follow.</summary>
    public void Limit(Expression variable, Steps limit, bool isMaximum) =>
        (isMaximum ? maximums : minimums)[variable.Linear.Terms[0].Variable] = limit;

    /// <summary>Whether the form of an expression and its variables' own limits show that it is never negative.</summary>
    public bool IsNonnegative(Expression expression)
    {
        Steps least = expression.Linear.Offset;
        foreach (Term term in expression.Linear.Terms)
        {
            bool rises = term.Coefficient.All(value => value >= 0);
            if ((!rises && !term.Coefficient.All(value => value <= 0)) || LimitOf(term, rises ? minimums : maximums) is not { } limit)
                return false;
            least += term.Coefficient * limit;
        }
        return least.All(value => value >= 0)
            && expression.Atoms.All(term => term.Atom.IsNonnegative && term.Weight.All(weight => weight >= 0));

        Steps? LimitOf(Term term, Dictionary<long, Steps> limits)
        {
            if (term.Quantity == Quantity.Scalar && expression.Owner!.Scalars[term.Index] is { Choice: null } sample)
                return LimitOf(new(sample.Quantity, sample.Index, 1), limits)?.At(sample.Time);
            return limits.TryGetValue(term.Variable, out Steps limit) && limit.All(double.IsFinite) ? limit : default(Steps?);
        }
    }
}
