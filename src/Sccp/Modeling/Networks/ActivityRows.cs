using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// The controls of a network's activities, and the rows that limit them. An activity's control is its rate, unless it has a ramp
/// limit: then its rate is a state, and the control is how fast that changes.
/// </summary>
internal sealed class ActivityRows
{
    private readonly ProblemBuilder builder;
    private readonly Network network;
    private readonly NetworkIndex index;

    /// <summary>The variable that is each activity's rate.</summary>
    private readonly Term[] rates;

    /// <summary>Adds the controls, which must be the first.</summary>
    public ActivityRows(ProblemBuilder builder, Network network, NetworkIndex index)
    {
        this.builder = builder;
        this.network = network;
        this.index = index;
        rates = [.. network.Activities.Select((activity, j) => AddRate(activity, j).Terms[0])];
    }

    private SymbolTable Symbols => builder.Symbols;

    /// <summary>An activity's rate times an amount for each unit.</summary>
    public Term Times(int activity, Steps amount) => rates[activity] with { Coefficient = amount };

    public void LimitLoads()
    {
        List<Term>[] uses = [.. network.Resources.Select(_ => new List<Term>())];
        foreach (var (j, activity) in network.Activities.Index())
        {
            foreach (var (resource, time) in activity.Uses.Entries)
                uses[index.Resources[resource]].Add(new(Quantity.Rate, j, -time));
        }
        foreach (var (i, resource) in network.Resources.Index())
        {
            // Here a term's index is still the activity's, whichever variable holds its rate.
            var byActivity = Affine.Of(uses[i]).Terms;
            Affine? capacity = builder.AddCapacity(resource.Name, resource.Capacity, resource.SizeCost);
            Affine spare = Affine.Of(byActivity.Select(use => Times(use.Index, use.Coefficient))) + (capacity ?? double.PositiveInfinity);
            int? row = capacity is null || byActivity.IsEmpty ? null : LimitLoad(new(resource.Name, Role.Resource), spare, byActivity);
            Symbols.Resources.Add(new(resource.Name, row, spare));
        }
    }

    public void LimitRates()
    {
        foreach (var (j, activity) in network.Activities.Index())
        {
            if (Sizing.Limit(activity.MaxRate, builder.Horizon) is { } most)
                builder.Require(K2, new(activity.Name, Role.MaxRate), BeforeEnd(Affine.Of([Times(j, -1)], most)));
            if (!activity.MinRate.IsZero)
                builder.Require(K2, new(activity.Name, Role.MinRate), BeforeEnd(Affine.Of([Times(j, 1)], -activity.MinRate)));
        }
    }

    private Affine AddRate(NetworkActivity activity, int j)
    {
        Symbols.Rates.Add(activity.Name);
        var own = new Label(activity.Name, Role.Variable);
        if (!activity.HasRamp)
            return builder.AddVariable(K3, own, nonnegative: true);

        Affine change = builder.AddVariable(K3, own, nonnegative: false), rate = builder.AddVariable(K4, own, nonnegative: true);
        var ramp = new Label(activity.Name, Role.Ramp);
        builder.Evolve(ramp, rate, change, activity.InitialRate ?? 0, isStartFree: activity.InitialRate is null);
        if (activity.MaxRamp == 0)
        {
            builder.Constrain(K2, ramp, Cone.Zero(1), change);
        }
        else
        {
            builder.Require(K2, ramp, activity.MaxRamp - change);
            builder.Require(K2, ramp, activity.MaxRamp + change);
        }
        return Symbols.RampedRates[j] = rate;
    }

    private int LimitLoad(Label label, Affine spare, IEnumerable<Term> byActivity)
    {
        if (network.Robust is not { } set)
            return builder.Require(K2, label, BeforeEnd(spare));
        IEnumerable<Affine> directions = byActivity.Select(use =>
            BeforeEnd(Affine.Of([Times(use.Index, network.Activities[use.Index].TimeSpread * use.Coefficient)])));
        return new Protection(builder, K2, label).Row(BeforeEnd(spare), [new(set, directions)]);
    }

    /// <summary>A form without its steps at the horizon. They bind no control, and so must not bind a rate that is a state.</summary>
    private Affine BeforeEnd(Affine form)
    {
        return Symbols.RampedRates.Count == 0
            ? form
            : Affine.Of(form.Terms.Select(term => term with { Coefficient = Held(term.Coefficient) }), Held(form.Offset));

        Steps Held(Steps datum) => Steps.Switch(datum, builder.Horizon, datum.Before(builder.Horizon));
    }
}
