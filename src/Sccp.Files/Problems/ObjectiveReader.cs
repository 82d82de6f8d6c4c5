using Sccp.Files.Documents;
using Sccp.Files.Formulas;
using Sccp.Modeling;

namespace Sccp.Files.Problems;

/// <summary>Reads a model's objective, which is one formula or a map of named terms, as what is integrated and what counts once.</summary>
internal sealed class ObjectiveReader(ProblemContext context, Model model, Evaluator formulas)
{
    private readonly List<(string Name, Expression Rate)> running = [];
    private readonly List<(string Name, Expression Value)> once = [];

    public static string[] Keys => ["minimize", "maximize", "minimise", "maximise"];

    public void Read()
    {
        string[] given = [.. Keys.Where(key => context.Top[key] is not null)];
        foreach (string second in given.Skip(1))
            context.Top.Forbid(second, $"does not go with '{given[0]}'. Keep one of them.");
        if (given is not [var key])
            return;
        Sense sense = key.StartsWith("min", StringComparison.Ordinal) ? Sense.Minimize : Sense.Maximize;
        Node objective = context.Top[key]!;
        Member[] terms = (objective as Mapping)?.Members ?? [new(sense == Sense.Minimize ? "cost" : "reward", objective.Place, objective)];

        // With one formula, its own factor exp(−ρt) can be the discount. With several, each is written into its rate.
        foreach (Member term in terms)
            formulas.Read(term.Value, value => Add(term.Key, value, sense, maySetDiscount: terms.Length == 1));
        if (!context.HasErrors)
            context.Findings.Construct(() => Optimize(sense), _ => objective.Place);
    }

    private Model Optimize(Sense sense)
    {
        model.Optimize(sense, [.. running], [.. once]);
        return model;
    }

    private void Add(string name, Value value, Sense sense, bool maySetDiscount)
    {
        Expression rest = formulas.Arithmetic.Whole(value with { Integrals = [] });
        if (!Dependence.IsSteady([rest]))
            throw new ModelException("What changes over time must stand within integral(…), or be a state at one time, as in x(T).");
        if (value.Integrals is not [])
            running.Add((name, Convex(Rate(value.Integrals, maySetDiscount), sense)));
        if (!rest.Linear.IsZero || !rest.Atoms.IsEmpty)
            once.Add((value.Integrals is [] ? name : $"one-off {name}", Convex(rest, sense)));
    }

    /// <summary>Integrals that are weighed alike are added first, so that their products are judged together.</summary>
    private Expression Rate(Integrand[] integrals, bool maySetDiscount)
    {
        Integrand[] alike =
        [
            .. from integral in integrals
               group integral.Rate by integral.Decay into rates
               select new Integrand(Value.Sum([.. rates]), rates.Key),
        ];
        double shared = maySetDiscount && alike is [var only] ? only.Decay : 0;
        model.Discount += shared;
        return Expression.Sum([.. alike.Select(integral => formulas.Arithmetic.Weighed(integral, -shared))]);
    }

    private static Expression Convex(Expression term, Sense sense) =>
        term.Curvature != (sense == Sense.Minimize ? Curvature.Concave : Curvature.Convex) ? term : throw new ModelException(
            $"It is {term.Bend}, so it cannot be {(sense == Sense.Minimize ? "minimized" : "maximized")}. Check its sign.");
}
