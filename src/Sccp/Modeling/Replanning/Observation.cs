using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>Checks the levels that a user observed at a time, and completes them from the plan that was followed.</summary>
internal sealed class Observation(
    PlanScope whole, ICarryover carryover, double time, IReadOnlyDictionary<string, double> levels, FollowedPlan? earlier)
{
    private readonly SymbolTable symbols = whole.Symbols;
    private readonly Inspection inspection = new();

    private IEnumerable<Scalar> Scalars => Enumerable.Range(0, symbols.Scalars.Count).Select(k => symbols.Scalars[k]);

    public ReplanOrigin Origin()
    {
        CheckTimeAndPlan();
        Dictionary<int, double> observed = ObservedStates();
        if (earlier is null)
            CheckNothingIsMissing(observed);
        inspection.ThrowIfFaulty();

        // A changed model may measure its state from another minimum.
        double[] remeasured = new double[symbols[ConstraintGroup.K4].Count];
        foreach (var (level, old) in symbols.Levels.Zip(earlier?.Scope.Symbols.Levels ?? []))
            remeasured[level.State] = old.Offset.At(time) - level.Offset.At(time);

        double[]? surprises = earlier?.Scope.Origin?.States;
        double[] states = [.. remeasured.Select(State)];
        double[] totals = [.. symbols[ConstraintGroup.K3].Select((_, j) => Planned(Quantity.Total, j))];
        return new(time, levels.ToDictionary(), states, totals) { Scalars = [.. Scalars.Select(Settled)] };

        double State(double remeasure, int i)
        {
            double planned = carryover.WithinCone(i, Planned(Quantity.State, i)) + remeasure;
            double level = observed.GetValueOrDefault(i, planned);
            return carryover.IsBalanced(i) ? level : level - planned + (surprises?[i] ?? 0);
        }
    }

    private double Settled(Scalar scalar, int index) =>
        !ReplanOrigin.Settles(scalar, time) ? 0
        : earlier?.Scope.Origin is { } before && before.Settles(scalar) ? before.Scalars[index]
        : scalar.Choice is null ? earlier!.Value!(scalar.Quantity, scalar.Index, scalar.Time)
        : Planned(Quantity.Scalar, index);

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
        .All(group => symbols[group].Select(label => label.Name).SequenceEqual(other[group].Select(label => label.Name)))
        && other.Scalars.Count == symbols.Scalars.Count && Scalars.Index().All(own => own.Item == other.Scalars[own.Index]);

    private Dictionary<int, double> ObservedStates()
    {
        var places = symbols.Levels.Index().ToDictionary(level => level.Item.Name, level => level.Index);
        Dictionary<int, double> observed = [];
        foreach (var (name, value) in levels)
        {
            inspection.Reference("levels", name, symbols.Kind == FormulationKind.Network ? "buffers" : "states", places);
            inspection.Number("levels", value, Allowed.Finite, name);
            if (!places.TryGetValue(name, out int place))
                continue;
            int state = symbols.Levels[place].State;
            observed[state] = value - symbols.Levels[place].Offset.At(time);
            if (!carryover.IsObservable(state))
                inspection.Fault("levels", $"'{name}' cannot be observed: no constraint carries it from one time to the next.", name);
        }
        return observed;
    }

    private bool HasUnnamedBalance() => Enumerable.Range(0, symbols[ConstraintGroup.K4].Count)
        .Except(symbols.Levels.Select(level => level.State)).Any(carryover.IsBalanced);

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
        else if (HasUnnamedBalance() || Scalars.Any(scalar => ReplanOrigin.Settles(scalar, time)))
        {
            inspection.Fault("earlier", "The problem depends on choices or on past values. Give the earlier plan too.");
        }
    }
}
