using Sccp.Problems;

namespace Sccp.Preparation;

/// <summary>
/// Restates a problem so that nothing joins distant times, which keeps its programs banded. Each choice becomes a constant state with a
/// free start. A condition that reads states at several times reads the earlier ones from constant copies.
/// </summary>
internal sealed class Localization
{
    private readonly DynamicProblem given;
    private readonly List<StateEquation> states;
    private readonly List<PointConstraint> ties = [];
    private readonly Dictionary<PointTerm, int> copies = [];

    public Localization(DynamicProblem given)
    {
        this.given = given;
        states =
        [
            .. given.States.Select(state => state with { Rate = WithoutChoices(state.Rate) }),
            .. given.Choices.Select(name => new StateEquation(name, Initial: null, PathForm.Zero)),
        ];
        PointConstraint[] conditions = [.. given.Conditions.Select(condition => condition with { Rows = AtOneTime(condition.Rows) })];
        PointForm[] squares = [.. given.PointSquares.SelectMany(square => AtOneTime([square]))];
        Problem = given with
        {
            States = [.. states],
            Choices = [],
            Constraints = [.. given.Constraints.Select(constraint => constraint.Map(WithoutChoices))],
            Conditions = [.. conditions, .. ties],
            RunningCost = WithoutChoices(given.RunningCost),
            RunningSquares = [.. given.RunningSquares.Select(WithoutChoices)],
            PointCost = given.PointCost with { Terms = [.. given.PointCost.Terms.Select(term => IsChoice(term) ? Read(term, 0) : term)] },
            PointSquares = squares,
        };
    }

    /// <summary>The problem with no choices, and with each condition and point square at a single time. Given states come first.</summary>
    public DynamicProblem Problem { get; }

    /// <summary>The given problem's starting levels, from those of <see cref="Problem"/>.</summary>
    public double[] StartOf(double[] start) => start[..given.States.Length];

    public double[] ChoicesOf(double[] start) => start[given.States.Length..(given.States.Length + given.Choices.Length)];

    /// <summary>
    /// The largest magnitude of each state of <see cref="Problem"/>, and then of each control, in a plan for the given one.
    /// </summary>
    public double[] PeaksOf(DynamicPlan plan) =>
    [
        .. plan.States.Select(state => state.Largest),
        .. plan.Choices.Select(Math.Abs),
        .. copies.Keys.Select(copied => plan.States[copied.Unknown.Index].Largest),
        .. plan.Controls.Select(control => control.Largest),
    ];

    /// <summary>The given problem's prices, from those of <see cref="Problem"/>.</summary>
    public DynamicPrices Restore(DynamicPrices prices)
    {
        int conditionRows = given.Conditions.Sum(condition => condition.Rows.Length);
        return prices with
        {
            Costates = prices.Costates[..given.States.Length],
            Multipliers = [.. prices.Multipliers[..conditionRows], .. prices.Multipliers[(conditionRows + ties.Count)..]],
        };
    }

    private static bool IsChoice(PointTerm term) => term.Unknown.Kind == UnknownKind.Choice;

    private Unknown AsState(Unknown unknown) =>
        unknown.Kind == UnknownKind.Choice ? Unknown.State(given.States.Length + unknown.Index) : unknown;

    private PathForm WithoutChoices(PathForm form) =>
        form with { Terms = [.. form.Terms.Select(term => term with { Unknown = AsState(term.Unknown) })] };

    private PointForm[] AtOneTime(PointForm[] rows)
    {
        double latest = rows.SelectMany(row => row.Terms).Where(term => !IsChoice(term)).Select(term => term.Time).DefaultIfEmpty(0).Max();
        return [.. rows.Select(row => row with { Terms = [.. row.Terms.Select(term => Read(term, latest))] })];
    }

    /// <summary>The same term, read at a time that is not before its own.</summary>
    private PointTerm Read(PointTerm term, double time)
    {
        if (IsChoice(term))
            return new(AsState(term.Unknown), term.Coefficient, time);
        if (term.Time == time)
            return term;
        PointTerm reading = term with { Coefficient = 1 };
        if (!copies.TryGetValue(reading, out int copy))
        {
            copy = copies[reading] = states.Count;
            string name = states[term.Unknown.Index].Name;
            states.Add(new(name, Initial: null, PathForm.Zero));
            ties.Add(new(name, Cone.Zero(1), new PointForm([reading, new(Unknown.State(copy), -1, term.Time)])));
        }
        return new(Unknown.State(copy), term.Coefficient, time);
    }
}
