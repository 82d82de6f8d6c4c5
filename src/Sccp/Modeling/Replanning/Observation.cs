using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>Checks the levels that a user observed at a time, and completes them from the plan that was followed.</summary>
internal sealed class Observation(PlanScope whole, double time, IReadOnlyDictionary<string, double> levels, FollowedPlan? earlier)
{
    private readonly Problem problem = whole.Problem;
    private readonly SymbolTable symbols = whole.Symbols;
    private readonly Carryover carryover = new(whole.Problem);
    private readonly Inspection inspection = new();

    public ReplanOrigin Origin()
    {
        CheckTimeAndPlan();
        Dictionary<int, double> observed = ObservedStates();
        if (earlier is null)
            CheckNothingIsMissing(observed);
        inspection.ThrowIfFaulty();

        double[]? surprises = earlier?.Scope.Origin?.States;
        double[] states = [.. problem.Kinds(ConstraintGroup.K4).Select(State)];
        double[] totals = [.. Enumerable.Range(0, problem.ControlCount).Select(j => Planned(Quantity.Total, j))];
        return new(time, levels.ToDictionary(), states, totals);

        double State(ConeKind cone, int i)
        {
            // A plan may dip below zero by the solver's tolerance, which would make the rest infeasible from its start.
            double planned = Math.Max(Planned(Quantity.State, i), cone == ConeKind.Nonnegative ? 0 : double.NegativeInfinity);

            // A changed model may measure its state from another minimum.
            if (earlier is not null && i < symbols.Levels.Count)
                planned += earlier.Scope.Symbols.Levels[i].Offset.At(time) - symbols.Levels[i].Offset.At(time);
            double level = observed.GetValueOrDefault(i, planned);
            return carryover.IsBalanced(i) ? level : level - planned + (surprises?[i] ?? 0);
        }
    }

    private double Planned(Quantity quantity, int index) => earlier?.Value?.Invoke(quantity, index, time) ?? 0;

    private void CheckTimeAndPlan()
    {
        double start = Math.Max(whole.Start, earlier?.Scope.Start ?? 0);
        if (!(time >= start && time < whole.End))
            inspection.Fault("time", Invariant($"The time is {time}, but must be at least {start} and before the horizon, {whole.End}."));
        if (earlier is { Value: null })
            inspection.Fault("earlier", "The earlier result has no plan to go on from.");
        else if (earlier?.Scope is { } old && (old.End != whole.End || !HasSameVariables(old.Symbols)))
            inspection.Fault("earlier", "The earlier result is of a problem with another horizon, or other variables.");
    }

    private bool HasSameVariables(SymbolTable other) => new[] { ConstraintGroup.K3, ConstraintGroup.K4 }
        .All(group => symbols[group].Select(label => label.Name).SequenceEqual(other[group].Select(label => label.Name)));

    private Dictionary<int, double> ObservedStates()
    {
        var places = symbols.Levels.ToDictionary(level => level.Name, level => level.State);
        Dictionary<int, double> observed = [];
        foreach (var (name, value) in levels)
        {
            inspection.Reference("levels", name, symbols.Kind == FormulationKind.Network ? "buffers" : "states", places);
            inspection.Number("levels", value, Allowed.Finite, name);
            if (!places.TryGetValue(name, out int state))
                continue;
            observed[state] = value - symbols.Levels[state].Offset.At(time);
            if (!carryover.IsObservable(state))
                inspection.Fault("levels", $"'{name}' cannot be observed: no constraint carries it from one time to the next.", name);
        }
        return observed;
    }

    /// <summary>Without an earlier plan, the observed levels must stand for everything that the controls have done.</summary>
    private void CheckNothingIsMissing(Dictionary<int, double> observed)
    {
        Level[] missing = [.. symbols.Levels.Where(level => !observed.ContainsKey(level.State) && carryover.IsBalanced(level.State))];
        if (missing.Length > 0)
        {
            string others = missing.Length > 1 ? $" and {missing.Length - 1} more" : "";
            inspection.Fault("levels", $"There is no level for '{missing[0].Name}'{others}. Give every level, or the earlier plan too.");
        }
        else if (carryover.HidesTotals)
        {
            inspection.Fault("earlier", "The problem depends on running totals that the levels do not show. Give the earlier plan too.");
        }
    }
}
